import { TextSyntaxError } from "../../json/paths/parse-path.ts";
import type { Segment } from "../../json/paths/path.ts";
import { count } from "../../json/printing/preview.ts";
import { MAX_RECIPE_DEPTH } from "../limits.ts";
import { compilePattern } from "../text/regex.ts";
import { nearTwin } from "../issues/spelling.ts";
import { FUNCTION_NAMES, FUNCTIONS, isFunctionName } from "./functions/index.ts";
import { KEYWORDS, NEGATE_PRECEDENCE, NOT_PRECEDENCE, PRECEDENCE, quotedText } from "./tree.ts";
import type { BinaryOperator, Expression } from "./tree.ts";
import { jsonPathRules, QUOTED, readSegment, unescapeTyped, unquote } from "../../json/paths/segments.ts";

const SPACE = /\s*/y;
const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const SEGMENTS = jsonPathRules(String.raw`[\p{L}\p{M}\p{N}_$@#]+`, String.raw`\s*`);
const VARIABLE = /\$[A-Za-z_]\w*/y;
const NUMBER = /(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\w])/y;
const STRING = new RegExp(QUOTED, "y");
const OPERATOR = /\?\?|[=!<>]=|[-+*/%<>]|(?:and|or)(?![\p{L}\p{M}\p{N}_])/uy;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))+/y;
const HABITS: Record<string, string> = {
  "&&": "and",
  "||": "or",
  "=": "==",
  "!": "not",
  "?": "if … then … else …",
};

/**
 * @param variables the names that may follow `$`; any name, if left out
 * @throws TextSyntaxError
 */
export function parseExpression(text: string, variables?: readonly string[]): Expression {
  if (text.trim() === "") throw new TextSyntaxError("Type an expression, such as qty * price or kg > 25", 0);
  const parser = new Parser(text, variables);
  const expression = parser.expression();
  parser.finish();
  return expression;
}

class Parser {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly variables: readonly string[] | undefined,
  ) {}

  finish(): void {
    if (this.skip() < this.text.length) this.expected("an operator");
  }

  expression(weakest = 0): Expression {
    const outer = this.depth;
    this.deepen();
    let left = this.prefixed();
    for (;;) {
      const start = this.skip();
      const operator = this.take(OPERATOR) as BinaryOperator | undefined;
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

  private deepen(): void {
    if (++this.depth > MAX_RECIPE_DEPTH)
      this.fail(`The expression nests more than ${MAX_RECIPE_DEPTH} levels deep`);
  }

  private prefixed(): Expression {
    if (this.word("not")) return { type: "not", operand: this.expression(NOT_PRECEDENCE) };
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
      const found = isNumber ? undefined : readSegment(this.text, this.skip(), SEGMENTS);
      if (found) {
        this.at = found.end;
        extend(found.segment!);
        if (this.text[this.at] === "(")
          this.fail("A function goes before its value: upper(name), not name.upper()");
      } else if (this.accept("..") || this.accept(".")) this.expected("a key");
      else if (this.accept("[")) {
        const key = this.expression();
        this.demand("]");
        this.deepen();
        target = { type: "index", target, key };
      } else return target;
    }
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
      if (this.variables?.includes(variable) === false)
        this.fail(`No parameter or variable is named ${variable}`, start);
      return { type: "variable", name: variable };
    }
    if (this.accept("$")) return { type: "path", path: [] };

    const name = this.take(NAME) ?? this.expected("a value");
    if (name === "true" || name === "false" || name === "null") return { type: "literal", json: name };
    if (KEYWORDS.includes(name))
      this.fail(`Expected a value, found ${name}. For the key, write $.${name}`, start);
    return this.accept("(") ? this.call(name, start) : { type: "path", path: [name] };
  }

  private call(name: string, start: number): Expression {
    if (!isFunctionName(name)) this.unknownFunction(name, start);
    const definition = FUNCTIONS[name];
    const args = this.list(")", () => this.expression());
    const most = definition.takes.length;
    if (args.length > most || args.length < (definition.least ?? most)) {
      this.fail(`Write ${definition.usage}; found ${count(args.length, "argument")}`, start);
    }
    if (definition.patternAt !== undefined) {
      const regex = quotedText(args[definition.patternAt]!);
      if (regex === undefined) this.fail(`${name} takes its pattern in quotes`, start);
      try {
        compilePattern(regex);
      } catch (error) {
        this.fail((error as Error).message, start);
      }
    }
    return { type: "call", name, args };
  }

  private unknownFunction(name: string, start: number): never {
    const twin = nearTwin(name, FUNCTION_NAMES);
    const help = twin ? `Did you mean ${twin}?` : `There are: ${FUNCTION_NAMES.join(", ")}`;
    return this.fail(`There is no function ${name}. ${help}`, start);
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

  private list<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(closer)) {
      if (items.length > 0 && !this.accept(",")) this.expected(`, or ${closer}`);
      items.push(item());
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

  private expected(what: string): never {
    const found = /^(?:&&|\|\||\w+|[^])/u.exec(this.text.slice(this.skip()))?.[0];
    const habit = found && Object.hasOwn(HABITS, found) ? `. Write ${HABITS[found]}` : "";
    return this.fail(`Expected ${what}, found ${found ?? "the end"}${habit}`);
  }

  private fail(message: string, offset = this.at): never {
    throw new TextSyntaxError(message, offset);
  }
}
