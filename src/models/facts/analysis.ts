import type { JsonText, Pipeline, Recipe, Step } from "../../engine/recipe/recipe.ts";
import { fieldsOf, fieldValue, isOneOf, type StepOf } from "../../engine/steps/index.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { formatPath, type Path } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { UNKNOWN, withFacts, type Facts } from "./facts.ts";

/** How many steps one analysis visits. Rules and cases multiply them; past this, nothing more is learnt. */
const MAX_VISITS = 20_000;

/** The state of one walk through a recipe's steps and rules. */
export class Analysis {
  private visits = 0;
  private readonly running = new Set<string>();

  constructor(private readonly recipe: Recipe) {}

  /** Takes `facts` through the steps that are switched on, in the given order. */
  through(steps: Pipeline, facts: Facts, visit: (step: Step, facts: Facts) => Facts): Facts {
    return steps.reduce(
      (known, step) => (step.off ? known : ++this.visits > MAX_VISITS ? UNKNOWN : visit(step, known)),
      facts,
    );
  }

  /** A rule that meets itself gives only its name. */
  rule({ name }: StepOf<"rule">, walk: (steps: Pipeline) => Facts): Facts {
    if (this.running.has(name)) return { rule: name };
    this.running.add(name);
    const facts = walk(this.recipe.rules!.find((rule) => rule.name === name)!.steps);
    this.running.delete(name);
    return withFacts(facts, { rule: name });
  }
}

export function pathOf(step: Step, field = "path"): Path {
  return parsePath((fieldValue(step, field) as string | undefined) ?? "$");
}

export function pathsOf(step: StepOf<"keep" | "remove">): Path[] {
  return step.paths.map(parsePath);
}

/** The one spelling in which facts hold a value. */
export function canonical(value: JsonText): JsonText {
  return printJson(parseJson(value));
}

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
  "fail",
] as const;
type ValueCheck = StepOf<(typeof VALUE_CHECKS)[number]>;

/** Whether the step only checks the value that it receives. */
export function isValueCheck(step: Step): step is ValueCheck {
  return isOneOf(step, ...VALUE_CHECKS);
}

/** What such a step says of that value. */
export function checkedBy(step: ValueCheck): Facts {
  const { op } = step;
  switch (op) {
    case "expect": {
      const { type } = fieldsOf(step);
      return type === "null" ? UNKNOWN : { type };
    }
    case "min":
    case "max":
      return { type: "number", checks: [{ kind: op, bound: canonical(fieldsOf(step).value) }] };
    case "minLength":
    case "maxLength":
      return { type: "string", checks: [{ kind: op, bound: fieldsOf(step).value }] };
    case "pattern":
      return { type: "string", checks: [{ kind: op, regex: fieldsOf(step).regex }] };
    case "email":
      return { type: "string", checks: [{ kind: op }] };
    case "itemCount": {
      const { min, max } = fieldsOf(step);
      const least = min > 0 ? [{ kind: "minItems", bound: min } as const] : [];
      return {
        type: "array",
        checks: max === undefined ? least : [...least, { kind: "maxItems", bound: max }],
      };
    }
    case "oneOf": {
      const values = step.values.map(canonical).filter((value) => value !== "null");
      return values.length > 0 ? { role: "enum", values: [...new Set(values)] } : UNKNOWN;
    }
    case "fail":
      return UNKNOWN;
  }
}

/** What each branch of a `switch` knows of the tag. */
export function tagFacts(step: StepOf<"switch">, branch: number): Facts {
  const tag = fieldsOf(step).tags[branch];
  return { role: "tag", values: tag === undefined ? undefined : [canonical(tag)] };
}

/** Play's two ways to write a default: `pick orElse pure`, and `pickBranch orElse put` on one path. */
export function playDefault(step: Step): { readonly first: Step; readonly value: JsonText } | undefined {
  const branches = step.branches!.map((steps) => steps.filter((each) => !each.off));
  const [[first] = [], [second] = []] = branches;
  if (branches.length !== 2 || branches[1]!.length !== 1 || !first || !second) return undefined;
  const matches =
    first.op === "pick"
      ? second.op === "pure"
      : first.op === "pickBranch" &&
        second.op === "put" &&
        formatPath(pathOf(first)) === formatPath(pathOf(second));
  const onlyChecks = branches[0]!.slice(1).every(isValueCheck) && (first.steps ?? []).every(isValueCheck);
  return matches && onlyChecks && isOneOf(second, "pure", "put")
    ? { first, value: canonical(second.value) }
    : undefined;
}
