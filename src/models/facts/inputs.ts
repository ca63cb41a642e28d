import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { splitRename } from "../../engine/steps/everyday.ts";
import { fieldsOf, isInPlace, stepsOfSet, type InPlaceOp, type StepOf } from "../../engine/steps/index.ts";
import { EVERY, isSelector, type Path } from "../../json/paths/path.ts";
import { parseJson } from "../../json/reading/parse.ts";
import type { JsonObject } from "../../json/values/value.ts";
import {
  canonical,
  checkedBy,
  isValueCheck,
  pathOf,
  pathsOf,
  playDefault,
  tagFacts,
  type Analysis,
} from "./analysis.ts";
import {
  anyOf,
  both,
  childOf,
  edited,
  factsAt,
  nested,
  settled,
  UNKNOWN,
  withFacts,
  type Facts,
} from "./facts.ts";

/** What `steps` ask of their input, if the steps after them ask `later` of their result. */
export function inputFacts(analysis: Analysis, steps: Pipeline, later = UNKNOWN): Facts {
  return analysis.through(steps.toReversed(), later, (step, facts) => askedBy(analysis, step, facts));
}

function forgetting(facts: Facts, path: Path): Facts {
  return edited(facts, path, () => undefined);
}

/** What a step asks that replaces the value at `path`, given what it asks of that value. */
function replacing(
  later: Facts,
  path: Path,
  presence: Facts["presence"],
  ask: (later: Facts) => Facts,
): Facts {
  return both(nested(path, ask(factsAt(later, path)), presence), forgetting(later, path));
}

/** A value that may be missing has parents that may be missing. */
function defaulted(later: Facts, path: Path, value: string): Facts {
  return replacing(later, path, "optional", (facts) => withFacts(facts, { fallback: value }));
}

function askedBy(analysis: Analysis, step: Step, later: Facts): Facts {
  const inner = (after = UNKNOWN, steps = step.steps ?? []): Facts => inputFacts(analysis, steps, after);
  if (isValueCheck(step)) return both(checkedBy(step), later);
  const path = pathOf(step);
  if (isInPlace(step)) return replacing(later, path, "required", (after) => askedInPlace(step, after, inner));

  switch (step.op) {
    case "check":
      return both(nested(path, inner(), "required"), later);
    case "replace":
    case "update":
      return replacing(later, path, "required", (after) => inner(step.op === "replace" ? after : UNKNOWN));
    case "optional":
      return replacing(later, path, "optional", inner);
    case "default":
      return defaulted(later, path, canonical(fieldsOf(step).value));
    case "pick":
      return path.some(isSelector) ? UNKNOWN : nested(path, later, "required");
    case "pickBranch":
      return nested(path, inner(factsAt(later, path)), "required");
    case "copyFrom":
      return inner(factsAt(later, path));
    case "set":
      return both(inner(factsAt(later, path), stepsOfSet(step)), forgetting(later, path));
    case "keep":
      return pathsOf(step).reduce((all, kept) => both(all, nested(kept, factsAt(later, kept))), UNKNOWN);
    case "remove":
      return pathsOf(step).reduce(forgetting, later);
    case "prune":
      return forgetting(later, path);
    case "rename": {
      const { shared, from, to } = splitRename(pathOf(step, "from"), pathOf(step, "to"))!;
      const moves = fieldsOf(step).onCollision !== "existing";
      return edited(later, shared, (parent) =>
        both(nested(from, moves ? factsAt(parent, to) : UNKNOWN), forgetting(forgetting(parent, to), from)),
      );
    }
    case "all":
    case "and":
      return both(
        step.branches!.reduce((all, steps) => both(all, inner(UNKNOWN, steps)), UNKNOWN),
        step.op === "all" ? later : UNKNOWN,
      );
    case "orElse": {
      const fallback = playDefault(step);
      if (fallback) return defaulted(inner(later, step.branches![0]), pathOf(fallback.first), fallback.value);
      return anyOf(step.branches!.map((steps) => inner(later, steps)));
    }
    case "when":
      return settled(anyOf(step.branches!.map((steps) => inner(later, steps))));
    case "switch":
      return anyOf(
        step.branches!.map((steps, i) =>
          both(nested(path, tagFacts(step, i), "required"), inner(later, steps)),
        ),
      );
    case "let":
      return both(inner(UNKNOWN, step.branches![0]), inner(later, step.branches![1]));
    case "rule":
      return analysis.rule(step, (steps) => inner(later, steps));
    case "compute":
    case "pure":
    case "put":
    case "scala":
    case "unnest":
    case "joinLists":
      return UNKNOWN;
    default:
      return step satisfies never;
  }
}

function askedInPlace(step: StepOf<InPlaceOp>, later: Facts, inner: (later: Facts) => Facts): Facts {
  switch (step.op) {
    case "each":
    case "eachValue": {
      const type = step.op === "each" ? "array" : "map";
      if (fieldsOf(step).onError !== "fail") return { type };
      return {
        type,
        checks: settled(later).checks,
        children: new Map([[EVERY, inner(childOf(later, EVERY))]]),
      };
    }
    case "sort":
      return both({ type: "array" }, later);
    case "entries":
      return { type: "map" };
    case "date":
      return { date: fieldsOf(step).from };
    case "lookup": {
      const { table, ignoreCase, onMissing } = fieldsOf(step);
      if (ignoreCase || onMissing === "keep") return UNKNOWN;
      return {
        role: "enum",
        values: (parseJson(table) as JsonObject).keys.map((key) => JSON.stringify(key)),
      };
    }
    case "filter":
    case "distinct":
    case "flatten":
    case "group":
    case "keyBy":
    case "fromTuple":
    case "renameKeys":
    case "dropEmpty":
    case "merge":
    case "flattenKeys":
    case "nestKeys":
    case "transpose":
    case "convert":
    case "split":
    case "join":
    case "replaceText":
    case "capture":
    case "totals":
    case "fold":
    case "buildTree":
    case "anywhere":
    case "mergeAll":
    case "take":
      return UNKNOWN;
    default:
      return step satisfies never;
  }
}
