import type { JsonText, Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { splitRename } from "../../engine/steps/everyday.ts";
import {
  fieldsOf,
  isInPlace,
  isOneOf,
  stepsOfSet,
  type InPlaceOp,
  type StepOf,
} from "../../engine/steps/index.ts";
import { KEY_STYLES } from "../../engine/steps/keys.ts";
import { EVERY, isSelector, isWildcard, type Path } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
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
import { admitting } from "./checks.ts";
import { anyOf, both, childOf, eachCase, edited, factsAt, isFollowed, nested, settled } from "./facts.ts";
import { UNKNOWN, withChild, withFacts, type Facts } from "./facts.ts";
import { inputFacts } from "./inputs.ts";

/** What holds of the result of `steps`, if `earlier` holds of their input. */
export function resultFacts(analysis: Analysis, steps: Pipeline, earlier = UNKNOWN): Facts {
  return analysis.through(steps, earlier, (step, facts) =>
    eachCase(facts, (one) => givenBy(analysis, step, one)),
  );
}

function constant(value: JsonText): Facts {
  return { values: [canonical(value)] };
}

function removing(facts: Facts, path: Path): Facts {
  // With its items gone, a count of them no longer holds.
  return edited(facts, isWildcard(path.at(-1)) ? path.slice(0, -1) : path, () => undefined);
}

function storing(facts: Facts, path: Path, change: (old: Facts) => Facts): Facts {
  return both(edited(facts, path, change), nested(path, UNKNOWN, "required"));
}

function defaulted(facts: Facts, path: Path, value: JsonText): Facts {
  return storing(facts, path, (old) =>
    eachCase(admitting(old, parseJson(value)), (one) => ({ ...one, fallback: one.fallback ?? value })),
  );
}

/** The later of two objects wins where both have a key. */
function merged(base: Facts, over: Facts): Facts {
  return eachCase(over, (top) =>
    eachCase(base, (one) =>
      [...(top.children ?? [])].reduce<Facts>(
        (all, [part, child]) => {
          const isObject = !!settled(child).children?.size && !settled(child).type;
          return withChild(all, part, isObject ? merged(childOf(one, part), child) : child);
        },
        { ...top, children: one.children },
      ),
    ),
  );
}

/** What still holds once an unknown object has filled the gaps. */
function requiredOnly(facts: Facts): Facts {
  return eachCase(facts, (one) => {
    const kept = [...(one.children ?? [])].filter(([part, child]) =>
      part === EVERY ? one.type === "array" : settled(child).presence === "required",
    );
    return { ...one, children: new Map(kept.map(([part, child]) => [part, requiredOnly(child)])) };
  });
}

/** Whether the steps give an object with no other keys than those that their facts name. */
function namesAllKeys(steps: Pipeline): boolean {
  const last = steps.findLast((step) => !step.off);
  if (last?.op === "and" || last?.op === "orElse") return last.branches!.every(namesAllKeys);
  return !!last && isOneOf(last, "put", "copyFrom", "pickBranch") && pathOf(last).length > 0;
}

function givenBy(analysis: Analysis, step: Step, earlier: Facts): Facts {
  const inner = (before = earlier, steps = step.steps ?? []): Facts => resultFacts(analysis, steps, before);
  if (isValueCheck(step)) return both(earlier, checkedBy(step));
  const path = pathOf(step);
  if (isInPlace(step)) return storing(earlier, path, (old) => givenInPlace(step, old, inner));

  switch (step.op) {
    case "check":
    case "all":
      return both(earlier, inputFacts(analysis, [step]));
    case "replace":
      return storing(earlier, path, inner);
    case "update":
      return storing(earlier, path, (old) => {
        const given = inner(old);
        return namesAllKeys(step.steps!) ? merged(old, given) : given;
      });
    case "optional": {
      const { presence } = settled(factsAt(earlier, path));
      const changed = edited(earlier, path, (old) => withFacts(inner(old), { presence }));
      return both(changed, nested(path, UNKNOWN, "optional"));
    }
    case "default":
      return defaulted(earlier, path, canonical(fieldsOf(step).value));
    case "set":
      return storing(earlier, path, () => inner(earlier, stepsOfSet(step)));
    case "pure":
      return constant(fieldsOf(step).value);
    case "put":
      return nested(path, constant(fieldsOf(step).value), "required");
    case "pick": {
      const picked = factsAt(earlier, path);
      return path.some(isSelector)
        ? withChild({ type: "array" }, EVERY, picked)
        : withFacts(picked, { presence: undefined });
    }
    case "pickBranch":
      return nested(path, inner(factsAt(earlier, path)), "required");
    case "copyFrom":
      return nested(path, inner(), "required");
    case "keep":
      return pathsOf(step).reduce((all, kept) => both(all, nested(kept, factsAt(earlier, kept))), UNKNOWN);
    case "remove":
      return pathsOf(step).reduce(removing, earlier);
    case "prune":
      return removing(earlier, path);
    case "rename": {
      const { shared, from, to } = splitRename(pathOf(step, "from"), pathOf(step, "to"))!;
      const moves = isFollowed(from) && fieldsOf(step).onCollision !== "existing";
      // The target is taken to be free, unless the recipe itself speaks of it.
      const arrived = (one: Facts): Facts =>
        moves && factsAt(one, to) === UNKNOWN ? factsAt(one, from) : {};
      return edited(earlier, shared, (parent) =>
        eachCase(parent, (one) => edited(removing(one, from), to, () => arrived(one))),
      );
    }
    case "and":
      return step.branches!.reduce((all, steps, i) => {
        const given = inner(earlier, steps);
        return i === 0 ? given : namesAllKeys(steps) ? merged(all, given) : requiredOnly(given);
      }, UNKNOWN);
    case "orElse": {
      const fallback = playDefault(step);
      if (!fallback) return anyOf(step.branches!.map((steps) => inner(earlier, steps)));
      const at = fallback.first.op === "pick" ? [] : pathOf(fallback.first);
      return defaulted(inner(earlier, step.branches![0]), at, fallback.value);
    }
    case "when":
      return settled(anyOf(step.branches!.map((steps) => inner(earlier, steps))));
    case "switch":
      return anyOf(
        step.branches!.map((steps, i) =>
          inner(both(earlier, nested(path, tagFacts(step, i), "required")), steps),
        ),
      );
    case "let":
      return inner(earlier, step.branches![1]);
    case "rule":
      return analysis.rule(step, (steps) => inner(earlier, steps));
    case "compute":
    case "scala":
    case "unnest":
    case "joinLists":
      return UNKNOWN;
    default:
      return step satisfies never;
  }
}

function givenInPlace(step: StepOf<InPlaceOp>, earlier: Facts, inner: (earlier: Facts) => Facts): Facts {
  const { checks, children } = settled(earlier);
  switch (step.op) {
    case "each":
    case "eachValue": {
      const { onError } = fieldsOf(step);
      const whole: Facts = {
        type: step.op === "each" ? "array" : "map",
        checks: onError === "skip" ? undefined : checks,
      };
      return onError === "keep" ? whole : withChild(whole, EVERY, inner(childOf(earlier, EVERY)));
    }
    case "sort":
      return { type: "array", checks, children };
    case "filter":
    case "take":
    case "distinct":
      return { type: "array", children };
    case "group":
    case "keyBy":
      return { type: "map" };
    case "date":
      return { date: fieldsOf(step).to };
    case "lookup": {
      const { table, onMissing } = fieldsOf(step);
      const values = (parseJson(table) as JsonObject).values().map((value) => printJson(value));
      return onMissing === "keep" ? UNKNOWN : { role: "enum", values: [...new Set(values)] };
    }
    case "dropEmpty":
      return withoutPresence(earlier);
    case "renameKeys":
      return restyled(earlier, step);
    case "flatten":
    case "fromTuple":
    case "merge":
    case "entries":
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
      return UNKNOWN;
    default:
      return step satisfies never;
  }
}

function withoutPresence(facts: Facts): Facts {
  return eachCase(facts, (one) => ({
    ...one,
    presence: one.presence === "optional" ? "optional" : undefined,
    children: new Map([...(one.children ?? [])].map(([part, child]) => [part, withoutPresence(child)])),
  }));
}

function restyled(facts: Facts, step: StepOf<"renameKeys">): Facts {
  const { style, deep, only } = fieldsOf(step);
  const chosen = (key: string): boolean =>
    only.length === 0 || only.some((name) => name.toLowerCase() === key.toLowerCase());
  const isScalar = (value: JsonText): boolean => !/^[[{]./.test(value) || value.length === 2;
  return eachCase(facts, (one) => ({
    ...one,
    values: one.values?.every(isScalar) ? one.values : undefined,
    fallback: one.fallback && isScalar(one.fallback) ? one.fallback : undefined,
    children: new Map(
      [...(one.children ?? [])].map(([part, child]) => [
        typeof part === "string" && chosen(part) ? KEY_STYLES[style](part) : part,
        deep ? restyled(child, step) : child,
      ]),
    ),
  }));
}
