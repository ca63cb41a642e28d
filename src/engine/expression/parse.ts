import { parsePath, TextSyntaxError } from "../../json/paths/parse-path.ts";
import { isCondition, isFromEnd, type Condition, type Path, type Segment } from "../../json/paths/path.ts";
import { jsonPathRules, QUOTED, readSegment, unescapeTyped, unquote } from "../../json/paths/segments.ts";
import { count } from "../../json/printing/preview.ts";
import { MAX_RECIPE_DEPTH } from "../limits.ts";
import { compilePattern } from "../text/regex.ts";
import { ITEM_LOOP, type Scope } from "../variables/scope.ts";
import {
  argumentsAdvice,
  bracketAdvice,
  habitAdvice,
  leadingDotAdvice,
  unknownFunction,
  unknownVariable,
} from "./advice.ts";
import { FUNCTIONS, isFunctionName } from "./functions/index.ts";
import { lenient } from "./lenient.ts";
import { KEYWORDS, NEGATE_PRECEDENCE, NOT_PRECEDENCE, PRECEDENCE, quotedText } from "./tree.ts";
import type { BinaryOperator, Expression } from "./tree.ts";

const SPACE = /\s*/y;
const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const SEGMENTS = jsonPathRules(String.raw`[\p{L}\p{M}\p{N}_$@#]+`, String.raw`\s*`);
const VARIABLE = /\$[A-Za-z_]\w*/y;
const NUMBER = /(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\w])/y;
const STRING = new RegExp(QUOTED, "y");
const OPERATOR =
  /\?\?|[=!<>]=(?!=)|\*(?!\*)|\/(?!\/)|<(?![>=])|>(?!=)|-(?!>)|[+%]|(?:and|or)(?![\p{L}\p{M}\p{N}_])/uy;
const LET = /let\s+\$?[A-Za-z_]\w*\s*=(?!=)/y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))+/y;

/**
 * @param scope the variables that may follow `$`; any name, if left out
 * @throws TextSyntaxError
 */
export function parseExpression(text: string, scope?: Scope): Expression {
  if (text.trim() === "") throw new TextSyntaxError("Type an expression, such as qty * price or kg > 25", 0);
  return new Parser(text, scope, false).whole();
}

/**
 * The condition of a path as an ordinary expression on the item, which never fails. It is written as JSONPath has it:
 * `@` is the item, `$` is the value outside (and so becomes `$parent`), and `&&`, `||` and `!` may be used.
 * @param scope that of the path
 * @throws TextSyntaxError
 */
export function parseCondition(condition: Condition, scope?: Scope, depth = 0): Expression {
  return lenient(parseStrictCondition(condition, scope, depth));
}

/** As `parseCondition`, but not yet made `lenient`. */
export function parseStrictCondition({ where }: Condition, scope?: Scope, depth = 0): Expression {
  return new Parser(where, scope?.enter(ITEM_LOOP), true, depth).whole();
}

/**
 * The path in a step's field, with its conditions checked.
 * @throws TextSyntaxError
 */
export function parseStepPath(text: string, scope?: Scope): Path {
  const path = parsePath(text);
  for (const condition of path.filter(isCondition)) checkCondition(condition, text, 0, scope, 0);
  return path;
}

/** Throws the condition's syntax error at its place in `text`, where it stands after `from`. */
function checkCondition(
  condition: Condition,
  text: string,
  from: number,
  scope: Scope | undefined,
  depth: number,
): void {
  try {
    parseCondition(condition, scope, depth);
  } catch (error) {
    if (!(error instanceof TextSyntaxError)) throw error;
    throw new TextSyntaxError(error.message, text.indexOf(condition.where, from) + error.offset);
  }
}

export interface SortKey<By = Expression> {
  readonly by: By;
  readonly descending: boolean;
}

/** Takes a sort key such as `price descending` apart. After an operator, the same word is a key. */
export function splitSortKey(text: string): SortKey<string> {
  const match = /^(.*[^-+*/%<>=?.\s])(?<!\b(?:and|or|not|then|else|in))\s+(asc|desc)(?:ending)?\s*$/is.exec(
    text,
  );
  return { by: match?.[1] ?? text, descending: match?.[2]!.toLowerCase() === "desc" };
}

/** @throws TextSyntaxError */
export function parseSortKey(text: string, scope?: Scope): SortKey {
  const { by, descending } = splitSortKey(text);
  return { by: parseExpression(by, scope), descending };
}

class Parser {
  private at = 0;

  constructor(
    private readonly text: string,
    private scope: Scope | undefined,
    private readonly isCondition: boolean,
    private depth = 0,
  ) {}

  whole(): Expression {
    const expression = this.expression();
    if (this.skip() < this.text.length) this.expected("an operator");
    return expression;
  }

  private expression(weakest = 0): Expression {
    const outer = this.depth;
    this.deepen();
    let left = this.prefixed();
    for (;;) {
      const start = this.skip();
      const operator = this.operator();
      if (!operator || PRECEDENCE[operator] < weakest) {
        this.at = start;
        this.depth = outer;
        return left;
      }
      this.deepen();
      const right = this.expression(PRECEDENCE[operator] + (operator === "??" ? 0 : 1));
      left = { type: "binary", operator, left, right };
    }
  }

  private operator(): BinaryOperator | undefined {
    if (this.isCondition && this.accept("&&")) return "and";
    if (this.isCondition && this.accept("||")) return "or";
    return this.take(OPERATOR) as BinaryOperator | undefined;
  }

  /** Reads with other variables known. */
  private within<Result>(scope: Scope | undefined, read: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    const result = read();
    this.scope = outer;
    return result;
  }

  private deepen(): void {
    if (++this.depth > MAX_RECIPE_DEPTH)
      this.fail(`The expression nests more than ${MAX_RECIPE_DEPTH} levels deep`);
  }

  private prefixed(): Expression {
    if (this.word("not")) return { type: "not", operand: this.expression(NOT_PRECEDENCE) };
    if (this.isCondition && this.accept("!"))
      return { type: "not", operand: this.expression(NEGATE_PRECEDENCE) };
    const name = this.take(LET)?.replace(/^let|[\s$=]/g, "");
    if (name) {
      const value = this.expression();
      if (!this.word("in")) this.expected("in");
      return {
        type: "let",
        name,
        value,
        body: this.within(this.scope?.declare(name), () => this.expression()),
      };
    }
    if (this.accept("-")) {
      const number = this.take(NUMBER);
      if (number) return { type: "literal", json: `-${number}` };
      return { type: "negate", operand: this.expression(NEGATE_PRECEDENCE) };
    }
    if (!this.word("if")) return this.accessed(this.primary());
    const condition = this.expression();
    if (!this.word("then")) this.expected("then");
    const yes = this.expression();
    if (!this.word("else")) this.expected("else");
    return { type: "if", condition, yes, no: this.expression() };
  }

  private accessed(start: Expression): Expression {
    let target = start;
    let open = start.type === "path" && this.text[this.at - 1] !== ")";
    const extend = (segment: Segment): void => {
      if (open && target.type === "path") target = { ...target, path: [...target.path, segment] };
      else target = { type: "path", from: target, path: [segment] };
      open = true;
    };
    for (;;) {
      // After a number, a dot is no segment: `1.5.2` is a slip, not the key "2" of 1.5.
      const isNumber = target.type === "literal" && /^\d\.\d/.test(this.text.slice(this.at - 1, this.at + 2));
      const at = this.skip();
      const found = isNumber ? undefined : readSegment(this.text, at, SEGMENTS);
      // `[-1]` is left to the computed index below, so that after `[*]` it takes the last of all hits.
      if (found && !isFromEnd(found.segment)) {
        if (isCondition(found.segment)) checkCondition(found.segment, this.text, at, this.scope, this.depth);
        this.at = found.end;
        extend(found.segment!);
        if (this.text[this.at] === "(")
          this.fail("A function goes before its value: upper(name), not name.upper()");
      } else if (/^\.?\[/.test(this.text.slice(at, at + 2))) {
        this.deepen();
        target = { type: "index", target, key: this.computedKey() };
      } else if (this.accept("..") || this.accept("."))
        this.expected("a key", bracketAdvice(this.text.slice(at)));
      else return target;
    }
  }

  private computedKey(): Expression {
    const advice = bracketAdvice(this.text.slice(this.at));
    this.accept(".");
    this.demand("[");
    if (/[\]?:]/.test(this.text.charAt(this.skip()))) this.expected("a key or an index", advice);
    const key = this.expression();
    if (!this.accept("]")) this.expected("]", advice);
    return key;
  }

  private primary(): Expression {
    const start = this.skip();
    const number = this.take(NUMBER);
    if (number) return { type: "literal", json: number };
    const string = this.string();
    if (string !== undefined) return { type: "literal", json: JSON.stringify(string) };
    if (this.accept("`")) return this.template(start);
    if (this.accept("[")) return { type: "array", items: this.list("]", () => this.expression()) };
    if (this.accept("{")) return { type: "object", members: this.list("}", () => this.member()) };
    if (this.accept("(")) {
      const inner = this.expression();
      this.demand(")");
      return inner;
    }
    const variable = this.take(VARIABLE)?.slice(1);
    if (variable) {
      if (this.scope?.names.includes(variable) === false)
        this.fail(unknownVariable(variable, this.scope), start);
      return { type: "variable", name: variable };
    }
    if (this.accept(this.isCondition ? "@" : "$")) return { type: "path", path: [] };
    if (this.accept("$")) {
      if (this.scope?.declares("parent"))
        this.fail("Here $ means $parent, which the recipe's own variable hides", start);
      return { type: "variable", name: "parent" };
    }

    const name = this.take(NAME) ?? this.expected("a value", leadingDotAdvice(this.text.slice(start)));
    if (name === "true" || name === "false" || name === "null") return { type: "literal", json: name };
    if (KEYWORDS.includes(name))
      this.fail(`Expected a value, found ${name}. For the key, write $.${name}`, start);
    return this.accept("(") ? this.call(name, start) : { type: "path", path: [name] };
  }

  private call(name: string, start: number): Expression {
    if (!isFunctionName(name)) this.fail(unknownFunction(name), start);
    const definition = FUNCTIONS[name];
    const args = this.list(")", (index) =>
      this.within(definition.perItem && index === 1 ? this.scope?.enter(ITEM_LOOP) : this.scope, () =>
        this.expression(),
      ),
    );
    const most = definition.takes.length;
    if (args.length > most || args.length < (definition.least ?? most)) {
      this.fail(
        `Write ${definition.usage}; found ${count(args.length, "argument")}${argumentsAdvice(name, args.length)}`,
        start,
      );
    }
    const { patternAt: at } = definition;
    const quoted = at === undefined ? definition.quoted : { at, name: "pattern", check: compilePattern };
    if (quoted) {
      const text = quotedText(args[quoted.at]!);
      if (text === undefined) this.fail(`${name} takes its ${quoted.name} in quotes`, start);
      try {
        quoted.check(text);
      } catch (error) {
        this.fail((error as Error).message, start);
      }
    }
    return { type: "call", name, args };
  }

  private member(): [string | Expression, Expression] {
    let key: string | Expression;
    if (this.accept("[")) {
      key = this.expression();
      this.demand("]");
    } else key = this.string() ?? this.take(NAME) ?? this.expected("a key");
    if (this.accept(":")) return [key, this.expression()];
    return typeof key === "string" ? [key, { type: "path", path: [key] }] : this.expected(":");
  }

  private template(start: number): Expression {
    const parts: (string | Expression)[] = [];
    for (;;) {
      TEMPLATE_TEXT.lastIndex = this.at;
      const text = TEMPLATE_TEXT.exec(this.text)?.[0];
      if (text) parts.push(unescapeTyped(text, "`$"));
      this.at += text?.length ?? 0;
      if (this.accept("`")) return { type: "template", parts };
      if (!this.accept("${")) this.fail("This template is never closed", start);
      parts.push(this.expression());
      this.demand("}");
    }
  }

  private list<Item>(closer: string, item: (index: number) => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(closer)) {
      if (items.length > 0 && !this.accept(",")) this.expected(`, or ${closer}`);
      items.push(item(items.length));
    }
    return items;
  }

  private string(): string | undefined {
    const quoted = this.take(STRING);
    if (quoted) return unquote(quoted);
    if (/['"]/.test(this.text.charAt(this.at))) this.fail("This string is never closed");
    return undefined;
  }

  private skip(): number {
    SPACE.lastIndex = this.at;
    SPACE.test(this.text);
    return (this.at = SPACE.lastIndex);
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.skip();
    const token = pattern.exec(this.text)?.[0];
    this.at += token?.length ?? 0;
    return token;
  }

  private word(keyword: string): boolean {
    const start = this.at;
    if (this.take(NAME) === keyword) return true;
    this.at = start;
    return false;
  }

  private accept(token: string): boolean {
    const start = this.at;
    const found = this.text.startsWith(token, this.skip());
    this.at = found ? this.at + token.length : start;
    return found;
  }

  private demand(token: string): void {
    if (!this.accept(token)) this.expected(token);
  }

  private expected(what: string, advice = habitAdvice(this.text.slice(this.skip()))): never {
    const found = /^(?:&&|\|\||[=!]==|\w+|[^])/u.exec(this.text.slice(this.skip()))?.[0];
    return this.fail(`Expected ${what}, found ${found ?? "the end"}${advice ? `. ${advice}` : ""}`);
  }

  private fail(message: string, offset = this.at): never {
    throw new TextSyntaxError(message, offset);
  }
}
