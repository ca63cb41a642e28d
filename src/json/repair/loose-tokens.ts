/** A token of JSON as people and other languages write it. */
export interface Token {
  readonly kind: "space" | "comment" | "string" | "word" | "mark";
  readonly text: string;
  readonly end: number;
}

/** Up to the first closing quote that is not escaped. A greedy pattern would run out of stack on millions of escapes. */
function quoted(open: string, close: string): string {
  return String.raw`[${open}][^\n\r]*?(?<!\\)(?:\\\\)*[${close}]`;
}

/** A curly quote that no punctuation follows is an apostrophe or a quotation inside the string. */
const ENDS = String.raw`(?=\s*(?:[,:}\]]|/[/*]|$))`;

const PATTERNS = [
  ["space", String.raw`[\s\u200b]+`],
  ["comment", String.raw`(?://|#(?=\s))[^\n\r]*|/\*[^]*?\*/`],
  [
    "string",
    [
      quoted('"', '"'),
      `u?${quoted("'", "'")}`,
      ...[ENDS, ""].flatMap((after) => [quoted("“”„", '“”"') + after, quoted("‘’", "‘’") + after]),
    ].join("|"),
  ],
  ["word", String.raw`[\p{L}\p{N}_$@.+-]+`],
  ["mark", "[^]"],
] as const;

const TOKEN = new RegExp(PATTERNS.map(([, pattern]) => `(${pattern})`).join("|"), "uy");

/** The tokens of `text` from `start` on. Together they are the whole text. */
export function* looseTokens(text: string, start = 0): Generator<Token> {
  for (let end = start; end < text.length;) {
    TOKEN.lastIndex = end;
    const match = TOKEN.exec(text)!;
    end = TOKEN.lastIndex;
    const [kind] = PATTERNS.find((_, index) => match[index + 1] !== undefined)!;
    yield { kind, text: match[0], end };
  }
}
