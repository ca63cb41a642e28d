import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import type { StepOf } from "../../engine/steps/index.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { isKeyPath } from "../../json/paths/path.ts";
import {
  allOf,
  at,
  binary,
  conditional,
  CURRENT,
  exists,
  FALSE,
  hasKind,
  isCurrent,
  literal,
  not,
  onValue,
  same,
  TRUE,
  truthIn,
  within,
} from "./expressions.ts";
import { marksOf } from "./marks.ts";
import { expressionIn } from "./steps.ts";
import { weightOf } from "./unsupported.ts";

// Simple steps as expressions, for code that asks whether they succeed, or that runs them on each item.

/** The condition under which steps succeed, and what they then give. */
export interface Outcome {
  readonly holds: Expression;
  readonly value: Expression;
}

/** An expression of more than about this many characters reads better as steps. */
const MAX_WEIGHT = 3000;
const WHOLE_LIMITS = { int: 2n ** 31n, long: 2n ** 63n };

export function fitsWhole(value: Expression, name: "int" | "long"): Expression {
  const limit = (bound: bigint): Expression => ({ type: "literal", json: String(bound) });
  return allOf(
    binary(">=", value, limit(-WHOLE_LIMITS[name])),
    binary("<", value, limit(WHOLE_LIMITS[name])),
  );
}

function isOfType(value: Expression, type: StepOf<"expect">["type"]): Expression {
  if (type !== "int" && type !== "long") return hasKind(value, type);
  const isWhole = binary("==", binary("%", value, literal(1)), literal(0));
  return allOf(hasKind(value, "number"), fitsWhole(value, type), isWhole);
}

function outcomesOf(branches: readonly Pipeline[], input: Expression): Outcome[] | undefined {
  const outcomes = branches.map((branch) => outcomeOf(branch, input));
  return outcomes.every((each) => each !== undefined) ? outcomes : undefined;
}

function outcomeOfStep(step: Step, input: Expression): Outcome | undefined {
  const checking = (holds: Expression): Outcome => ({ holds, value: input });
  const field = (name: string): Expression => onValue(expressionIn(step, name), input);
  const { verbatim, mayFail, probe } = marksOf(step);
  if (verbatim || mayFail) return undefined;
  switch (step.op) {
    case "compute":
      return { holds: TRUE, value: field("expression") };
    case "pick": {
      const path = parsePath(step.path);
      if (!isKeyPath(path)) return undefined;
      const value = at(input, ...path);
      return { holds: path.length > 0 ? exists(value) : TRUE, value };
    }
    case "expect":
      return checking(isOfType(input, step.type));
    case "fail":
      return checking(step.when === undefined ? FALSE : not(field("when")));
    case "replace":
      return step.path === "$" ? outcomeOf(step.steps, input) : undefined;
    case "all": {
      const outcomes = outcomesOf(step.branches, input);
      const probed = probe && outcomeOf(step.branches[0]!.slice(0, 1), input)?.value;
      const isThere = probed && !isCurrent(probed) ? exists(probed) : TRUE;
      return outcomes && checking(allOf(isThere, ...outcomes.map(({ holds }) => holds)));
    }
    case "when": {
      const [yes, no] = outcomesOf(step.branches, input) ?? [];
      if (!yes || !no) return undefined;
      const condition = field("condition");
      const holds = same(yes.holds, no.holds) ? yes.holds : conditional(condition, yes.holds, no.holds);
      return { holds, value: conditional(condition, yes.value, no.value) };
    }
    case "let": {
      const [named, body] = outcomesOf(step.branches, input) ?? [];
      if (!named || !body) return undefined;
      const holds = allOf(named.holds, within(step.name, named.value, body.holds));
      return { holds, value: within(step.name, named.value, body.value) };
    }
    default:
      return undefined;
  }
}

export function outcomeOf(steps: Pipeline, input: Expression): Outcome | undefined {
  let outcome: Outcome = { holds: TRUE, value: input };
  for (const step of steps) {
    const next = outcomeOfStep(step, outcome.value);
    if (!next || weightOf(next) > MAX_WEIGHT) return undefined;
    const isRepeated = same(outcome.holds, next.holds);
    outcome = { holds: isRepeated ? next.holds : allOf(outcome.holds, next.holds), value: next.value };
  }
  return outcome;
}

/** What steps that cannot fail make of `$`. */
export function expressionOf(steps: Pipeline): Expression | undefined {
  const outcome = outcomeOf(steps, CURRENT);
  return outcome && truthIn(outcome.holds) ? outcome.value : undefined;
}
