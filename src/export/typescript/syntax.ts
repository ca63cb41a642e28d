import { bracketed, hugged, type Code } from "../layout.ts";

/** Array and object literals and functions: as a call's last argument, they open on the line of the call. */
const huggable = new WeakSet<object>();

export function hugging(code: Code): Code {
  const wrapped = [code];
  huggable.add(wrapped);
  return wrapped;
}

export function call(callee: Code, args: readonly Code[]): Code {
  const last = args.at(-1);
  const hugs = typeof last === "object" && huggable.has(last);
  return [callee, hugs ? hugged(args.slice(0, -1), last) : bracketed("(", args, ")")];
}

export function array(items: readonly Code[]): Code {
  return items.length === 0 ? "[]" : hugging(bracketed("[", items, "]"));
}

export function object(members: readonly (readonly [string, Code])[]): Code {
  const items = members.map(([key, value]) => [propertyName(key), ": ", value]);
  return items.length === 0 ? "{}" : hugging(bracketed("{", items, "}"));
}

function propertyName(key: string): string {
  // Bare or quoted, this key would set the object's prototype.
  if (key === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : stringLiteral(key);
}

/** In the quotes that need fewer escapes. Characters that cannot be seen are escaped. */
export function stringLiteral(text: string): string {
  const literal = JSON.stringify(text).replace(/[\u007f-\u00a0\u2028-\u202f\u2066-\u2069\ufeff]/g, (hit) => {
    return `\\u${hit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
  if (text.split('"').length <= text.split("'").length) return literal;
  return `'${literal.slice(1, -1).replace(/\\.|'/g, (hit) => (hit === '\\"' ? '"' : hit === "'" ? "\\'" : hit))}'`;
}
