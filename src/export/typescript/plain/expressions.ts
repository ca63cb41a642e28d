import type { Expression } from "../../../engine/expression/tree.ts";
import { readsCurrent, variablesRead } from "../../../engine/variables/in-expressions.ts";
import { isPlain } from "../../../json/paths/path.ts";
import { parseJson } from "../../../json/reading/parse.ts";
import type { Kind } from "../../../json/values/value.ts";
import type { Code } from "../../layout.ts";
import { array, braced, stringLiteral } from "../syntax.ts";
import { member, template, ternary, unary } from "./code.ts";
import { FUNCTIONS } from "./functions/index.ts";
import { helper } from "./helpers/index.ts";
import { writeOperator } from "./operators.ts";
import { INPUT_PLACE, withMemberPlace } from "./place.ts";
import type { Scope } from "./scope.ts";
import { select } from "./select.ts";
import { arrayOf, either, recordOf, UNKNOWN } from "./shape.ts";
import { applied, constant, expect, made, present, valueAt, type Value } from "./value.ts";

type NodeOf<Type extends Expression["type"]> = Expression & { readonly type: Type };

/** Writes expressions on one current value. Each becomes one JavaScript expression, which runs from left to right. */
export class ExpressionWriter {
  constructor(
    readonly scope: Scope,
    /** `$`. It must be repeatable. */
    readonly current: Value,
  ) {}

  /** A new value, in the place of the current one. */
  made(code: Code, type?: Parameters<typeof made>[2]): Value {
    return made(code, this.current, type);
  }

  on(current: Value, scope = this.scope): ExpressionWriter {
    return new ExpressionWriter(scope, current);
  }

  /** The writer for a function or a path that goes through items: their `$parent` is the current value. */
  get asParent(): ExpressionWriter {
    return this.on(this.current, this.scope.with(this.scope.variables.receiving(this.current)));
  }

  /** As `value`, for an expression that runs before all else in its statement, so that `let` can be a constant. */
  result(node: Expression): Value {
    if (node.type !== "let") return this.value(node);
    const bound = this.scope.hold(this.value(node.value), node.name);
    return this.on(this.current, this.scope.with(this.scope.variables.declaring(node.name, bound))).result(
      node.body,
    );
  }

  /** The writer outside the loops around this one, if the node has the same value in every round of them. */
  outsideLoops(node: Expression): ExpressionWriter | undefined {
    const { lexical } = this.scope.variables;
    const names = variablesRead(node, lexical);
    const outer = names.length > 0 && !readsCurrent(node, lexical) && this.scope.outsideLoops(names);
    return outer ? this.on({ ...this.current, place: INPUT_PLACE }, outer) : undefined;
  }

  /** The value. If it is missing, the code that takes it must report that. */
  value(node: Expression): Value {
    const isCostly = node.type === "call" || (node.type === "path" && !isPlain(node.path));
    const outside = isCostly && this.outsideLoops(node);
    if (!outside) return this.fresh(node);
    let value!: Value;
    const code = this.scope.once(
      outside.scope,
      node.type === "call" ? `${node.name} result` : "hits",
      (scope) => {
        value = present(outside.on(outside.current, scope).fresh(node));
        return value.code;
      },
    );
    return { ...value, code, repeatable: false };
  }

  private fresh(node: Expression): Value {
    switch (node.type) {
      case "literal":
        return constant(parseJson(node.json), this.current);
      case "variable":
        return this.scope.variables.get(node.name)!;
      case "path": {
        const from = node.from ? present(this.value(node.from)) : this.current;
        return isPlain(node.path) ? valueAt(from, node.path) : select(this.asParent, from, node.path);
      }
      case "index":
        return this.index(this.whole(node.target), node.key);
      case "template":
        return this.made(
          template(node.parts.map((part) => (typeof part === "string" ? part : { code: this.piece(part) }))),
          "string",
        );
      case "array": {
        const items = node.items.map((item) => this.whole(item));
        const shapes = items.map(({ shape }) => shape);
        return this.made(
          array(items.map(({ code }) => code)),
          arrayOf(shapes.length > 0 ? shapes.reduce(either) : undefined),
        );
      }
      case "object":
        return this.object(node);
      case "not":
        return this.made(unary("!", this.truth(node.operand)), "boolean");
      case "negate":
        return this.made(unary("-", this.typed(node.operand, "number").code), "number");
      case "binary":
        return writeOperator(this, node.operator, node.left, node.right);
      case "if": {
        const [condition, yes, no] = [this.truth(node.condition), this.whole(node.yes), this.whole(node.no)];
        const kind =
          yes.kind === no.kind && yes.kind !== "object" && yes.kind !== "array" ? yes.kind : undefined;
        return {
          ...this.made(ternary(condition, yes.code, no.code), either(yes.shape, no.shape)),
          kind,
          isLiteral: true,
        };
      }
      case "let": {
        let shape = UNKNOWN;
        const body = this.scope.lambda([], (scope) => {
          const value = present(this.on(this.current, scope).result(node));
          shape = value.shape;
          return value.code;
        });
        return { ...this.made(["(", body, ")()"]), shape, isLiteral: true };
      }
      case "call":
        return FUNCTIONS[node.name](this, ...node.args);
    }
  }

  /** The value, which must be there. */
  whole(node: Expression): Value {
    return present(this.value(node));
  }

  /** The value, which is undefined where a path leads nowhere. */
  maybe(node: Expression): Value {
    if (node.type === "path" && isPlain(node.path))
      return valueAt(node.from ? this.maybe(node.from) : this.current, node.path);
    if (node.type !== "index") return this.whole(node);
    const target = this.maybe(node.target);
    if (!target.mayBeMissing || !this.scope.module.canFail(this.index(this.current, node.key).code))
      return this.index(target, node.key);
    // The key is not looked at, and so cannot fail, if the target is missing.
    const lookUp = this.scope.lambda(
      ["target"],
      (_, name) => this.index({ ...target, code: name }, node.key).code,
    );
    return { ...this.made(helper("ifFound", target.code, lookUp)), mayBeMissing: true };
  }

  typed(node: Expression, kind: Kind): Value {
    return expect(this.value(node), kind);
  }

  /** The value, which must have one of the kinds. */
  oneOf(node: Expression, ...kinds: readonly Kind[]): Value {
    const value = this.value(node);
    if (value.shape.kind && kinds.includes(value.shape.kind) && !value.mayBeMissing) return value;
    return {
      code: applied("asOneOf", value, ...kinds.map(stringLiteral)),
      place: value.place,
      shape: UNKNOWN,
    };
  }

  truth(node: Expression): Code {
    return this.typed(node, "boolean").code;
  }

  /** A scalar as a string. */
  text(node: Expression): Code {
    const value = this.value(node);
    return value.kind === "string" ? value.code : applied("toText", value);
  }

  /** A scalar for a template literal, which makes text of it. */
  private piece(node: Expression): Code {
    const value = this.value(node);
    return value.kind && value.kind !== "array" && value.kind !== "object"
      ? value.code
      : applied("toText", value);
  }

  private index(target: Value, key: Expression): Value {
    const code = helper("childAt", target.code, this.oneOf(key, "string", "number").code);
    return { ...made(code, target), mayBeMissing: true };
  }

  private object({ members }: NodeOf<"object">): Value {
    const keys = members.map(([key]) => key);
    const isFixed = keys.every((key) => typeof key === "string") && new Set(keys).size === keys.length;
    const written = members.map(([key, node]) => {
      const name = typeof key === "string" ? stringLiteral(key) : this.text(key);
      return { key, name, value: this.whole(node) };
    });
    if (!isFixed) {
      const repeats = new Set(written.map(({ name }) => name)).size < keys.length;
      if (repeats)
        return this.made(
          helper("objectOf", array(written.map(({ name, value }) => array([name, value.code])))),
          "object",
        );
      const code = written.map(({ key, name, value }) =>
        typeof key === "string" ? member(key, value.code) : ["[", name, "]: ", value.code],
      );
      return this.made(braced(code), "object");
    }
    const fixed = written.map(({ key, value }) => [key as string, value] as const);
    const built = this.made(
      braced(fixed.map(([key, value]) => member(key, value.code))),
      recordOf(fixed.map(([key, value]) => [key, value.shape])),
    );
    return {
      ...built,
      place: fixed.reduce((place, [key, value]) => withMemberPlace(place, key, value.place), built.place),
    };
  }
}
