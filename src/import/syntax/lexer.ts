import { Source, type Span } from "./source.ts";

export type LiteralKind = "string" | "char" | "symbol" | "int" | "long" | "double";

export interface Token extends Span {
  /** A mark is a bracket, a separator, a keyword or a reserved operator. */
  readonly kind: LiteralKind | "name" | "mark" | "interpolation" | "end";
  /** Of a literal its value, and of an interpolation its prefix. */
  readonly text: string;
  /** The line breaks before it: 2 stands for a blank line. */
  readonly breaks: number;
  /** Of an opening bracket: the index of its partner. */
  closer?: number;
  readonly parts?: readonly (string | readonly Token[])[];
}

export const MAX_NESTING = 150;

const RESERVED = new Set(
  `abstract case catch class def do else extends false final finally for if implicit import lazy match new null
  object override package private protected return sealed throw trait true try type val var while with yield
  _ = => <- : @ # <: >:`.split(/\s+/),
);
const ARROWS: Readonly<Record<string, string>> = { "⇒": "=>", "←": "<-", "→": "->" };
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r" };

const SPACE = /\s+|\/\/[^\r\n]*/y;
const WORD = /[\p{L}_$][\p{L}\p{N}_$]*(?:(?<=[\p{L}\p{N}]_)[!#%&*+\-<=>?^|~]+)?/uy;
const SPLICED_WORD = /[\p{L}_][\p{L}\p{N}_]*/uy;
const OPERATOR = /(?:(?!\/[/*])[!#%&*+\-/:<=>?@\\^|~\p{Sm}\p{So}])+/uy;
const NUMBER = /0[xX][\da-fA-F_]+[lL]?|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d+)(?:[eE][-+]?\d+)?[lLfFdD]?/y;
const CHARACTER = /'(?:[^'\\\r\n]|\\u+[\da-fA-F]{4}|\\.)'/y;
const ESCAPE = /\\(?:u+[\da-fA-F]{4}|[btnfr"'\\])/y;
const UNICODE_ESCAPE = /(?<!\\)((?:\\\\)*)\\u+([\da-fA-F]{4})/g;

/** @throws ImportError where a literal, a comment or a bracket is not closed */
export function tokenize(source: Source): Token[] {
  if (source.base === 0) return new Lexer(source).tokens(0);
  return shifted(new Lexer(new Source(source.text)).tokens(0), source.base);
}

function shifted(tokens: readonly Token[], by: number): Token[] {
  return tokens.map((token) => ({
    ...token,
    start: token.start + by,
    end: token.end + by,
    parts: token.parts?.map((part) => (typeof part === "string" ? part : shifted(part, by))),
  }));
}

function unescape(escape: string): string {
  if (escape[1] === "u") return String.fromCharCode(parseInt(escape.slice(-4), 16));
  return ESCAPES[escape[1]!] ?? escape[1]!;
}

class Lexer {
  private at = 0;

  constructor(private readonly source: Source) {}

  /** All tokens, or at a depth above 0 those of the block that is spliced into a string here. */
  tokens(depth: number): Token[] {
    const { source } = this;
    const tokens: Token[] = [];
    const open: Token[] = [];
    for (;;) {
      const breaks = this.skip();
      const start = this.at;
      if (start >= source.text.length) break;
      const { kind, text, parts } = this.token(depth + open.length);
      const token: Token = { kind, text, parts, start, end: this.at, breaks, closer: undefined };
      tokens.push(token);
      if (token.kind !== "mark") continue;
      if (Object.hasOwn(CLOSERS, token.text)) {
        if (open.push(token) + depth > MAX_NESTING)
          source.fail(`Brackets nest more than ${MAX_NESTING} levels deep`, start);
      } else if (")]}".includes(token.text)) {
        const opener = open.pop() ?? source.fail(`This ${token.text} closes nothing`, start);
        if (CLOSERS[opener.text] !== token.text) {
          const { line } = source.place(opener.start);
          source.fail(
            `Expected ${CLOSERS[opener.text]} for the ${opener.text} of line ${line}, found ${token.text}`,
            start,
          );
        }
        opener.closer = tokens.length - 1;
        if (depth > 0 && open.length === 0) break;
      }
    }
    const unclosed = open.pop();
    if (unclosed) source.fail(`This ${unclosed.text} is never closed`, unclosed.start);
    return [...tokens, { kind: "end", text: "", start: this.at, end: this.at, breaks: 2 }];
  }

  private skip(): number {
    let breaks = 0;
    for (;;) {
      const passed = this.take(SPACE) ?? this.comment();
      if (passed === undefined) return breaks;
      if (/[\r\n]/.test(passed)) breaks = Math.max(breaks, /^\s*\n\s*\n/.test(passed) ? 2 : 1);
    }
  }

  private comment(): string | undefined {
    const start = this.at;
    if (!this.sees("/*")) return undefined;
    const marks = /\/\*|\*\//g;
    marks.lastIndex = start;
    let depth = 0;
    do {
      const mark = marks.exec(this.source.text) ?? this.source.fail("This comment is never closed", start);
      depth += mark[0] === "/*" ? 1 : -1;
    } while (depth > 0);
    this.at = marks.lastIndex;
    return this.source.text.slice(start, this.at);
  }

  private token(depth: number): Pick<Token, "kind" | "text" | "parts"> {
    const start = this.at;
    if (this.sees('"')) return { kind: "string", text: this.string(undefined, depth).join("") };
    const number = this.take(NUMBER)?.replaceAll("_", "");
    if (number) return numeral(number);
    const character = this.take(CHARACTER)?.slice(1, -1);
    if (character) return { kind: "char", text: character.length > 1 ? unescape(character) : character };
    if (this.take(/'/y)) {
      const name = this.take(WORD) ?? this.source.fail("Expected a name or a character after '", start);
      if (this.sees("'")) this.source.fail('Scala writes a string in double quotes: "', start);
      return { kind: "symbol", text: name };
    }
    const quoted = this.take(/`[^`\r\n]+`/y);
    if (quoted) return { kind: "name", text: quoted.slice(1, -1) };
    const word = this.take(WORD);
    if (word && !RESERVED.has(word) && this.sees('"'))
      return { kind: "interpolation", text: word, parts: this.string(word, depth) };
    const operator = word ? undefined : this.take(OPERATOR);
    const name = word ?? (operator && (ARROWS[operator] ?? operator));
    if (name) return { kind: RESERVED.has(name) ? "mark" : "name", text: name };
    const mark = this.take(/[()[\]{},;.]/y);
    if (mark) return { kind: "mark", text: mark };
    const found = this.take(/[^]/uy)!;
    const advice = /[“”‘’]/.test(found) ? ". Replace curly quotes by straight ones" : "";
    return this.source.fail(`${JSON.stringify(found)} cannot stand here in Scala${advice}`, start);
  }

  private string(prefix: string | undefined, depth: number): (string | Token[])[] {
    const { source } = this;
    const start = this.at;
    const triple = this.sees('"""');
    const raw = prefix === undefined ? triple : prefix === "raw";
    const parts: (string | Token[])[] = [];
    let text = "";
    const flush = (): void => {
      // Scala 2 reads \u escapes even where it reads no others.
      const decode = (_: string, lead: string, hex: string): string => lead + unescape(`\\u${hex}`);
      parts.push(raw ? text.replace(UNICODE_ESCAPE, decode) : text);
      text = "";
    };
    this.at += triple ? 3 : 1;
    while (!this.take(triple ? /"""(?!")/y : /"/y)) {
      const next = source.text[this.at];
      if (next === undefined || (!triple && /[\r\n]/.test(next)))
        source.fail("This string is never closed", start);
      if (next === "\\" && !raw) {
        text += unescape(this.take(ESCAPE) ?? source.fail("Scala has no such escape; write \\\\", this.at));
      } else if (next === "$" && prefix !== undefined) {
        this.at++;
        const escaped = this.take(/[$"]/y);
        if (escaped) text += escaped;
        else {
          flush();
          parts.push(this.splice(depth));
        }
      } else {
        text += next;
        this.at++;
      }
    }
    flush();
    return parts;
  }

  private splice(depth: number): Token[] {
    if (this.sees("{")) return this.tokens(depth + 1);
    const start = this.at;
    const text = this.take(SPLICED_WORD) ?? this.source.fail("Expected a name or { after $", start);
    const end = this.at;
    return [
      { kind: "name", text, start, end, breaks: 0 },
      { kind: "end", text: "", start: end, end, breaks: 2 },
    ];
  }

  private sees(text: string): boolean {
    return this.source.text.startsWith(text, this.at);
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }
}

/** A number with its text as JSON spells it. */
function numeral(typed: string): Pick<Token, "kind" | "text"> {
  const long = /[lL]$/.test(typed);
  if (/^0[xX]/.test(typed)) {
    const value = BigInt(`0x0${typed.slice(2, long ? -1 : undefined)}`);
    return { kind: long ? "long" : "int", text: String(BigInt.asIntN(long ? 64 : 32, value)) };
  }
  const text = typed.replace(/[lLfFdD]$/, "").replace(/^0*(?=\d)|^(?=\.)/, typed[0] === "." ? "0" : "");
  if (/^\d+[lL]?$/.test(typed)) return { kind: long ? "long" : "int", text };
  return { kind: "double", text };
}
