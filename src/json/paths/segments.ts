import { EVERY, type Segment } from "./path.ts";

// The grammar of JSONPath's segments and of quoted text. Path fields and expressions both read with it.

export const QUOTED = String.raw`'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"`;
export const INDEX = String.raw`\d{1,9}`;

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

/** A pattern, and what its first group means. A rule that gives nothing only skips text. */
export type SegmentRule = readonly [RegExp, (text: string) => Segment | undefined];

export function segmentRule(pattern: string, make: SegmentRule[1]): SegmentRule {
  return [new RegExp(pattern, "uy"), make];
}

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
    segmentRule(String.raw`\.?\[\s*(${INDEX})\s*\]`, Number),
    segmentRule(String.raw`\.?\[\s*(${QUOTED})\s*\]`, unquote),
    segmentRule(String.raw`\.${gap}(${bareKey})`, (key) => key),
  ];
}

/** The segment that starts at `at`, and where it ends. Nothing if no rule fits. */
export function readSegment(
  text: string,
  at: number,
  rules: readonly SegmentRule[],
): { segment: Segment | undefined; end: number } | undefined {
  for (const [pattern, make] of rules) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) return { segment: make(match[1] ?? ""), end: pattern.lastIndex };
  }
  return undefined;
}
