import { compileRecipe } from "../../engine/compile.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { runProgram } from "../../engine/run.ts";
import { printJson } from "../../json/printing/print.ts";
import type { Json, Kind } from "../../json/values/value.ts";
import { valuesAt } from "../infer/values.ts";
import type { Check } from "../model.ts";
import { eachCase, type Facts } from "./facts.ts";
import { makeStep } from "../../engine/steps/index.ts";

export const CHECKED_KINDS: Readonly<Record<Check["kind"], Kind>> = {
  min: "number",
  max: "number",
  oneOf: "number",
  minLength: "string",
  maxLength: "string",
  pattern: "string",
  email: "string",
  minItems: "array",
  maxItems: "array",
};

function stepOf(check: Check): Step {
  if (check.kind === "minItems" || check.kind === "maxItems")
    return { op: "itemCount", [check.kind.slice(0, 3)]: check.bound };
  if (check.kind === "oneOf") return { op: check.kind, values: check.values };
  if ("bound" in check) return makeStep(check.kind, { value: check.bound });
  return check.kind === "pattern" ? { op: check.kind, regex: check.regex } : { op: check.kind };
}

export function allMeet(values: readonly Json[], check: Check): boolean {
  const program = compileRecipe({ steps: [stepOf(check)] });
  return values.every((value) => runProgram(program, value).ok);
}

/** The facts, as far as they also hold of `value`. */
export function admitting(facts: Facts, value: Json): Facts {
  if (value.kind === "null") return facts;
  return eachCase(facts, (one) => ({
    ...one,
    checks: one.checks?.filter((check) => allMeet([value], check)),
    values: one.values && [...new Set([...one.values, printJson(value)])],
    children: new Map(
      [...(one.children ?? [])].map(([part, child]) => [
        part,
        valuesAt([value], [part]).reduce(admitting, child),
      ]),
    ),
  }));
}
