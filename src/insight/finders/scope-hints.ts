import { parsePath } from "../../json/paths/parse-path.ts";
import {
  EVERY,
  formatPath,
  isWildcard,
  shortPath,
  startsWith,
  type Path,
  isSelector,
} from "../../json/paths/path.ts";
import { enclosures } from "../../engine/recipe/step-ids.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, isOneOf, stepsOfSet, withFields, type StepOf } from "../../engine/steps/index.ts";
import { earlierSteps, fixWith, inputsOf, live, type Advice, type Finder, type Subject } from "../hint.ts";
import {
  failedOnMissing,
  isCaught,
  lookups,
  rewritten,
  samePath,
  startsOf,
  written,
  type LookupFinder,
  type Site,
} from "../paths/lookups.ts";
import type { Json } from "../../json/values/value.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import { loopOf } from "../../engine/variables/in-steps.ts";
import { isBuiltIn } from "../../engine/variables/scope.ts";
import { exchanging, expressionsOf, withNodes } from "../expressions/expression-edits.ts";
import { isCall } from "../expressions/expression-nodes.ts";
import { mapPaths } from "../paths/step-paths.ts";
import { keyOf, probe } from "../paths/survey.ts";

// A path that is right, but not from where it starts, or not at this point of the recipe.

/** The ways to say "the value that the subject receives" from outside, longest first. */
function outerPaths({ recipe, id }: Subject, base: Path): Path[] {
  let outer: Path = earlierSteps(recipe, id).flatMap(([, step]) =>
    step.op === "pick" ? parsePath(step.path) : [],
  );
  for (const { step } of enclosures(recipe, id)) {
    const loops = isOneOf(step, "each", "eachValue");
    if (!loops && !isOneOf(step, "update", "replace", "optional", "pickBranch", "check")) continue;
    outer = [...parsePath(step.path ?? "$"), ...(loops ? [EVERY] : []), ...outer];
  }
  const whole = [...outer, ...base];
  return whole
    .map((_, start) => whole.slice(start))
    .flatMap((end): Path[] => (isSelector(end.at(-1)) ? [end, end.slice(0, -1)] : [end]))
    .filter((end) => end.length > 0);
}

export const repeatedPath: LookupFinder = (subject, lookup) => {
  const { path, base, role } = lookup;
  const starts = startsOf(lookup);
  const creates = role === "write" || subject.step.op === "default";
  for (const outer of base ? outerPaths(subject, base) : []) {
    const inner = path.slice(outer.length);
    if (!startsWith(path, outer) || !(creates ? inner.length > 0 : probe(starts, inner).hit)) continue;
    if (keyOf(outer[0]) !== undefined && probe(starts, outer.slice(0, 1)).hit) continue;
    const { fix, paths } = rewritten(subject, lookup, inner);
    return {
      kind: "repeated-path",
      message: `This step is already inside ${shortPath(outer)}, and its paths start there: write ${paths}, not ${shortPath(path)}.`,
      fix,
    };
  }
  return undefined;
};

export const goneEarlier: LookupFinder = (subject, lookup) => {
  const { recipe, id, trace } = subject;
  const { base, path, role } = lookup;
  const failed = failedOnMissing(subject);
  // Removing what is gone already harms nothing, and a default may be meant to fill the gap.
  if (!base || role === "write" || isCaught(subject) || subject.step.op === "default") return undefined;
  const full = [...base, ...path];
  const [earlier, step] =
    earlierSteps(recipe, id).findLast(([other]) => probe(inputsOf({ trace, id: other }), full).hit) ?? [];
  if (!step) return undefined;
  if (step.op === "rename") {
    const [from, to] = [parsePath(step.from), parsePath(step.to)];
    const moved = [...to, ...full.slice(from.length)];
    if (startsWith(full, from) && startsWith(moved, base) && probe(inputsOf(subject), moved).hit) {
      const { fix, paths } = rewritten(subject, lookup, moved.slice(base.length));
      return {
        kind: "gone-earlier",
        message: `Step ${earlier} renamed ${shortPath(from)} to ${shortPath(to)}, and this step sees its result. Write ${paths}.`,
        fix,
      };
    }
  }
  // After a restyling, the near twin is the better advice.
  if (step.op === "renameKeys" || (!failed && !lookup.site)) return undefined;
  return {
    kind: "gone-earlier",
    message: `${shortPath(full)} was there until step ${earlier}, and this step sees that step's result.`,
  };
};

/** The `set` whose value the subject computes, from the input of that `set`. */
function setAround({ recipe, id, step }: Subject): { id: string; step: StepOf<"set"> } | undefined {
  if (step.op === "set") return { id, step };
  const [around] = enclosures(recipe, id);
  return around?.step.op === "set" && live(stepsOfSet(around.step))[0] === step
    ? { id: around.id, step: around.step }
    : undefined;
}

/** `set items[*].total` computes one value, from the whole input, and not one from each item. */
export const setOnEveryItem: Finder = (subject) => {
  const around = setAround(subject);
  const target = parsePath(around?.step.path ?? "$");
  const items = target.slice(0, target.findLastIndex(isSelector) + 1);
  if (!around || items.length === 0 || items.length === target.length) return undefined;

  const inputs = inputsOf(subject);
  const failed = subject.visits.some(({ output }) => !output);
  const reads = lookups(subject).filter(({ base, role }) => base?.length === 0 && role !== "write");
  const isOfItems = (path: Path): boolean => probe(inputs, [...items, ...path]).hit;
  const slip = reads.find(({ path, hit, site }) =>
    startsWith(path, items) ? site?.parent?.type !== "call" || failed : !hit && isOfItems(path),
  );
  if (!slip) return undefined;

  const relative = (path: Path): Path => (startsWith(path, items) ? path.slice(items.length) : path);
  const fromItem = (node: Expression): Expression | undefined => {
    if (node.type !== "path" || !reads.some(({ site }) => site?.node === node)) return undefined;
    const isOuter = !startsWith(node.path, items) && !isOfItems(node.path) && probe(inputs, node.path).hit;
    return isOuter
      ? { ...node, from: { type: "variable", name: "parent" } }
      : { ...node, path: relative(node.path) };
  };
  const inner = expressionsOf(subject).reduce(
    (step, expression) => withNodes(step, expression, fromItem),
    mapPaths(subject.step, ({ path }) => relative(path)),
  );
  const key = target.slice(items.length);
  const steps = around.step.steps?.map((step) => (step === subject.step ? inner : step));
  const set = withFields(subject.step === around.step ? inner : { ...around.step, steps }, {
    path: formatPath(key),
  });
  const isArray = isWildcard(items.at(-1)) && probe(inputs, [...items.slice(0, -1), 0]).hit;
  const over = isArray ? items.slice(0, -1) : items;
  const loop: Step = { op: isArray ? "each" : "replace", path: formatPath(over), steps: [set] };
  return {
    kind: "wrong-scope",
    message: `set computes one value for all of ${shortPath(items)}, from the value around them, so ${shortPath(slip.path)} is not the item's own. Put the step inside ${loop.op} ${shortPath(over)}, and set ${shortPath(key)} there.`,
    fix: fixWith({ ...subject, id: around.id }, "Set it in each item", [loop]),
  };
};

/** The step is written for one record, and receives the list of them. */
export const forOneRecord: Finder = (subject) => {
  const isList = inputsOf(subject).every(({ kind }) => kind === "array");
  const slip = lookups(subject).find(({ site, base, path, hit }) => {
    const readsOne = site
      ? !isCall(site.parent, "sum", "average", "min", "max", "join")
      : subject.step.op === "switch" || (subject.step.op === "pick" && setAround(subject) !== undefined);
    return (
      readsOne &&
      !hit &&
      base?.length === 0 &&
      typeof path[0] === "string" &&
      isList &&
      probe(inputsOf(subject), [EVERY, ...path]).hit
    );
  });
  const around = setAround(subject) ?? subject;
  if (!slip || isCaught(subject) || isSelector(parsePath(around.step.path ?? "$")[0])) return undefined;
  return {
    kind: "inside-array",
    message: `The value is an array, and ${written(slip, slip.path)} is in its items. To run the step on every item, put it inside each.`,
    fix: fixWith({ ...subject, id: around.id }, "Run it on each item", [
      { op: "each", steps: [around.step] },
    ]),
  };
};

/** Some of the values that `$parent` has at a path in an expression. */
function parentValues(subject: Subject, { state, expression: { place } }: Site): Json[] {
  const { recipe, id, step, trace } = subject;
  if (state.loop) return state.loop.current ? [state.loop.current] : [];
  if ("where" in place || loopOf(step, definitionOf(step.op).fields[place.field]!)) return inputsOf(subject);
  const around = enclosures(recipe, id).find((each) => {
    const field = definitionOf(each.step.op).fields.steps;
    return field && loopOf(each.step, field);
  });
  return around ? inputsOf({ trace, id: around.id }) : [];
}

/** A name that is no key here, but a variable, or a key of a value further out. */
export const outerValue: LookupFinder = (subject, lookup) => {
  const { site, path, role, misses } = lookup;
  const from = site?.node.from;
  const variable = from?.type === "variable" ? from.name : undefined;
  if (
    !site ||
    (from && variable !== "parent" && variable !== "root") ||
    misses.some(({ depth }) => depth > 0)
  )
    return undefined;
  // `note ?? $parent.note` asks both on purpose.
  if (
    role === "maybe" &&
    lookups(subject).some((other) => other.hit && other.site?.node.from && samePath(other.path, path))
  )
    return undefined;
  const advise = (name: string, rest: Path, cause: string): Advice | undefined => {
    const start: Expression = { type: "variable", name };
    const mended: Expression = rest.length > 0 ? { type: "path", from: start, path: rest } : start;
    const advice = exchanging(subject, site.expression, site.node, { kind: "wrong-scope", cause, mended });
    return advice.fix && advice;
  };
  const [first] = path;
  const where = `${written(lookup, path)} is not ${from ? "there" : lookup.inItem ? "in the item" : "in this step's value"}`;
  const isVariable = !from && typeof first === "string" && (role === "read" || !isBuiltIn(first));
  return (
    (isVariable
      ? advise(first, path.slice(1), `${first} is read as a key, and a variable starts with $.`)
      : undefined) ??
    (probe(parentValues(subject, site), path).hit
      ? advise("parent", path, `${where}, but in the value around it.`)
      : undefined) ??
    (probe(subject.trace.values.slice(0, 1), path).hit
      ? advise("root", path, `${where}, but in the recipe's input.`)
      : undefined)
  );
};
