/** A piece of code: fixed text, or a list between brackets that stays on one line if it fits. */
export type Code = string | Group;

interface Group {
  readonly open: string;
  readonly items: readonly Code[];
  readonly close: string;
}

const WIDTH = 100;

export function call(name: string, args: readonly Code[]): Code {
  return { open: `${name}(`, items: args, close: ")" };
}

export function array(items: readonly Code[]): Code {
  return { open: "[", items, close: "]" };
}

export function object(members: readonly (readonly [string, Code])[]): Code {
  return {
    open: "{",
    items: members.map(([key, value]) => prefixed(`${propertyName(key)}: `, value)),
    close: "}",
  };
}

export function prefixed(prefix: string, code: Code): Code {
  return typeof code === "string" ? prefix + code : { ...code, open: prefix + code.open };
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

function flat(code: Code): string {
  if (typeof code === "string") return code;
  const pad = code.close === "}" && code.items.length > 0 ? " " : "";
  return code.open + pad + code.items.map(flat).join(", ") + pad + code.close;
}

export function layOut(code: Code, indent = ""): string {
  const line = flat(code);
  if (typeof code === "string" || code.items.length === 0 || indent.length + line.length < WIDTH) return line;
  const last = code.items.at(-1)!;
  const before = code.items.slice(0, -1);
  // A call's last array or object opens on the call's line.
  if (code.close === ")" && typeof last !== "string" && last.close !== ")") {
    const head = code.open + before.map((item) => `${flat(item)}, `).join("");
    if (indent.length + head.length < WIDTH - 20) return `${layOut(prefixed(head, last), indent)})`;
  }
  const deeper = `${indent}  `;
  return `${code.open}\n${code.items.map((item) => `${deeper}${layOut(item, deeper)},\n`).join("")}${indent}${code.close}`;
}
