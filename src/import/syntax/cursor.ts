import type { Token } from "./lexer.ts";
import type { Source, Span } from "./source.ts";
import type { Node, Parameter } from "./tree.ts";

/** How deep a tree may be. A chain of calls is as deep as it is long. */
const MAX_HEIGHT = 600;

/** A syntax error. The enclosing statement or argument becomes an `unparsed` node. */
export class Mismatch {
  constructor(
    readonly reason: string,
    readonly at: number,
  ) {}
}

/** Statements and expressions hold each other, so the parser of statements is handed that of expressions. */
export interface Grammar {
  expression(cursor: Cursor): Node;
  operations(cursor: Cursor): Node;
}

export class Cursor {
  index = 0;
  height = 0;
  /** Line breaks end statements between braces, and mean nothing between other brackets. */
  linesMatter = true;
  /** In an argument after a colon: its column. A `.` that starts a line left of it ends the argument. */
  margin = 0;
  /** The `_` of the expression that is being read. */
  placeholders: Parameter[] = [];

  constructor(
    readonly source: Source,
    readonly tokens: readonly Token[],
    readonly grammar: Grammar,
  ) {}

  expression(): Node {
    return this.grammar.expression(this);
  }

  /** Infix operations only, as in a guard. */
  operations(): Node {
    return this.grammar.operations(this);
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.tokens.at(-1)!;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.index++;
    return token;
  }

  /** Passes a token, or a pair of brackets with all between them. */
  skip(): void {
    this.index = this.peek().closer ?? this.index;
    this.next();
  }

  sees(mark: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind === "mark" && token.text === mark;
  }

  seesName(name: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind === "name" && token.text === name;
  }

  accept(mark: string): boolean {
    return this.sees(mark) && Boolean(this.next());
  }

  acceptName(name: string): boolean {
    return this.seesName(name) && Boolean(this.next());
  }

  demand(mark: string): void {
    if (!this.accept(mark)) this.expected(mark);
  }

  name(): string {
    return this.peek().kind === "name" ? this.next().text : this.expected("a name");
  }

  get onNewLine(): boolean {
    return this.linesMatter && this.peek().breaks > 0;
  }

  get atCloser(): boolean {
    return this.peek().kind === "end" || this.sees(")") || this.sees("]") || this.sees("}");
  }

  get column(): number {
    return this.source.place(this.peek().start).column;
  }

  /** The column at which the line of the last token that was read starts. */
  get indent(): number {
    let first = Math.max(0, this.index - 1);
    while (first > 0 && this.tokens[first]!.breaks === 0) first--;
    return this.source.place(this.tokens[first]!.start).column;
  }

  /** From `start` to the end of the last token that was read. */
  since(start: number): Span {
    return { start, end: Math.max(start, this.tokens[this.index - 1]?.end ?? 0) };
  }

  deepen(): void {
    if (++this.height > MAX_HEIGHT)
      throw new Mismatch(`This is more than ${MAX_HEIGHT} calls long or deep`, this.peek().start);
  }

  /** Runs `read` one level further down in the tree. */
  nested<Result>(read: () => Result): Result {
    const { height } = this;
    try {
      this.deepen();
      return read();
    } finally {
      this.height = height;
    }
  }

  /** Runs `read` between the opening bracket that comes next and its partner. */
  between<Result>(opener: "(" | "[" | "{", read: () => Result): Result {
    const { closer } = this.peek();
    const { linesMatter } = this;
    this.demand(opener);
    this.linesMatter = opener === "{";
    try {
      const result = this.nested(read);
      if (this.index !== closer) this.expected(this.tokens[closer!]!.text);
      this.next();
      return result;
    } finally {
      this.linesMatter = linesMatter;
    }
  }

  list<Item>(opener: "(" | "[", item: () => Item): Item[] {
    return this.between(opener, () => {
      const items: Item[] = [];
      while (!this.atCloser) {
        items.push(item());
        if (!this.accept(",")) break;
      }
      return items;
    });
  }

  expected(what: string): never {
    const token = this.peek();
    const found = token.kind === "end" ? "the end" : this.source.slice(token).slice(0, 30);
    throw new Mismatch(`Expected ${what}, found ${found}`, token.start);
  }
}

/** Runs `read`, which must stop where `ends` holds or a bracket closes. If it fails, passes over all up to there. */
export function recovering(cursor: Cursor, ends: () => boolean, read: () => Node): Node {
  const { index } = cursor;
  const { start } = cursor.peek();
  try {
    const node = read();
    return cursor.atCloser || ends() ? node : cursor.expected("the end of the expression");
  } catch (thrown) {
    if (!(thrown instanceof Mismatch)) throw thrown;
    cursor.index = index;
    while (!cursor.atCloser && (cursor.index === index || cursor.peek().start < thrown.at || !ends()))
      cursor.skip();
    return { kind: "unparsed", reason: thrown.reason, at: thrown.at, ...cursor.since(start) };
  }
}
