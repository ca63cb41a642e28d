import { parsePath } from "../json/paths/parse-path.ts";
import { EVERY, formatPath, isPlain, shortPath, startsWith } from "../json/paths/path.ts";
import { checkRecipe } from "../engine/compile.ts";
import { definitionOf, fieldValue, isOneOf } from "../engine/steps/index.ts";
import { earlierSteps, fixWith, type Finder } from "./hint.ts";
import { failedOnMissing, fruitless, inputsOf, isCaught, lookups, rewritten } from "./lookups.ts";
import { probe } from "./probe.ts";

// A key that is plain to see in the input, and that a step still does not find.

/** Text in quotes, which is passed over, or names that hyphens join, with the dot before them. */
const HYPHENATED = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|(\.?)([\p{L}_][\p{L}\p{N}_]*(?:-[\p{L}\p{N}_]+)+)/gu;

export const hyphenatedKey: Finder = (subject) => {
  const { step } = subject;
  if (!failedOnMissing(subject)) return undefined;
  const parents = fruitless(subject).flatMap(({ misses }) => misses.map((miss) => miss.parent));
  const isKey = (name: string): boolean =>
    parents.some((parent) => parent.kind === "object" && parent.get(name));
  for (const [field, { kind }] of Object.entries(definitionOf(step.op).fields)) {
    if (kind !== "expression" || fieldValue(step, field) === undefined) continue;
    let key: string | undefined;
    const mended = (fieldValue(step, field) as string).replace(
      HYPHENATED,
      (whole, dot: string, name?: string) => {
        if (!name || !isKey(name)) return whole;
        key ??= name;
        return formatPath([name]).slice(dot ? 1 : 0);
      },
    );
    if (key === undefined) continue;
    const fix = fixWith(subject, "Quote the key", [{ ...step, [field]: mended }])!;
    return {
      kind: "hyphenated-key",
      message: `In an expression, ${key} is a subtraction. For the key, write ${formatPath([key])}.`,
      ...(checkRecipe(fix.recipe).length === 0 && { fix }),
    };
  }
  return undefined;
};

export const insideArray: Finder = (subject) => {
  const { step, visits } = subject;
  if (isCaught(subject) || isOneOf(step, "put", "copyFrom", "fail", "switch")) return undefined;
  const failed = visits.some(({ errors }) => errors[0]?.step === subject.id);
  for (const { base, path, role, hit, misses } of lookups(subject)) {
    if (hit || base.length > 0 || (role === "expression" && !failed)) continue;
    const miss = misses.find(
      ({ parent, depth }) => parent.kind === "array" && typeof path[depth] === "string",
    );
    // Where the place is an object in some values and an array in others, the path is meant for the objects.
    if (!miss || misses.some(({ parent, depth }) => depth >= miss.depth && parent.kind === "object"))
      continue;
    const array = path.slice(0, miss.depth);
    const wanted = path.toSpliced(miss.depth, 0, EVERY);
    const inItems = probe(inputsOf(subject), wanted);
    const creates = role === "write" || step.op === "default";
    if (!inItems.hit && !(creates && inItems.misses.some(({ parent }) => parent.kind === "object"))) continue;
    return {
      kind: "inside-array",
      message: `${array.length > 0 ? shortPath(array) : "The value"} is an array. To reach every item, write ${shortPath(wanted)}.`,
      fix: rewritten(subject, `Use ${shortPath(wanted)}`, (use) =>
        use.base.length === 0 && startsWith(use.path, array) && typeof use.path[miss.depth] === "string"
          ? use.path.toSpliced(miss.depth, 0, EVERY)
          : use.path,
      ),
    };
  }
  return undefined;
};

export const goneEarlier: Finder = (subject) => {
  const { recipe, id, trace } = subject;
  if (isCaught(subject)) return undefined;
  const failed = failedOnMissing(subject);
  for (const { full, base, role, exhaustive } of fruitless(subject)) {
    // Removing what is gone already harms nothing, and a default may be meant to fill the gap.
    if (!exhaustive || subject.step.op === "default" || (role === "expression" && !failed)) continue;
    if (isOneOf(subject.step, "remove", "prune") && !failed) continue;
    const culprit = earlierSteps(recipe, id).findLast(([earlier]) => {
      const inputs = trace.steps.get(earlier)?.visits.map((visit) => visit.input) ?? [];
      return probe(inputs, full).hit;
    });
    if (!culprit) continue;
    const [earlier, step] = culprit;
    if (step.op === "rename") {
      const [from, to] = [step.from, step.to].map((text) => parsePath(text as string));
      const moved = [...to!, ...full.slice(from!.length)];
      if (base.length === 0 && startsWith(full, from!) && probe(inputsOf(subject), moved).hit) {
        return {
          kind: "gone-earlier",
          message: `Step ${earlier} renamed ${shortPath(from!)} to ${shortPath(to!)}, and this step sees its result.`,
          fix: rewritten(subject, `Use ${shortPath(moved)}`, (use) =>
            use.base.length === 0 && use.role !== "write" && startsWith(use.path, from!)
              ? [...to!, ...use.path.slice(from!.length)]
              : use.path,
          ),
        };
      }
    }
    // After a restyling, the near twin is the better advice.
    if (step.op === "renameKeys" || !failed || !isPlain(full)) continue;
    return {
      kind: "gone-earlier",
      message: `${shortPath(full)} was there until step ${earlier}, and this step sees that step's result.`,
    };
  }
  return undefined;
};
