import { newContext } from "../../src/engine/context.ts";
import { compileExpression } from "../../src/engine/expression/evaluate.ts";
import type { Takes } from "../../src/engine/expression/functions/definition.ts";
import { FUNCTION_NAMES, FUNCTIONS, type FunctionName } from "../../src/engine/expression/functions/index.ts";
import { PRECEDENCE, type BinaryOperator, type Expression } from "../../src/engine/expression/tree.ts";
import { Failure, LimitReached } from "../../src/engine/issues/failure.ts";
import { Scope } from "../../src/engine/variables/scope.ts";
import { printJson } from "../../src/json/printing/print.ts";
import { jsonNumber } from "../../src/json/values/build.ts";
import { madeBy, type Json } from "../../src/json/values/value.ts";
import { quotedArgument } from "./date-cases.ts";
import type { Dice } from "./dice.ts";
import { randomKey, randomPath, randomValue, TEXTS } from "./random-values.ts";

/** Patterns that mean the same in Java and in Graft, on any text. */
export const PATTERNS = [
  ...[String.raw`[A-Z]\d+`, String.raw`\s+`, ".+", "(?s).+", String.raw`(\w+)(,.*)?`, String.raw`[^"\\]+`],
  ...[
    String.raw`(?<head>.)(?<rest>.*)`,
    String.raw`(-)?(\d+)\.?(\d*)`,
    String.raw`\p{Alpha}$`,
    String.raw`\Q$1\E.*|a`,
  ],
];

const OPERATORS = Object.keys(PRECEDENCE) as BinaryOperator[];

const SITE = {
  id: "",
  made: madeBy(""),
  scope: Scope.of(),
  refuse(field: string, message: string): never {
    throw new Error(`${field}: ${message}`);
  },
};

function randomLeaf(dice: Dice, value: Json): Expression {
  return dice.chance(0.5)
    ? { type: "path", path: randomPath(dice, value, false) }
    : { type: "literal", json: printJson(randomValue(dice, 0, "number")) };
}

/**
 * An expression on `current`, built from the leaves up. Each part is evaluated, so that most operands
 * have a kind that their function declares.
 */
export function randomExpression(
  dice: Dice,
  current: Json,
  variables: ReadonlyMap<string, Json>,
  depth = 0,
): Expression {
  const context = newContext(current, variables);
  const parts: { node: Expression; value: Json | undefined }[] = [];
  const add = (node: Expression): void => {
    try {
      const result = compileExpression(node, SITE).value(current, context);
      // A huge range would only make the comparison slow.
      if (result instanceof Failure || result.size < 10_000)
        parts.push({ node, value: result instanceof Failure ? undefined : result });
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
    }
  };
  const operand = (kinds: Takes = []): (typeof parts)[number] => {
    const fitting = parts.filter(({ value }) => value && (kinds.length === 0 || kinds.includes(value.kind)));
    if (fitting.length === 0 || dice.chance(0.1)) return dice.pick(parts);
    return dice.chance(0.4) ? fitting.at(-1)! : dice.pick(fitting);
  };
  const of = (...kinds: Takes): Expression => operand(kinds).node;

  /** An expression on `value` that may also read `more` variables, and mostly gives one of `kinds`. */
  const nested = (value: Json, more: Record<string, Json>, kinds: Takes = []): Expression => {
    const known = new Map([...Object.entries(more), ...variables]);
    const node = depth < 2 ? randomExpression(dice, value, known, depth + 1) : randomLeaf(dice, value);
    if (!kinds.includes("boolean") || dice.chance(0.1)) return node;
    return { type: "binary", operator: dice.pick(["==", "!="]), left: node, right: randomLeaf(dice, value) };
  };
  const overItems = (name: FunctionName): Expression => {
    const list = operand(["array"]);
    const item = (list.value?.kind === "array" && list.value.at(0)) || current;
    const body = nested(item, { parent: current, index: jsonNumber("0") }, FUNCTIONS[name].takes[1]);
    return { type: "call", name, args: [list.node, body] };
  };
  const naming = (): Expression => {
    const { node, value = current } = operand();
    const name = dice.pick(["it", "type", "x_"]);
    return { type: "let", name, value: node, body: nested(current, { [name]: value }) };
  };
  const call = (): Expression => {
    const name = dice.pick(FUNCTION_NAMES);
    const { takes, least = takes.length, patternAt, quoted, perItem } = FUNCTIONS[name];
    if (perItem) return overItems(name);
    const args = takes.slice(0, dice.chance(0.5) ? least : undefined).map((kinds) => of(...kinds));
    if (patternAt !== undefined)
      args[patternAt] = { type: "literal", json: JSON.stringify(dice.pick(PATTERNS)) };
    if (quoted) args[quoted.at] = { type: "literal", json: JSON.stringify(quotedArgument(quoted, dice)) };
    return { type: "call", name, args };
  };
  const binary = (): Expression => {
    const operator = dice.pick(OPERATORS);
    const left = operand(/^[a-z]/.test(operator) ? ["boolean"] : dice.chance(0.5) ? ["number"] : []);
    return { type: "binary", operator, left: left.node, right: left.value ? of(left.value.kind) : of() };
  };
  const member = (): [string | Expression, Expression] => [
    dice.chance(0.8) ? randomKey(dice) : of("string", "number"),
    of(),
  ];
  const inside = (): Expression => {
    const { node, value } = operand(["object", "array"]);
    const path = randomPath(dice, value ?? current, false);
    return path.length > 0 ? { type: "path", from: node, path } : node;
  };
  const others: (() => Expression)[] = [
    () => ({
      type: "template",
      parts: [dice.pick(TEXTS), of("string", "number"), "-", of("boolean", "null")],
    }),
    () => ({ type: "array", items: dice.list(0, 3, () => (dice.chance(0.6) ? of("number") : of())) }),
    () => ({ type: "object", members: dice.list(0, 3, member) }),
    () => ({ type: "index", target: of("array", "object"), key: of("number", "string") }),
    () => ({ type: "not", operand: of("boolean") }),
    () => ({ type: "negate", operand: of("number") }),
    () => ({ type: "if", condition: of("boolean"), yes: of(), no: of() }),
    inside,
    naming,
  ];

  for (const kind of ["number", "number", "string", dice.pick(["boolean", "null"] as const)] as const)
    add({ type: "literal", json: printJson(randomValue(dice, 0, kind)) });
  for (const name of variables.keys()) add({ type: "variable", name });
  for (let i = 0; i < 5; i++) add({ type: "path", path: randomPath(dice, current, false) });
  for (let i = dice.below(5); i > 0; i--) add(dice.pick([call, call, binary, binary, dice.pick(others)])());
  return parts.at(-1)!.node;
}
