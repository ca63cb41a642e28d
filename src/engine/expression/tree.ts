import type { Path } from "../../json/paths/path.ts";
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
  /** `$name`: a parameter, or the variable of an enclosing `let`. */
  | { readonly type: "variable"; readonly name: string }
  /** A path into `from`, or into the current value. With `[*]` or `..key` it gives the array of hits. */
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
  | { readonly type: "call"; readonly name: FunctionName; readonly args: readonly Expression[] };

/** The text of a string literal. */
export function quotedText(node: Expression): string | undefined {
  return node.type === "literal" && node.json[0] === '"' ? (JSON.parse(node.json) as string) : undefined;
}
