import type { Expression } from "../../engine/expression/tree.ts";
import * as build from "../lower/expressions.ts";
import { conditionOf } from "../symbolic/convert.ts";
import { choose } from "../symbolic/functions.ts";
import { Matcher } from "../symbolic/matcher.ts";
import type { Scope } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { THROWS, truth, type Value } from "../symbolic/values.ts";
import type { Case } from "../syntax/tree.ts";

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
