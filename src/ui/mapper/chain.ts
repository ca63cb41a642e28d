import type { FunctionName } from "../../engine/expression/functions/index.ts";
import { quotedText, type BinaryOperator, type Expression } from "../../engine/expression/tree.ts";

const OPERATORS = ["+", "-", "*", "/", "%", "??"] as const satisfies readonly BinaryOperator[];
type Operator = (typeof OPERATORS)[number];

/** Something that is done to a value: a function or an operator with its other operands, or a template that it starts. */
export interface Conversion {
  readonly name: FunctionName | Operator | "template";
  readonly args: readonly Expression[];
}

/** An expression read from left to right: `round(cents / 100, 2)` is `cents`, `/ 100`, `round 2`. */
export interface Chain {
  readonly start: Expression;
  readonly conversions: readonly Conversion[];
}

/** An operand of a chain: its start, or an argument of one of its conversions. */
export type OperandAt = "start" | readonly [conversion: number, argument: number];

export function isOperator(name: string): name is Operator {
  return (OPERATORS as readonly string[]).includes(name);
}

export function textLiteral(text: string): Expression {
  return { type: "literal", json: JSON.stringify(text) };
}

/** The outermost conversion, with the value that it converts as its first operand. */
function outermost(node: Expression): [Conversion["name"], readonly Expression[]] | undefined {
  if (node.type === "call" && node.args.length > 0) return [node.name, node.args];
  if (node.type === "binary" && isOperator(node.operator)) return [node.operator, [node.left, node.right]];
  if (node.type !== "template" || node.parts.length < 2) return undefined;
  // A quoted text in `${…}` would be written back as plain text of the template.
  if (node.parts.some((part) => typeof part !== "string" && quotedText(part) !== undefined)) return undefined;
  return ["template", node.parts.map((part) => (typeof part === "string" ? textLiteral(part) : part))];
}

export function readChain(node: Expression): Chain {
  const [name, [subject, ...args] = []] = outermost(node) ?? [];
  if (!name) return { start: node, conversions: [] };
  const { start, conversions } = readChain(subject!);
  return { start, conversions: [...conversions, { name, args }] };
}

function convert(subject: Expression, { name, args }: Conversion): Expression {
  if (name === "template")
    return { type: "template", parts: [subject, ...args].map((part) => quotedText(part) ?? part) };
  if (isOperator(name)) return { type: "binary", operator: name, left: subject, right: args[0]! };
  return { type: "call", name, args: [subject, ...args] };
}

export function chainExpression({ start, conversions }: Chain): Expression {
  return conversions.reduce(convert, start);
}

export function operandOf(chain: Chain, at: OperandAt): Expression | undefined {
  return at === "start" ? chain.start : chain.conversions[at[0]]?.args[at[1]];
}

export function withOperand(chain: Chain, at: OperandAt, operand: Expression): Chain {
  if (at === "start") return { ...chain, start: operand };
  const { name, args } = chain.conversions[at[0]]!;
  return { ...chain, conversions: chain.conversions.with(at[0], { name, args: args.with(at[1], operand) }) };
}

/** Joining text to joined text makes one longer template, not one inside another. */
export function withConversion(chain: Chain, added: Conversion): Chain {
  const last = chain.conversions.at(-1);
  const conversions =
    added.name === "template" && last?.name === "template"
      ? chain.conversions.with(-1, { name: "template", args: [...last.args, ...added.args] })
      : [...chain.conversions, added];
  return { ...chain, conversions };
}

export function lastOperand({ conversions }: Chain): readonly [number, number] {
  return [conversions.length - 1, conversions.at(-1)!.args.length - 1];
}
