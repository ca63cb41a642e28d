import { EVERY, type Segment } from "./path.ts";

// The grammar of JSONPath's segments and of quoted text. Path fields and expressions both read with it.

export const QUOTED = String.raw`'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"`;
export const INDEX = String.raw`\d{1,9}`;

const BOUND = String.raw`\s*(?:-?${INDEX}\s*)?`;

const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/**
 * Resolves JSON's escapes, `\'` and those in `alsoEscaped`. Any other backslash stays, so that the pattern `'\d+'`
 * does not turn into `d+`.
 */
export function unescapeTyped(body: string, alsoEscaped = ""): string {
  return body.replace(/\\(?:u([0-9a-fA-F]{4})|([^]))/g, (escape, hex: string | undefined, letter: string) => {
    if (hex) return String.fromCharCode(parseInt(hex, 16));
    return ESCAPES[letter] ?? (`\\/'"${alsoEscaped}`.includes(letter) ? letter : escape);
  });
}

export function unquote(quoted: string): string {
  return unescapeTyped(quoted.slice(1, -1));
}

/** A segment and where it ends. Without `segment`, the text was only skipped. */
export interface ReadSegment {
  readonly segment: Segment | undefined;
  readonly end: number;
}

/** Reads what starts at `at`, if it fits the rule. */
export type SegmentRule = (text: string, at: number) => ReadSegment | undefined;

/** @param make says what the pattern's first group means */
export function segmentRule(source: string, make: (text: string) => Segment | undefined): SegmentRule {
  const pattern = new RegExp(source, "uy");
  return (text, at) => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    return match ? { segment: make(match[1] ?? ""), end: pattern.lastIndex } : undefined;
  };
}

function sliceOf(bounds: string): Segment {
  const [start, end, step = 1] = bounds
    .split(":")
    .map((part) => (part.trim() ? Number(part) || 0 : undefined));
  return { slice: { ...(start !== undefined && { start }), ...(end !== undefined && { end }), step } };
}

const CONDITION_START = /\.?\[\s*\?/y;
const CONDITION_TOKEN = new RegExp(String.raw`${QUOTED}|\x60(?:[^\x60\\]|\\[^])*\x60|[^]`, "y");

/** A condition ends at the bracket that closes its own. Brackets in quotes do not count. */
const conditionRule: SegmentRule = (text, at) => {
  CONDITION_START.lastIndex = at;
  if (!CONDITION_START.test(text)) return undefined;
  const start = (CONDITION_TOKEN.lastIndex = CONDITION_START.lastIndex);
  for (let depth = 1, token; (token = CONDITION_TOKEN.exec(text));) {
    if (token[0] === "[") depth++;
    else if (token[0] === "]" && --depth === 0)
      return { segment: { where: text.slice(start, token.index).trim() }, end: token.index + 1 };
  }
  return undefined;
};

/**
 * The segments of a JSONPath.
 * @param bareKey what a key without quotes may be. In an expression it must end where an operator starts
 * @param gap what may stand after a dot
 */
export function jsonPathRules(bareKey: string, gap = ""): readonly SegmentRule[] {
  return [
    segmentRule(String.raw`\.\*|\.?\[\s*\*\s*\]`, () => EVERY),
    segmentRule(String.raw`\.\.${gap}\[\s*(${QUOTED})\s*\]`, (key) => ({ descend: unquote(key) })),
    segmentRule(String.raw`\.\.${gap}(${bareKey})`, (key) => ({ descend: key })),
    segmentRule(String.raw`\.?\[\s*(${INDEX}|-(?!0)${INDEX})\s*\]`, Number),
    segmentRule(String.raw`\.?\[\s*(${QUOTED})\s*\]`, unquote),
    segmentRule(String.raw`\.?\[(${BOUND}:${BOUND}(?::${BOUND})?)\]`, sliceOf),
    conditionRule,
    segmentRule(String.raw`\.${gap}(${bareKey})`, (key) => key),
  ];
}

export function readSegment(
  text: string,
  at: number,
  rules: readonly SegmentRule[],
): ReadSegment | undefined {
  for (const rule of rules) {
    const found = rule(text, at);
    if (found) return found;
  }
  return undefined;
}

/** What to write in place of another tool's segment at the start of `rest`. */
export function segmentAdvice(rest: string): string | undefined {
  if (/^\.?\[\s*\]/.test(rest)) return "For every item, write [*]";
  if (/^\.?\*\*\.\p{L}/u.test(rest)) return "For a key at any depth, write ..key";
  if (/^\.\.(\*|\[\s*[?*])|^\.?\*\*/.test(rest))
    return "To search at any depth by a condition, use the step anywhere";
  if (/^\.?\[\s*\?/.test(rest)) return "The condition's bracket is never closed";
  if (/^\.?['"]/.test(rest)) return "A key in quotes stands in brackets, as in ['first name']";
  if (/^\*/.test(rest))
    return "A * stands for a whole key. For part of one, use the step anywhere with a condition on $key";
  if (/^\.?\[\s*(?!last)[\p{L}_][\p{L}\p{N}_]*\s*\]/u.test(rest)) return "A key in brackets needs quotes";
  if (/^\.?\[[^\]]*,/.test(rest)) return "A bracket takes one key or index";
  if (/^\[\s*last/.test(rest)) return "For the last item, write [-1]";
  if (/^\[[^\]]*[=<>]/.test(rest)) return "A condition starts with ?, as in [?@.qty > 0]";
  return undefined;
}
