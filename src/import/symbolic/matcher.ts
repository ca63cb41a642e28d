import type { Expression } from "../../engine/expression/tree.ts";
import { compilePattern } from "../../engine/text/regex.ts";
import type { Kind } from "../../json/values/value.ts";
import * as build from "../lower/expressions.ts";
import { compute, runnable, when } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Pattern, TypeName } from "../syntax/tree.ts";
import { fieldOf } from "./classes.ts";
import { itemsOf, jsonOf, mismatch, optionOf, pack, resultOf, stringOf } from "./convert.ts";
import { succeeded } from "./functions.ts";
import { lookup } from "./lookup.ts";
import { isCaseClass } from "./members.ts";
import type { Scope } from "./scope.ts";
import type { Translation } from "./translation.ts";
import {
  BOOLEAN,
  DECIMAL,
  isNumber,
  JS_VALUE,
  NOTHING,
  seqOf,
  SEQUENCES,
  STRING,
  typeNamed,
  type Type,
} from "./types.ts";
import { data, list, unpack, type Optional, type Result, type Value } from "./values.ts";

/** What Play's extractors take apart, and give. */
export const CONTENTS: Readonly<Record<string, readonly [Kind, Type]>> = {
  JsString: ["string", STRING],
  JsNumber: ["number", DECIMAL],
  JsBoolean: ["boolean", BOOLEAN],
  JsArray: ["array", seqOf(JS_VALUE)],
  JsObject: ["object", { name: "map", of: JS_VALUE }],
};

/** Scala's `==`. */
export function equality(t: Translation, a: Value, b: Value): Expression {
  if (a.is === "module" && b.is === "module")
    return build.literal(a.scope.layer?.declared.template === b.scope.layer?.declared.template);
  if (a.is === "option" && b.is === "option") {
    if (a.of === "either" || b.of === "either") unsupported("There are no steps that compare an Either");
    const both = build.allOf(a.defined, b.defined);
    if (a.value.is === "nothing" || b.value.is === "nothing")
      return build.not(build.binary("or", a.defined, b.defined));
    const neither = build.allOf(build.not(b.defined), build.not(a.defined));
    const equal = build.allOf(both, equality(t, a.value, b.value));
    return [a, b].some(({ defined }) => build.truthIn(defined)) ? equal : build.binary("or", neither, equal);
  }
  if ((a.is === "free" && b.is === "option") || (a.is === "option" && b.is === "free"))
    return equality(t, optionOf(t, a), optionOf(t, b));
  if (
    b.is === "free" &&
    !b.declared &&
    /(?:^|\.)\p{Lu}\p{Ll}\w*$/u.test(b.name) &&
    a.is === "free" &&
    a.declared
  ) {
    t.warn(
      `${b.name} is not defined here, so the recipe takes it for a case object, and compares with its name`,
    );
    return build.binary("==", stringOf(t, a), build.literal(b.name.replace(/^.*\./, "")));
  }
  const left = pack(t, a, b.is === "data" ? b.type : undefined);
  const right = pack(t, b, left.type);
  const names = [left.type.name, right.type.name];
  if (names[0] !== names[1] && !names.includes("any") && !(isNumber(left.type) && isNumber(right.type))) {
    t.warn("These values have different types, so Scala never finds them equal");
    return build.FALSE;
  }
  const wanted = left.type.name === "boolean" ? build.truthIn(right.expression) : undefined;
  if (wanted !== undefined) return wanted ? left.expression : build.not(left.expression);
  return build.binary("==", left.expression, right.expression);
}

/** Matches patterns against one value. */
export class Matcher {
  private readonly outcomes = new Map<Result, Optional>();

  constructor(private readonly t: Translation) {}

  /** The condition under which `value` matches. The pattern's variables are set in `scope`. */
  test(pattern: Pattern, value: Value, scope: Scope): Expression {
    switch (pattern.form) {
      case "any":
        return build.TRUE;
      case "bind":
        scope.set(pattern.name, narrowed(value, pattern.pattern));
        return this.test(pattern.pattern, value, scope);
      case "either":
        return pattern.options
          .map((each) => this.test(each, value, scope))
          .reduce((a, b) => build.binary("or", a, b));
      case "typed":
        return this.hasType(value, pattern.type);
      case "extract":
        return this.extract(pattern.name, pattern.args, value, scope);
      case "equal": {
        const wanted = this.t.evaluate(pattern.value, scope);
        const [items, others] = [itemsOf(value), itemsOf(wanted)];
        if (items && others?.length === 0) return build.literal(items.length === 0);
        return equality(this.t, value, wanted);
      }
    }
  }

  private outcome(value: Value): Optional {
    const result = resultOf(value);
    if (!this.outcomes.has(result)) this.outcomes.set(result, succeeded(this.t, result));
    return this.outcomes.get(result)!;
  }

  private hasKind(value: Value, kind: Kind): Expression {
    const { expression, type } = jsonOf(this.t, value);
    return "kind" in type && type.kind ? build.literal(type.kind === kind) : build.hasKind(expression, kind);
  }

  hasType(value: Value, declared: TypeName): Expression {
    const { name } = declared;
    if (name === "JsSuccess") return this.outcome(value).defined;
    if (name === "JsError") return build.not(this.outcome(value).defined);
    if (name === "JsDefined" || name === "Some") return optionOf(this.t, value).defined;
    if (name === "JsUndefined") return build.not(optionOf(this.t, value).defined);
    const type = typeNamed(declared);
    if (type?.name === "json" && type.kind) return this.hasKind(value, type.kind);
    if (type && pack(this.t, value, type).type.name === type.name) return build.TRUE;
    return unsupported(`There are no steps that test for the type ${name}`);
  }

  private extract(name: string, args: readonly Pattern[], value: Value, scope: Scope): Expression {
    const parts = (condition: Expression, ...values: readonly Value[]): Expression =>
      args.length === values.length
        ? build.allOf(condition, ...args.map((arg, i) => this.test(arg, values[i]!, scope)))
        : unsupported(`Expected ${values.length} patterns in ${name}(…)`);
    if (Object.hasOwn(CONTENTS, name)) {
      const [kind, type] = CONTENTS[name]!;
      const isKind = this.hasKind(value, kind);
      const compared = args[0]?.form === "equal" && (kind === "string" || kind === "number");
      return parts(compared ? build.TRUE : isKind, data(jsonOf(this.t, value).expression, type));
    }
    if (name === "Some" || name === "JsDefined" || name === "Success" || name === "Right") {
      const { defined, value: inner } = optionOf(this.t, value);
      return inner.is === "nothing" ? build.FALSE : parts(defined, inner);
    }
    if (name === "Failure")
      return parts(build.not(optionOf(this.t, value).defined), { is: "library", name: "an exception" });
    if (name === "Left")
      return parts(build.not(optionOf(this.t, value).defined), {
        is: "library",
        name: "the value of a Left",
      });
    if (name === "JsUndefined") return parts(this.hasType(value, { name, args: [] }));
    if (name === "JsSuccess")
      return parts(this.outcome(value).defined, this.outcome(value).value, {
        is: "library",
        name: "the path of a JsSuccess",
      });
    if (name === "JsError")
      return parts(build.not(this.outcome(value).defined), { is: "errors", of: resultOf(value) });
    if (name === "Tuple")
      return value.is === "tuple" ? parts(build.TRUE, ...value.items) : mismatch("a tuple", value);
    if (name === "::" || SEQUENCES.includes(name)) {
      const items = itemsOf(value);
      if (items && name === "::")
        return items.length > 0 ? parts(build.TRUE, items[0]!, list(items.slice(1))) : build.FALSE;
      if (items) return items.length === args.length ? parts(build.TRUE, ...items) : build.FALSE;
      const { expression, type } = pack(this.t, value);
      if (type.name !== "seq") return mismatch("a sequence", value);
      const length = build.call("length", expression);
      const item = (i: number): Value => unpack(build.at(expression, i), type.of);
      if (name !== "::")
        return parts(build.binary("==", length, build.literal(args.length)), ...args.map((_, i) => item(i)));
      const rest = data(build.call("slice", expression, build.literal(1)), type);
      return parts(build.binary(">", length, build.literal(0)), item(0), rest);
    }
    const regex =
      lookup(scope, name) &&
      this.t.trial(() => this.t.evaluate({ kind: "name", name, start: this.t.at, end: this.t.at }, scope));
    if (regex?.is === "regex") {
      const subject = stringOf(this.t, value);
      const fits = build.matches(subject, runnable(regex.regex));
      const { groups } = compilePattern(regex.regex);
      if (groups.some(Boolean)) unsupported("There are no steps for a pattern with named groups");
      const captured = this.t.named([
        when(fits, [compute(subject), { op: "capture", regex: regex.regex }], [compute(build.array())]),
      ]);
      return parts(fits, ...groups.map((_, i) => data(build.at(captured, i), STRING)));
    }
    const instance = value.is === "module" ? value.scope.layer?.declared : undefined;
    if (value.is === "module" && instance?.template.name === name && isCaseClass(instance))
      return parts(
        build.TRUE,
        ...instance.template.params.map((param) => this.t.evaluator.send(this.t, value, param.name, scope)),
      );
    if (value.is !== "data" || value.type.name !== "record" || value.type.label !== name)
      return unsupported(`There are no steps for the pattern ${name}(…)`);
    const { expression, type } = value;
    return parts(build.TRUE, ...[...type.fields.keys()].map((key) => fieldOf(expression, type, key)!));
  }
}

function narrowed(value: Value, pattern: Pattern): Value {
  const named =
    pattern.form === "typed"
      ? pattern.type
      : pattern.form === "extract"
        ? { ...pattern, args: [] }
        : undefined;
  if (value.is === "result" && named?.name === "JsError") return { ...value, type: NOTHING };
  const type = typeNamed(named);
  return value.is === "data" && type?.name === "json" && type.kind ? data(value.expression, type) : value;
}
