import { isPlain, ROOT, type Path } from "../../json/paths/path.ts";
import type { JsonText } from "../recipe/recipe.ts";
import type { FunctionName } from "./functions/index.ts";

export type BinaryOperator =
  "or" | "and" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "??" | "+" | "-" | "*" | "/" | "%";

/** How tightly each operator binds. `not` stands between `and` and the comparisons. */
export const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  or: 1,
  and: 2,
  "==": 4,
  "!=": 4,
  "<": 4,
  "<=": 4,
  ">": 4,
  ">=": 4,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "%": 6,
  "??": 7,
};
export const NOT_PRECEDENCE = 3;
export const NEGATE_PRECEDENCE = 8;

export const KEYWORDS: readonly string[] = [
  "and",
  "or",
  "not",
  "if",
  "then",
  "else",
  "true",
  "false",
  "null",
];

export type Expression =
  /** A scalar. */
  | { readonly type: "literal"; readonly json: JsonText }
  | { readonly type: "template"; readonly parts: readonly (string | Expression)[] }
  | { readonly type: "array"; readonly items: readonly Expression[] }
  | { readonly type: "object"; readonly members: readonly (readonly [string | Expression, Expression])[] }
  /** `$name`: a parameter, a built-in variable, or the variable of an enclosing `let`. */
  | { readonly type: "variable"; readonly name: string }
  /** A path into `from`, or into the current value. Unless it is plain, it gives the array of hits. */
  | { readonly type: "path"; readonly from?: Expression; readonly path: Path }
  /** `target[key]`, where the key is computed. */
  | { readonly type: "index"; readonly target: Expression; readonly key: Expression }
  | { readonly type: "not" | "negate"; readonly operand: Expression }
  | {
      readonly type: "binary";
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly type: "if"; readonly condition: Expression; readonly yes: Expression; readonly no: Expression }
  /** `let name = value in body` */
  | { readonly type: "let"; readonly name: string; readonly value: Expression; readonly body: Expression }
  | { readonly type: "call"; readonly name: FunctionName; readonly args: readonly Expression[] };

/** The text of a string literal. */
export function quotedText(node: Expression): string | undefined {
  return node.type === "literal" && node.json[0] === '"' ? (JSON.parse(node.json) as string) : undefined;
}

/** The node with each of its direct operands passed through `change`, in the order of evaluation. */
export function mapOperands(node: Expression, change: (operand: Expression) => Expression): Expression {
  const unlessText = (part: string | Expression): string | Expression =>
    typeof part === "string" ? part : change(part);
  switch (node.type) {
    case "literal":
    case "variable":
      return node;
    case "template":
      return { ...node, parts: node.parts.map(unlessText) };
    case "array":
      return { ...node, items: node.items.map((item) => change(item)) };
    case "object":
      return { ...node, members: node.members.map(([key, value]) => [unlessText(key), change(value)]) };
    case "path":
      return node.from ? { ...node, from: change(node.from) } : node;
    case "index":
      return { ...node, target: change(node.target), key: change(node.key) };
    case "not":
    case "negate":
      return { ...node, operand: change(node.operand) };
    case "binary":
      return { ...node, left: change(node.left), right: change(node.right) };
    case "if":
      return { ...node, condition: change(node.condition), yes: change(node.yes), no: change(node.no) };
    case "let":
      return { ...node, value: change(node.value), body: change(node.body) };
    case "call":
      return { ...node, args: node.args.map((arg) => change(arg)) };
  }
}

export function operandsOf(node: Expression): Expression[] {
  // The commonest nodes are answered at once, without the copy that mapping makes.
  if (node.type === "path") return node.from ? [node.from] : [];
  if (node.type === "call") return [...node.args];
  if (node.type === "binary") return [node.left, node.right];
  const operands: Expression[] = [];
  mapOperands(node, (operand) => (operands.push(operand), operand));
  return operands;
}

/** The path that Play reports for an error of this operand. */
export function operandPath(node: Expression): Path {
  return node.type === "path" && !node.from && isPlain(node.path) ? node.path : ROOT;
}
