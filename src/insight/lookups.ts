import { isDescent, type Path, type Segment } from "../json/paths/path.ts";
import type { Json } from "../json/values/value.ts";
import { enclosures } from "../engine/recipe/step-ids.ts";
import { checkRecipe } from "../engine/compile.ts";
import { fixWith, type Hint, type Subject } from "./hint.ts";
import { probe, type Probe } from "./probe.ts";
import { mapPaths, pathUses, type PathUse } from "./step-paths.ts";

// What a step's paths found in the values that it received.

interface Lookup extends PathUse, Probe {
  /** From what the step receives. */
  readonly full: Path;
}

const knownLookups = new WeakMap<Subject, Lookup[]>();

export function inputsOf({ visits }: Subject): Json[] {
  return visits.map((visit) => visit.input);
}

export function lookups(subject: Subject): Lookup[] {
  let known = knownLookups.get(subject);
  if (!known) {
    known = pathUses(subject.step).map((use) => {
      const full = [...use.base, ...use.path];
      return { ...use, full, ...probe(inputsOf(subject), full) };
    });
    knownLookups.set(subject, known);
  }
  return known;
}

export function fruitless(subject: Subject): Lookup[] {
  return lookups(subject).filter(({ role, hit }) => role !== "write" && !hit);
}

export function keyOf(segment: Segment | undefined): string | undefined {
  return isDescent(segment) ? segment.descend : typeof segment === "string" ? segment : undefined;
}

/** The fix that rewrites the subject's paths, unless the step would refuse the new ones. */
export function rewritten(subject: Subject, label: string, rewrite: (use: PathUse) => Path): Hint["fix"] {
  const fix = fixWith(subject, label, [mapPaths(subject.step, rewrite)])!;
  return checkRecipe(fix.recipe).length === 0 ? fix : undefined;
}

/** Whether a later branch of an orElse deals with the step's failure. */
export function isCaught({ recipe, id }: Subject): boolean {
  return enclosures(recipe, id).some(
    ({ step, branch }) => step.op === "orElse" && branch! < step.branches!.length - 1,
  );
}

/** Whether the step itself failed on something missing. */
export function failedOnMissing({ visits, id }: Subject): boolean {
  return visits.some(({ errors }) => errors[0]?.step === id && errors[0].key === "error.path.missing");
}
