import { printJson } from "../../json/printing/print.ts";
import type { Json } from "../../json/values/value.ts";
import { bracketed, hugged, NEWLINE, type Code } from "../layout.ts";

/** Literals and functions open on the line of the call whose last argument they are. This has their form there. */
const huggedForms = new WeakMap<object, Code>();

function hugging(code: Code, whenHugged = code): Code {
  const marked = [code];
  huggedForms.set(marked, whenHugged);
  return marked;
}

const functions = new WeakSet<object>();

export function asFunction(code: Code, whenHugged = code): Code {
  const marked = hugging(code, whenHugged);
  functions.add(marked as object);
  return marked;
}

export function isHugging(code: Code): boolean {
  return typeof code === "object" && huggedForms.has(code);
}

export function call(callee: Code, args: readonly Code[]): Code {
  const last = args.at(-1);
  // Several functions stand one below the other.
  const followsFunction = args.slice(0, -1).some((arg) => functions.has(arg as object));
  const whenHugged = typeof last === "object" && !followsFunction ? huggedForms.get(last) : undefined;
  return [callee, whenHugged ? hugged(args.slice(0, -1), last!, whenHugged) : bracketed("(", args, ")")];
}

export function array(items: readonly Code[]): Code {
  return items.length === 0 ? "[]" : hugging(bracketed("[", items, "]"));
}

/** An object literal of members that are written out already. */
export function braced(members: readonly Code[]): Code {
  return members.length === 0 ? "{}" : hugging(bracketed("{", members, "}"));
}

export function object(members: readonly (readonly [string, Code])[]): Code {
  return braced(members.map(([key, value]) => [`${propertyName(key)}: `, value]));
}

/** Deeper literals would strain the type checker. */
export const MAX_LITERAL_HEIGHT = 20;

export function literal(value: Json): Code {
  if (value.kind === "object") return object(value.entries().map(([key, child]) => [key, literal(child)]));
  if (value.kind === "array") return array(value.values().map(literal));
  return value.kind === "string" ? stringLiteral(value.value) : printJson(value);
}

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

export function propertyName(key: string): string {
  // Bare or quoted, this key would set the object's prototype.
  if (key === "__proto__") return '["__proto__"]';
  return isIdentifier(key) ? key : stringLiteral(key);
}

/** In the quotes that need fewer escapes. Characters that cannot be seen are escaped. */
export function stringLiteral(text: string): string {
  const literal = JSON.stringify(text).replace(/[\u007f-\u00a0\u2028-\u202f\u2066-\u2069\ufeff]/g, (hit) => {
    return `\\u${hit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
  if (text.split('"').length <= text.split("'").length) return literal;
  return `'${literal.slice(1, -1).replace(/\\.|'/g, (hit) => (hit === '\\"' ? '"' : hit === "'" ? "\\'" : hit))}'`;
}

/** Text that may hold anything, as lines of `//` comments. None of them reads as a directive to the compiler. */
export function commentLines(text: string): string[] {
  return text.split(/\r?\n/).flatMap((paragraph) => {
    const lines = paragraph.replace(/\p{C}|[\u2028\u2029]/gu, " ").match(/\S.{0,109}(?= |$)|\S{1,110}/gu) ?? [
      "",
    ];
    return lines.map((line) => `// ${line.replace(/^[@#/]/, "- $&")}`.trimEnd());
  });
}

/** The same as code, after which a new line starts. */
export function commentAbove(text: string): Code {
  return commentLines(text).map((line) => [line, NEWLINE]);
}
