import type { Pipeline, Step } from "../../../../engine/recipe/recipe.ts";
import { fieldsOf, isOneOf } from "../../../../engine/steps/index.ts";
import { compilePattern } from "../../../../engine/text/regex.ts";
import type { Kind } from "../../../../json/values/value.ts";
import type { Code } from "../../../layout.ts";
import { array, stringLiteral } from "../../syntax.ts";
import { regexLiteral } from "../code.ts";
import { edit } from "../edit.ts";
import { helper, type HelperName } from "../helpers/index.ts";
import { pathCode, placeBelow } from "../place.ts";
import { either, UNKNOWN } from "../shape.ts";
import { applied, expect, present, refined, type Value } from "../value.ts";
import type { Writers } from "./table.ts";

const VALUE_CHECKS = [
  "expect",
  "min",
  "max",
  "minLength",
  "maxLength",
  "pattern",
  "email",
  "oneOf",
  "itemCount",
] as const;

/** Its first act is to look at the kind of its value, so it reports a missing one too. */
export function isValueCheck(step: Step): boolean {
  return isOneOf(step, ...VALUE_CHECKS);
}

/** Whether the steps give their input as it is, or errors. */
export function onlyChecks(steps: Pipeline): boolean {
  return steps.every((step) => {
    if (step.off || isValueCheck(step) || isOneOf(step, "check", "all", "fail")) return true;
    return isOneOf(step, "optional", "replace") && onlyChecks(step.steps!);
  });
}

function checked(name: HelperName, input: Value, kind: Kind, ...args: readonly Code[]): Value {
  const { place, shape } = expect(input, kind);
  return { code: applied(name, input, ...args), place, kind, shape, name: input.name };
}

export const CHECK_STEPS: Writers<(typeof VALUE_CHECKS)[number] | "check" | "all" | "fail"> = {
  expect({ type }, { input }) {
    if (type === "int" || type === "long")
      return checked(type === "int" ? "checkInt" : "checkLong", input, "number");
    return expect(input, type);
  },
  min: ({ value }, site) => checked("checkMin", site.input, "number", site.constant(value).code),
  max: ({ value }, site) => checked("checkMax", site.input, "number", site.constant(value).code),
  minLength: ({ value }, { input }) => checked("checkMinLength", input, "string", String(value)),
  maxLength: ({ value }, { input }) => checked("checkMaxLength", input, "string", String(value)),
  pattern: ({ regex }, { input }) =>
    checked("checkPattern", input, "string", regexLiteral(compilePattern(regex).whole)),
  email: (_, { input }) => checked("checkEmail", input, "string"),
  oneOf({ values }, site) {
    const choices = values.map((value) => site.constant(value));
    const isScalar = choices.every(({ kind }) => kind && kind !== "array" && kind !== "object");
    const code = applied(
      isScalar ? "checkOneOf" : "checkEqualsOne",
      site.input,
      array(choices.map((each) => each.code)),
    );
    const shape = choices.length > 0 ? choices.map((each) => each.shape).reduce(either) : UNKNOWN;
    return { code, place: site.input.place, shape, name: site.input.name };
  },
  itemCount(step, { input }) {
    const { min, max } = fieldsOf(step);
    return checked(
      "checkItemCount",
      input,
      "array",
      String(min),
      ...(max === undefined ? [] : [String(max)]),
    );
  },

  check(step, site) {
    const { path, steps } = fieldsOf(step);
    return edit(site.scope, site.input, site.path(path), {
      onMissing: "fail",
      gives: "same",
      change(scope, old) {
        const result = site.onHit(old, scope, path).run(steps);
        return onlyChecks(steps) ? result : { ...result, shape: old.shape };
      },
    });
  },
  all({ branches }, site) {
    let known = site.input;
    const checks = branches.map((steps) =>
      site.scope.lambda([], (scope) => {
        const result = site.within(scope).run(steps);
        scope.run(present(result).code);
        if (onlyChecks(steps)) known = refined(known, result.shape);
        return undefined;
      }),
    );
    const failing = checks.filter((check) => site.scope.module.canFail(check));
    if (failing.length > 0) site.scope.run(helper("checkAll", ...failing));
    return known;
  },
  fail(step, site) {
    const { when, path, key, message } = fieldsOf(step);
    const place = pathCode(placeBelow(site.input.place, site.path(path)));
    site.scope.runIf(site.expressions.truth(site.parse(when)), () =>
      helper("fail", place, stringLiteral(key), stringLiteral(message)),
    );
    return site.input;
  },
};
