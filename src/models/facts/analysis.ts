import type { JsonText, Pipeline, Recipe, Step } from "../../engine/recipe.ts";
import { definitionOf, fieldsOf, type Op } from "../../engine/steps/index.ts";
import { parsePath } from "../../json/parse-path.ts";
import { parseJson } from "../../json/parse.ts";
import { formatPath, type Path } from "../../json/path.ts";
import { printJson } from "../../json/print.ts";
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
  rule(step: Step, walk: (steps: Pipeline) => Facts): Facts {
    const { name } = fieldsOf<"rule">(step);
    if (this.running.has(name)) return { rule: name };
    this.running.add(name);
    const facts = walk(this.recipe.rules!.find((rule) => rule.name === name)!.steps);
    this.running.delete(name);
    return withFacts(facts, { rule: name });
  }
}

export function pathOf(step: Step, field = "path"): Path {
  return parsePath((step[field] as string | undefined) ?? "$");
}

export function pathsOf(step: Step): Path[] {
  return (step.paths as readonly string[]).map(parsePath);
}

export function isInPlace(step: Step): boolean {
  return definitionOf(step.op).inPlace ?? false;
}

/** The one spelling in which facts hold a value. */
export function canonical(value: JsonText): JsonText {
  return printJson(parseJson(value));
}

/** What a step that only checks one value says of it. Nothing for any other step. */
export function checkedBy(step: Step): Facts | undefined {
  const op = step.op as Op;
  switch (op) {
    case "expect": {
      const { type } = fieldsOf<"expect">(step);
      return type === "null" ? UNKNOWN : { type };
    }
    case "min":
    case "max":
      return { type: "number", checks: [{ kind: op, bound: canonical(fieldsOf<"min">(step).value) }] };
    case "minLength":
    case "maxLength":
      return { type: "string", checks: [{ kind: op, bound: fieldsOf<"minLength">(step).value }] };
    case "pattern":
      return { type: "string", checks: [{ kind: op, regex: fieldsOf<"pattern">(step).regex }] };
    case "email":
      return { type: "string", checks: [{ kind: op }] };
    case "itemCount": {
      const { min, max } = fieldsOf<"itemCount">(step);
      const least = min > 0 ? [{ kind: "minItems", bound: min } as const] : [];
      return {
        type: "array",
        checks: max === undefined ? least : [...least, { kind: "maxItems", bound: max }],
      };
    }
    case "fail":
      return UNKNOWN;
    default:
      return undefined;
  }
}

/** What each branch of a `switch` knows of the tag. */
export function tagFacts(step: Step, branch: number): Facts {
  const tag = fieldsOf<"switch">(step).tags[branch];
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
  const onlyChecks = branches[0]!.slice(1).every(checkedBy) && (first.steps ?? []).every(checkedBy);
  return matches && onlyChecks ? { first, value: canonical(second.value as JsonText) } : undefined;
}
