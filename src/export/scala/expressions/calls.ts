import { FUNCTIONS } from "../../../engine/expression/functions/index.ts";
import { operandPath, quotedText, type Expression } from "../../../engine/expression/tree.ts";
import { isPlayPlain, jsPath } from "../paths.ts";
import { alike, type Reads } from "../reads.ts";
import { holesOf } from "../template.ts";
import { regexConstant } from "../values.ts";
import { withParent } from "../variables.ts";
import { NODES } from "./forms.ts";
import { FUNCTION_FORMS } from "./function-forms.ts";
import { decidingVariable } from "./invariants.ts";
import { asLookup, maybeValue } from "./lookups.ts";
import { asJson, typed, type Typed } from "./typed.ts";
import type { Writer } from "./writer.ts";

type Call = Extract<Expression, { type: "call" }>;

export function callValue(node: Call, writer: Writer): Typed {
  if (node.name === "try") return tryValue(node, writer);
  if (FUNCTIONS[node.name].perItem) return perItemValue(node, writer);
  const args = argumentsOf(node, writer);
  const { quoted } = FUNCTIONS[node.name];
  const { code, type, fails } = FUNCTION_FORMS[node.name].find(
    ({ code: template, on = [], suits }) =>
      holesOf(template).length === args.length &&
      on.every((wanted, i) => args[i]!.type === wanted) &&
      (!suits || suits(quotedText(node.args[quoted!.at]!)!)),
  )!;
  const holes = args.flatMap((arg, i) => [[`${i}`, arg] as const, [`json${i}`, asJson(arg)] as const]);
  const piece = writer.fill(code, Object.fromEntries(holes));
  return fails ? writer.block.bind(node.name, type, piece) : typed(type, piece);
}

function argumentsOf({ name, args }: Call, writer: Writer): Typed[] {
  const [first] = args;
  if (name === "exists" && (first!.type !== "path" || isPlayPlain(first!.path)))
    return [asLookup(maybeValue(first!, writer))];
  const { takes, patternAt } = FUNCTIONS[name];
  const values = args.map((arg, i) =>
    i === patternAt
      ? typed("Regex", regexConstant(quotedText(arg)!, writer.block.scope))
      : writer.ofKind(arg, takes[i]!),
  );
  const searches = ["contains", "count", "indexOf"].includes(name) && values[0]!.type !== "String";
  return searches ? [...values, ...positionsOfItems(first!, writer)] : values;
}

/** A list that comes from variables is searched for many values, so the positions of its items are noted once. */
function positionsOfItems(list: Expression, writer: Writer): Typed[] {
  const variable = decidingVariable(list, writer.block.scope);
  const write = (inner: Writer): Typed =>
    typed("Option", inner.fill(NODES.positions, { list: asJson(inner.value(list)) }));
  return variable ? [writer.once(variable, "positions", write)] : [];
}

function perItemValue({ name, args: [listNode, body] }: Call, writer: Writer): Typed {
  const { code, type } = FUNCTION_FORMS[name][0]!;
  const list = writer.ofKind(listNode!, ["array"]);
  const reads = withParent(writer.readsParent(body!), writer.block.scope, (parent) => {
    const each = writer.perItem(body!, FUNCTIONS[name].takes[1]!, parent);
    return { ...writer.fill(code, { 0: list, 1: each, at: jsPath(operandPath(listNode!)) }), type };
  });
  return writer.block.bind(type === "Boolean" ? "holds" : "result", type, reads);
}

function tryValue({ args }: Call, writer: Writer): Typed {
  const first = writer.branch((inner) => inner.value(args[0]!));
  const second = writer.branch((inner) => inner.value(args[1]!));
  const same = first.value.type === second.value.type;
  const [a, b] = alike(
    [first, second].map(({ block, value }) => block.yielding(same ? value : asJson(value))),
  ) as [Reads, Reads];
  return writer.block.bind("result", a.type!, writer.fill(FUNCTION_FORMS.try[0]!.code, { 0: a, 1: b }));
}
