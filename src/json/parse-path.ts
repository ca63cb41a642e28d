import { EVERY, formatPath, type Path, type Segment } from "./path.ts";

/** A fault in a short text that someone typed: a path, an expression or a pattern. */
export class TextSyntaxError extends Error {
  override readonly name = "TextSyntaxError";

  constructor(
    message: string,
    /** In UTF-16 units from the start of the text. */
    readonly offset: number,
  ) {
    super(message);
  }
}

const QUOTED = String.raw`'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"`;
const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** Resolves JSON's escapes. A backslash before any other character stands for that character. */
export function unescapeTyped(body: string): string {
  return body.replace(/\\(?:u([0-9a-fA-F]{4})|([^]))/g, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
  );
}

function unquote(quoted: string): string {
  return unescapeTyped(quoted.slice(1, -1));
}

type Rule = readonly [RegExp, (text: string) => Segment | undefined];

function rule(pattern: string, make: Rule[1]): Rule {
  return [new RegExp(pattern, "uy"), make];
}

const BARE = String.raw`[^.\[\]'"\\*\s](?:[^.\[\]'"\\*]*[^.\[\]'"\\*\s])?`;
const INDEX = String.raw`\d{1,9}`;

const JSON_PATH: readonly Rule[] = [
  rule(String.raw`\.\*|\.?\[\s*\*\s*\]`, () => EVERY),
  rule(String.raw`\.\.\[\s*(${QUOTED})\s*\]`, (key) => ({ descend: unquote(key) })),
  rule(String.raw`\.\.(${BARE})`, (key) => ({ descend: key })),
  rule(String.raw`\.?\[\s*(${INDEX})\s*\]`, Number),
  rule(String.raw`\.?\[\s*(${QUOTED})\s*\]`, unquote),
  rule(String.raw`\.(${BARE})`, (key) => key),
];

const SLASHED_KEY = String.raw`(?:(?!\(\d+\))[^/])+`;

const SLASHED: readonly Rule[] = [
  rule(String.raw`/\*(?=/|$)`, () => EVERY),
  rule(String.raw`/(0|[1-9]\d{0,8})(?=/|$)`, Number),
  rule(String.raw`\((${INDEX})\)`, Number),
  rule(`//(${SLASHED_KEY})`, (key) => ({ descend: key })),
  rule(`/(${SLASHED_KEY})`, (key) => key.replaceAll("~1", "/").replaceAll("~0", "~")),
];

const SCALA_KEY = String.raw`"(?:[^"\\]|\\[^])*"|'\w+|Symbol\("(?:[^"\\]|\\[^])*"\)`;

function scalaKey(text: string): string {
  return text.startsWith("'") ? text.slice(1) : unquote(text.replace(/^Symbol\((.*)\)$/s, "$1"));
}

const SCALA: readonly Rule[] = [
  rule(String.raw`\s*\\\\\s*(${SCALA_KEY})`, (key) => ({ descend: scalaKey(key) })),
  rule(String.raw`\s*\\\s*(${SCALA_KEY})`, scalaKey),
  rule(String.raw`\s*\\\s*(${INDEX})`, Number),
  rule(String.raw`\s*\((${INDEX})\)`, Number),
  rule(String.raw`\s*\)`, () => undefined),
];

/**
 * Reads `$.a[0]`, `a.b`, `/a/b` or `__ \ "a" \ "b"`.
 * @throws TextSyntaxError
 */
export function parsePath(typed: string): Path {
  const text = typed.trim();
  const shift = typed.length - typed.trimStart().length;
  if (text === "") throw new TextSyntaxError("Type a path, such as user.name, or $ for the whole value", 0);

  const scalaRoot = /^[(\s]*(?:__|JsPath)(?=\s*(?:[\\()]|$))/.exec(text);
  if (scalaRoot) return read(text, scalaRoot[0].length, shift, SCALA, '\\ "key", \\\\ "key" or (0)');
  if (text === "/") return [];
  if (/^(\/|\(\d+\))/.test(text)) return read(text, 0, shift, SLASHED, "/key or (0)");

  const wanted = ".key, ['any key'], [0], [*] or ..key";
  if (/^\$([.[]|$)/.test(text)) return read(text, 1, shift, JSON_PATH, wanted);
  return text.startsWith(".")
    ? read(text, 0, shift, JSON_PATH, wanted)
    : read(`.${text}`, 0, shift - 1, JSON_PATH, wanted);
}

function read(text: string, start: number, shift: number, rules: readonly Rule[], wanted: string): Path {
  const path: Segment[] = [];
  next: for (let at = start; at < text.length;) {
    for (const [pattern, make] of rules) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (!match) continue;
      const segment = make(match[1] ?? "");
      if (segment !== undefined) path.push(segment);
      at = pattern.lastIndex;
      continue next;
    }
    const offset = Math.max(0, at + shift);
    throw new TextSyntaxError(`Expected ${wanted} at character ${offset + 1} of the path`, offset);
  }
  return path;
}

export function tryParsePath(typed: string): Path | undefined {
  try {
    return parsePath(typed);
  } catch (error) {
    if (error instanceof TextSyntaxError) return undefined;
    throw error;
  }
}

/** The JSONPath of a typed path; a faulty one stays as it was typed. */
export function normalPath(typed: string): string {
  const path = tryParsePath(typed);
  return path ? formatPath(path) : typed;
}
