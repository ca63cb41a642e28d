import {
  bracketed,
  GAP,
  group,
  indent,
  NEWLINE,
  piecesOf,
  separated,
  SPACE,
  type Code,
} from "../../layout.ts";
import { asFunction, call, isHugging, isIdentifier, propertyName, stringLiteral } from "../syntax.ts";

// JavaScript's expressions and statements. A name is always a piece of its own, so `piecesOf` finds its uses.

const PRECEDENCE = {
  ...{ "?": 0, as: 0, "??": 1, "||": 2, "&&": 3, "===": 4, "!==": 4, "!=": 4 },
  ...{ "<": 5, "<=": 5, ">": 5, ">=": 5, "+": 6, "-": 6, "*": 7, "/": 7, "%": 7, "!": 8 },
} as const;
type Operator = keyof typeof PRECEDENCE;
const TIGHTEST = 9;

/** The outermost operator of each expression that has one. */
const operators = new WeakMap<object, Operator>();

function operated(operator: Operator, code: Code): Code {
  const marked = [code];
  operators.set(marked, operator);
  return marked;
}

export function operatorOf(code: Code): Operator | undefined {
  return typeof code === "object" ? operators.get(code) : undefined;
}

/** `code` as an operand that must bind at least this tightly. */
function operand(code: Code, least = TIGHTEST): Code {
  const operator = operatorOf(code);
  return operator && PRECEDENCE[operator] < least ? ["(", code, ")"] : code;
}

export function binary(left: Code, operator: Exclude<Operator, "?" | "as" | "!">, right: Code): Code {
  // JavaScript does not let ?? mix with || and &&, and a comparison of comparisons is hard to read.
  const own = PRECEDENCE[operator];
  const chains = own > PRECEDENCE["<"] || operator === "&&" || operator === "||";
  const least = chains ? own + 1 : PRECEDENCE["+"];
  const continues = chains || (operator === "??" && operatorOf(left) === "??");
  const first = operand(left, continues ? own : least);
  return operated(operator, group([first, ` ${operator}`, group(indent(SPACE, operand(right, least)))]));
}

export function unary(sign: "!" | "-", code: Code): Code {
  return operated("!", [sign, typeof code === "string" && code[0] === "-" ? `(${code})` : operand(code)]);
}

export function ternary(condition: Code, yes: Code, no: Code): Code {
  const arms = indent(SPACE, "? ", indent(operand(yes, 1)), SPACE, ": ", indent(no));
  return operated("?", group([operand(condition, 1), arms]));
}

export function cast(code: Code, type: string): Code {
  return operated("as", [operand(code), " as ", type]);
}

export function property(target: Code, key: string): Code {
  return [operand(target), isIdentifier(key) ? `.${key}` : `[${stringLiteral(key)}]`];
}

export function method(target: Code, name: string, ...args: readonly Code[]): Code {
  return call(property(target, name), args);
}

export function spread(code: Code): Code {
  return ["...", operand(code)];
}

/** `key: value` in an object literal. */
export function member(key: string, value: Code): Code {
  return value === key && propertyName(key) === key && !/^(?:true|false|null)$/.test(key)
    ? key
    : [`${propertyName(key)}: `, value];
}

export type TextPart = string | { readonly code: Code };

/** A template literal, or a plain one if all parts are text. */
export function template(parts: readonly TextPart[]): Code {
  if (parts.every((part) => typeof part === "string")) return stringLiteral(parts.join(""));
  const pieces: Code[] = [];
  let text = "";
  // Each text is one piece with the marks around it, so that none is taken for a name.
  const flush = (end: string): void => {
    const escaped = stringLiteral(text)
      .slice(1, -1)
      .replace(/\\.|`|\$\{/g, (hit) => {
        return /^\\['"]$/.test(hit) ? hit[1]! : hit[0] === "\\" ? hit : `\\${hit}`;
      });
    pieces.push((pieces.length === 0 ? "`" : "}") + escaped + end);
    text = "";
  };
  for (const part of parts) {
    if (typeof part === "string") text += part;
    else {
      flush("${");
      pieces.push(part.code);
    }
  }
  flush("`");
  return pieces;
}

export function block(statements: readonly Code[]): Code {
  return group(["{", indent(NEWLINE, separated(statements, NEWLINE)), NEWLINE, "}"]);
}

function ifHead(condition: Code): Code {
  return ["if ", group(["(", indent(GAP, condition), GAP, ")"])];
}

export function guarded(condition: Code, statements: readonly Code[]): Code {
  return [ifHead(condition), " ", statements.length === 0 ? "{}" : block(statements)];
}

/** An `if` without braces. */
export function guardedStatement(condition: Code, only: Code): Code {
  return [ifHead(condition), group(indent(SPACE, only))];
}

function startsWithBrace(code: Code): boolean {
  return piecesOf(code).values().next().value?.[0] === "{";
}

/** A call whose last argument is a function of statements stays on the line of the arrow before it. */
function endsInBlock(code: Code): boolean {
  return operatorOf(code) !== "?" && piecesOf(code).has("return ");
}

export function statement(code: Code): Code {
  return [startsWithBrace(code) || operatorOf(code) ? ["void ", operand(code)] : code, ";"];
}

/** A function of one expression, or of statements. A list among its parameters takes an array apart.
 * Parameters at the end that it does not use are left out. */
export function arrow(
  parameters: readonly (string | readonly string[])[],
  body: Code | { readonly statements: readonly Code[] },
): Code {
  const isBlock = typeof body === "object" && "statements" in body;
  const used = piecesOf(isBlock ? body.statements : body);
  const isUsed = (parameter: string | readonly string[]): boolean =>
    typeof parameter !== "string" || used.has(parameter);
  const names = parameters
    .slice(0, parameters.findLastIndex(isUsed) + 1)
    .map((name) => (typeof name !== "string" ? `[${name.join(", ")}]` : isUsed(name) ? name : `_${name}`));
  const head = `(${names.join(", ")}) =>`;
  if (isBlock) return asFunction([head, " ", body.statements.length === 0 ? "{}" : block(body.statements)]);
  const result = startsWithBrace(body) ? ["(", body, ")"] : body;
  if (isHugging(body) || endsInBlock(body)) return asFunction([head, " ", result]);
  const broken = [head, indent(SPACE, result)];
  return asFunction(group(broken), group([broken, { ...GAP, lineEnd: "," }]));
}

export function declaredFunction(
  head: string,
  parameters: readonly Code[],
  result: Code,
  body: readonly Code[],
): Code {
  return [head, bracketed("(", parameters, ")"), ": ", result, " ", block(body)];
}

/** A literal of the engine's expression, in which characters are spelled as people do where that is safe. */
export function regexLiteral({ source, flags }: RegExp): string {
  let inClass = false;
  const spelled = source.replace(/\\u\{(\w+)\}|\\[^]|[^]/gu, (token, hex?: string) => {
    if (token === "[" || token === "]") inClass = token === "[";
    const character = hex ? String.fromCodePoint(parseInt(hex, 16)) : token;
    if (/^[\p{C}\u2028\u2029]$/u.test(character)) return `\\u{${character.codePointAt(0)!.toString(16)}}`;
    if (!hex) return token;
    if (/[$()*+./?[\\\]^{|}]/.test(character) || (inClass && character === "-")) return `\\${character}`;
    return /[ -~]/.test(character) && !/[,:<=>!]/.test(character) ? character : token;
  });
  return `/${spelled}/${flags}`;
}
