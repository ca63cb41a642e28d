import type { Model } from "../models/model.ts";
import { TYPE_TARGET_INFO, type TypeSource, type TypeTarget } from "../models/targets.ts";

// What can be exported. This file imports no exporter, so that the page can list the targets cheaply.

export const RECIPE_FILE = "recipe.graft.json";

export interface TargetInfo {
  /** What a menu calls it. */
  readonly label: string;
  /** The name of its download. */
  readonly file: string;
  readonly language: "scala" | "typescript" | "shell" | "json";
  readonly about: string;
}

const RECIPE_TARGETS = {
  scala: {
    label: "The transformer",
    file: "Transformer.scala",
    language: "scala",
    about: "A transformer for play-json 2.9 to 3.0, on Scala 2.12, 2.13 or 3. It needs nothing else.",
  },
  "scala-helpers": {
    label: "The shared helpers",
    file: "GraftHelpers.scala",
    language: "scala",
    about:
      "The one file that all exports with shared helpers in its package use. It is the same for every recipe.",
  },
  munit: {
    label: "MUnit (Scala)",
    file: "TransformerSuite.scala",
    language: "scala",
    about: "One test for each sample, which pins what the Scala export gives for it.",
  },
  spark: {
    label: "Spark",
    file: "TransformerJob.scala",
    language: "scala",
    about:
      "A job that reads JSON Lines, and writes results to one folder and rejects, with their errors, to another.",
  },
  "typescript-plain": {
    label: "Plain function",
    file: "transform.ts",
    language: "typescript",
    about: "One function on parsed values, with no import. It works in JavaScript's numbers and key order.",
  },
  typescript: {
    label: "Lossless, with the library",
    file: "transformer.ts",
    language: "typescript",
    about:
      'Keeps every digit and the order of keys. It imports the package json-graft. To install nothing, put graft.ts beside it and import "./graft".',
  },
  vitest: {
    label: "Vitest (TypeScript)",
    file: "transformer.test.ts",
    language: "typescript",
    about: "One test for each sample, which pins what the lossless TypeScript export gives for it.",
  },
  shell: {
    label: "Shell",
    file: "transform.sh",
    language: "shell",
    about:
      "Runs these steps on a file, with the graft command. The result goes to stdout and errors to stderr.",
  },
  recipe: {
    label: "Recipe file",
    file: RECIPE_FILE,
    language: "json",
    about: "Drop it on this page to open it again, or give it to graft run.",
  },
} as const satisfies Record<string, TargetInfo>;

export type RecipeTarget = keyof typeof RECIPE_TARGETS;

/** As `graft export --to` names them. */
export type Target = RecipeTarget | TypeTarget;

export const TARGETS: Readonly<Record<Target, TargetInfo>> = { ...RECIPE_TARGETS, ...TYPE_TARGET_INFO };
export const TARGET_NAMES = Object.keys(TARGETS) as readonly Target[];

export function isTypeTarget(target: Target): target is TypeTarget {
  return Object.hasOwn(TYPE_TARGET_INFO, target);
}

/** The options that change the code of some targets. */
export type CodeOption = "name" | "packageName" | "sharedHelpers";

export function codeOptionsOf(target: Target): readonly CodeOption[] {
  if (target === "shell" || target === "recipe") return [];
  if (target === "scala-helpers") return ["packageName"];
  if (TARGETS[target].language !== "scala") return ["name"];
  return isTypeTarget(target) ? ["name", "packageName"] : ["name", "packageName", "sharedHelpers"];
}

/** The name of the download, which follows that of the object or the function in it. */
export function fileOf(target: Target, name: string | undefined): string {
  const { file } = TARGETS[target];
  return name && codeOptionsOf(target).includes("name")
    ? file.replace(/^transform(?:er)?/i, () => name)
    : file;
}

export interface ExportOptions {
  /** Of the Scala object, the exported function or constant, or the outermost type. */
  readonly name?: string;
  readonly packageName?: string;
  /** Leaves the Scala helpers to the file of the target `scala-helpers`. */
  readonly sharedHelpers?: boolean;
  /** What the types describe. */
  readonly from?: TypeSource;
  /** The sample on screen. */
  readonly sampleIndex?: number;
}

export interface Exported {
  readonly code: string;
  /** Where the code may not do what the page shows. */
  readonly differences?: readonly string[];
  readonly notes?: readonly string[];
  /** What types were printed from. */
  readonly model?: Model;
}
