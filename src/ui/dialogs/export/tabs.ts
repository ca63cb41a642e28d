import { TARGETS, type Target } from "../../../export/targets.ts";
import { TYPE_TARGETS } from "../../../models/targets.ts";

export const TABS = [
  ["scala", "Scala"],
  ["typescript", "TypeScript"],
  ["types", "Types"],
  ["tests", "Tests"],
  ["spark", "Spark"],
  ["shell", "Shell"],
  ["recipe", "Recipe file"],
] as const;
export type Tab = (typeof TABS)[number][0];

function labelled<Name extends Target>(targets: readonly Name[]): (readonly [Name, string])[] {
  return targets.map((target) => [target, TARGETS[target].label]);
}

export const SCALA_FILES = labelled(["scala", "scala-helpers"]);
export const TYPESCRIPT_FORMS = labelled(["typescript-plain", "typescript"]);
export const FRAMEWORKS = labelled(["munit", "vitest"]);
export const LIBRARY_LABELS = labelled(TYPE_TARGETS);
