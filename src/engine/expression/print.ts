import { formatPath, type Path } from "../../json/paths/path.ts";
import { KEYWORDS, NEGATE_PRECEDENCE, NOT_PRECEDENCE, PRECEDENCE, type Expression } from "./tree.ts";

const TIGHTEST = 9;

/** A path from the current value as an expression spells it: `user.age`, but `$['first-name']`. */
export function pathExpression(path: Path): string {
  const text = formatPath(path);
  const [first] = path;
  return typeof first === "string" && text[1] === "." && !KEYWORDS.includes(first) ? text.slice(2) : text;
}

/** Text that `parseExpression` reads as `expression`, with no more brackets than it needs. */
export function printExpression(expression: Expression, weakest = 0): string {
  const [text, strength] = spell(expression);
  return strength < weakest ? `(${text})` : text;
}

function spell(node: Expression): [text: string, strength: number] {
  const list = (items: readonly Expression[]): string =>
    items.map((item) => printExpression(item)).join(", ");
  switch (node.type) {
    case "literal":
      return [node.json, node.json[0] === "-" ? NEGATE_PRECEDENCE : TIGHTEST];
    case "template":
      return [`\`${node.parts.map(templatePart).join("")}\``, TIGHTEST];
    case "array":
      return [`[${list(node.items)}]`, TIGHTEST];
    case "object":
      return [
        `{${node.members.map(([key, value]) => `${memberKey(key)}: ${printExpression(value)}`).join(", ")}}`,
        TIGHTEST,
      ];
    case "variable":
      return [`$${node.name}`, TIGHTEST];
    case "path": {
      if (!node.from) return [pathExpression(node.path), TIGHTEST];
      const from = printExpression(node.from, node.from.type === "path" ? TIGHTEST + 1 : TIGHTEST);
      return [from + formatPath(node.path).slice(1), TIGHTEST];
    }
    case "index":
      return [`${printExpression(node.target, TIGHTEST)}[${printExpression(node.key)}]`, TIGHTEST];
    case "not":
      return [`not ${printExpression(node.operand, NOT_PRECEDENCE)}`, NOT_PRECEDENCE];
    case "negate":
      return [
        `-${printExpression(node.operand, node.operand.type === "literal" ? TIGHTEST + 1 : TIGHTEST)}`,
        NEGATE_PRECEDENCE,
      ];
    case "binary": {
      const strength = PRECEDENCE[node.operator];
      const [left, right] = node.operator === "??" ? [strength + 1, strength] : [strength, strength + 1];
      return [
        `${printExpression(node.left, left)} ${node.operator} ${printExpression(node.right, right)}`,
        strength,
      ];
    }
    case "if":
      return [
        `if ${printExpression(node.condition)} then ${printExpression(node.yes)} else ${printExpression(node.no)}`,
        0,
      ];
    case "let":
      return [`let ${node.name} = ${printExpression(node.value)} in ${printExpression(node.body)}`, 0];
    case "call":
      return [`${node.name}(${list(node.args)})`, TIGHTEST];
  }
}

function templatePart(part: string | Expression): string {
  if (typeof part !== "string") return `\${${printExpression(part)}}`;
  return JSON.stringify(part)
    .slice(1, -1)
    .replace(/\\.|[`$]/g, (hit) => (hit === '\\"' ? '"' : hit.length === 1 ? `\\${hit}` : hit));
}

function memberKey(key: string | Expression): string {
  if (typeof key !== "string") return `[${printExpression(key)}]`;
  return /^[A-Za-z_]\w*$/.test(key) ? key : JSON.stringify(key);
}
