const GAP = String.raw`\s*(?:(?://[^\n\r]*[\n\r]|/\*[^*]*(?:\*(?!/)[^*]*)*\*/)\s*)*`;
const QUOTE = `["'“‘]`;
const SCALAR = String.raw`(?:-?\d[\d.eE+-]*|true|false|null|True|False|None)`;

/** A bracket with what JSON has after it, as `[main]`, `[42] INFO` and `{id}` in a log line are not. */
const OPENING = new RegExp(
  String.raw`\{${GAP}(?:${QUOTE}|[\p{L}_$][\p{L}\p{N}_$]*\s*:)` +
    String.raw`|\[${GAP}(?:[{[]|${QUOTE}|${SCALAR}\s*,)` +
    String.raw`|(?:\{\s*\}|\[\s*(?:${SCALAR}\s*)?\])(?=[ \t;]*(?:[\n\r]|$))`,
  "gu",
);

const ONLY_COMMENTS = new RegExp(`^${GAP}`);

/** Where the next object or array starts in text that has other things around it, or -1. */
export function nextOpening(text: string, from: number): number {
  OPENING.lastIndex = from;
  return OPENING.exec(text)?.index ?? -1;
}

/** Whether `text` can stand between documents without being a part of one that has lost a bracket. */
export function isSurrounding(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/[{[]/g) === count(/[}\]]/g) && !/^\s*,?\s*["'“]/.test(text) && !/^\s*,\s*\S/.test(text);
}

/** The length of the log prefix, code fence or other text before the JSON: 0 if there is none. */
export function prefixLength(text: string): number {
  const start = ONLY_COMMENTS.exec(text)![0].length;
  const fence = /^```\w*/.exec(text.slice(start, start + 20));
  if (fence) return start + fence[0].length;
  const opening = nextOpening(text, start);
  return opening > start && isSurrounding(text.slice(start, opening)) ? opening : 0;
}

/** Whether `text` starts as the inside of an object does. */
export function lacksBraces(text: string): boolean {
  return /^\s*"[^"\n]*"\s*:/.test(text);
}

/** Whether `text` starts as the inside of a string that holds JSON does. */
export function isEscaped(text: string): boolean {
  return /^(?:[\s[{]|\\[nrt])*[[{](?:\s|\\[nrt])*\\"/.test(text.slice(0, 200));
}

// eslint-disable-next-line no-control-regex
export const COLOUR_CODES = /\x1b\[[\d;]*m/g;

export function hasColours(text: string): boolean {
  return text.search(COLOUR_CODES) >= 0;
}
