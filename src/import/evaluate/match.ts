import type { Expression } from "../../engine/expression/tree.ts";
import * as build from "../lower/expressions.ts";
import { compute } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { conditionOf } from "../symbolic/convert.ts";
import { choose, succeeded } from "../symbolic/functions.ts";
import { Matcher } from "../symbolic/matcher.ts";
import type { Scope } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { BOOLEAN } from "../symbolic/types.ts";
import { THROWS, truth, type Value } from "../symbolic/values.ts";
import { variablesOf, type Case, type NodeOf } from "../syntax/tree.ts";

/**
 * `subject match { cases }`.
 * @param hit what becomes of a case's value
 * @param otherwise the value where no case fits
 */
export function matchCases(
  t: Translation,
  subject: Value,
  cases: readonly Case[],
  scope: Scope,
  hit = (value: Value): Value => value,
  otherwise = (): Value => (t.throwsIf(build.TRUE, "no case matches"), THROWS),
): Value {
  const matcher = new Matcher(t);
  const from = (index: number, failed: readonly Expression[]): Value => {
    if (index === cases.length) return otherwise();
    const { pattern, guard, body } = cases[index]!;
    const inner = scope.inner();
    let condition = matcher.test(pattern, subject, inner);
    // After `case None`, `case Some(x)` always fits.
    if (failed.some((earlier) => build.same(build.not(earlier), condition))) condition = build.TRUE;
    if (guard)
      condition = conditionOf(
        t,
        choose(
          t,
          condition,
          () => t.evaluate(guard, inner),
          () => truth(build.FALSE),
        ),
      );
    const rest = (): Value => t.visit(t.at, () => from(index + 1, [...failed, condition]));
    return choose(t, condition, () => hit(t.evaluate(body, inner)), rest);
  };
  return from(0, []);
}

/** `try … catch`. A recipe's errors have no class, so there may be one case only. */
export function tryCatch(t: Translation, { body, cases }: NodeOf<"try">, scope: Scope): Value {
  const { pattern, guard, body: handler } = cases[0]!;
  if (cases.length > 1 || guard) unsupported("There are steps for a catch with one plain case only");
  const tried = t.catching(() => t.isolate(() => t.evaluate(body, scope)));
  if (tried.effects.length === 0) return tried.value;
  const caught = pattern.form === "bind" ? pattern.pattern : pattern;
  if (caught.form === "typed" && !/^(?:Throwable|(?:Runtime)?Exception)$/.test(caught.type.name))
    t.warn(`The recipe catches every failure here, and not only a ${caught.type.name}`);
  const { defined } = succeeded(t, { steps: t.close(tried.effects, [compute(build.TRUE)]), type: BOOLEAN });
  const inner = scope.inner(
    variablesOf(pattern).map(({ name }) => [name, { is: "library", name: "an exception" }]),
  );
  const unharmed = (): Value => {
    t.repeat(tried.effects.filter(({ name }) => name !== undefined));
    return tried.value;
  };
  return choose(t, defined, unharmed, () => t.evaluate(handler, inner));
}
