import type { Expression } from "../../../engine/expression/tree.ts";
import { atom, joined, negated } from "../piece.ts";
import { jsPath } from "../paths.ts";
import { ARITHMETIC, NODES, READERS } from "./forms.ts";
import { asLookup, LOOKUP, maybeValue } from "./lookups.ts";
import { inputPath, nameOf } from "./operands.ts";
import { asDecimal, asJson, asJsValue, isNumber, typed, type Typed } from "./typed.ts";
import type { Writer } from "./writer.ts";

type Binary = Extract<Expression, { type: "binary" }>;

const RESULT_NAMES = { "+": "sum", "-": "difference", "*": "product", "/": "quotient", "%": "rest" };

export function binaryValue(node: Binary, writer: Writer): Typed {
  const { operator, left, right } = node;
  switch (operator) {
    case "and":
    case "or":
      return logic(node, writer);
    case "==":
    case "!=":
      return equality(operator, maybeValue(left, writer), maybeValue(right, writer), writer);
    case "??":
      return fallback(node, writer);
    case "<":
    case "<=":
    case ">":
    case ">=":
      return comparison(node, writer);
    case "+":
      return addition(node, writer);
    default:
      return arithmetic(operator, writer.ofKind(left, ["number"]), writer.ofKind(right, ["number"]), writer);
  }
}

function logic({ operator, left, right }: Binary, writer: Writer): Typed {
  const first = writer.ofKind(left, ["boolean"]);
  const second = writer.branch((inner) => inner.ofKind(right, ["boolean"]));
  if (second.block.generators.length === 0)
    return typed("Boolean", joined(operator === "and" ? "&&" : "||", [first, second.value]));
  const decided = writer.branch(() => typed("Boolean", atom(String(operator === "or"))));
  return operator === "and" ? writer.choice(first, second, decided) : writer.choice(first, decided, second);
}

/** What is missing equals only what is missing. */
function equality(operator: "==" | "!=", a: Typed, b: Typed, writer: Writer): Typed {
  if (a.type === LOOKUP && b.type !== LOOKUP) {
    const holds = writer.fill(NODES.isThere, { found: a, value: asJson(b) });
    return typed("Boolean", operator === "==" ? holds : negated(holds));
  }
  const sides = (): readonly Typed[] => {
    if (b.type === LOOKUP)
      return [a, b].map((side) => typed("Option", writer.fill("$side.toOption", { side: asLookup(side) })));
    if (isNumber(a) && isNumber(b)) return [b.type === "Int" ? a : asDecimal(a), b];
    if (a.type === b.type) return [a, b];
    return [b.type === "JsValue" ? asJson(a) : asJsValue(a), asJson(b)];
  };
  return typed("Boolean", joined(operator, sides()));
}

function fallback({ left, right }: Binary, writer: Writer): Typed {
  const path = inputPath(left);
  if (path && isConstant(right)) {
    const holes = { path: jsPath(path), fallback: asJson(writer.value(right)) };
    return writer.block.bind(nameOf(left), "JsValue", writer.fill(NODES.withDefault, holes));
  }
  const holes = { found: asLookup(maybeValue(left, writer)), fallback: writer.jsonReads(right) };
  return writer.block.bind(nameOf(left), "JsValue", writer.fill(NODES.valueOr, holes));
}

function isConstant(node: Expression): boolean {
  if (node.type === "array") return node.items.length === 0;
  if (node.type === "object") return node.members.length === 0;
  return node.type === "literal" || node.type === "variable";
}

/** The kind of a literal number or text. It spares the other operand a choice between kinds at run time. */
function literalKind(node: Expression): "number" | "text" | undefined {
  if (node.type !== "literal") return undefined;
  return node.json[0] === '"' ? "text" : /\d/.test(node.json) ? "number" : undefined;
}

function comparison({ operator, left, right }: Binary, writer: Writer): Typed {
  const kind = literalKind(right);
  const a = kind ? writer.read(left, READERS[`${kind}ToCompare`]) : writer.ofKind(left, ["number", "string"]);
  const b = writer.like(right, a);
  if (a.type !== "JsValue")
    return typed("Boolean", joined(operator, [b.type === "Int" ? a : asDecimal(a), b]));
  return typed("Boolean", joined(operator, [writer.fill(NODES.compareAlike, { a, b }), atom("0")]));
}

function addition({ left, right }: Binary, writer: Writer): Typed {
  const kind = literalKind(right);
  const a = kind
    ? writer.read(left, READERS[`${kind}ToAdd`])
    : writer.ofKind(left, ["number", "string", "array", "object"]);
  const b = writer.like(right, a);
  if (isNumber(a)) return arithmetic("+", a, b, writer);
  if (a.type === "JsValue") return writer.block.bind("sum", "JsValue", writer.fill(NODES.addAlike, { a, b }));
  return typed(a.type, joined(a.type === "String" ? "+" : "++", [a, b]));
}

function arithmetic(operator: keyof typeof ARITHMETIC, a: Typed, b: Typed, writer: Writer): Typed {
  const isSafe = operator === "/" && typeof b.code === "string" && /^-?[1-9]/.test(b.code);
  const reads = writer.fill(isSafe ? NODES.divideByConstant : ARITHMETIC[operator], { a, b });
  return writer.block.bind(RESULT_NAMES[operator], "BigDecimal", reads);
}
