import { EVERY, formatPath, type Path, type Segment } from "./path.ts";
import {
  INDEX,
  jsonPathRules,
  readSegment,
  segmentAdvice,
  segmentRule,
  unquote,
  type SegmentRule,
} from "./segments.ts";

/** A mistake in a short text that someone typed: a path, an expression or a pattern. */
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

const BARE = String.raw`[^.\[\]'"\\*\s](?:[^.\[\]'"\\*]*[^.\[\]'"\\*\s])?`;
const JSON_PATH = jsonPathRules(BARE);

const SLASHED_KEY = String.raw`(?:(?!\(\d+\))[^/])+`;

const SLASHED: readonly SegmentRule[] = [
  segmentRule(String.raw`/\*(?=/|$)`, () => EVERY),
  segmentRule(String.raw`/(0|[1-9]\d{0,8})(?=/|$)`, Number),
  segmentRule(String.raw`\((${INDEX})\)`, Number),
  segmentRule(`//(${SLASHED_KEY})`, (key) => ({ descend: key })),
  segmentRule(`/(${SLASHED_KEY})`, (key) => key.replaceAll("~1", "/").replaceAll("~0", "~")),
];

const SCALA_KEY = String.raw`"(?:[^"\\]|\\[^])*"|'\w+|Symbol\("(?:[^"\\]|\\[^])*"\)`;

function scalaKey(text: string): string {
  return text.startsWith("'") ? text.slice(1) : unquote(text.replace(/^Symbol\((.*)\)$/s, "$1"));
}

const SCALA: readonly SegmentRule[] = [
  segmentRule(String.raw`\s*\\\\\s*(${SCALA_KEY})`, (key) => ({ descend: scalaKey(key) })),
  segmentRule(String.raw`\s*\\\s*(${SCALA_KEY})`, scalaKey),
  segmentRule(String.raw`\s*\\\s*(${INDEX})`, Number),
  segmentRule(String.raw`\s*\((${INDEX})\)`, Number),
  segmentRule(String.raw`\s*\)`, () => undefined),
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

function read(
  text: string,
  start: number,
  shift: number,
  rules: readonly SegmentRule[],
  wanted: string,
): Path {
  const path: Segment[] = [];
  for (let at = start; at < text.length;) {
    const found = readSegment(text, at, rules);
    if (!found) {
      const offset = Math.max(0, at + shift);
      const advice = segmentAdvice(text.slice(text[at - 1] === "*" ? at - 1 : at));
      throw new TextSyntaxError(
        `Expected ${wanted} at character ${offset + 1} of the path${advice ? `. ${advice}` : ""}`,
        offset,
      );
    }
    if (found.segment !== undefined) path.push(found.segment);
    at = found.end;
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

/** The JSONPath of a typed path; an invalid one stays as it was typed. */
export function normalPath(typed: string): string {
  const path = tryParsePath(typed);
  return path ? formatPath(path) : typed;
}
