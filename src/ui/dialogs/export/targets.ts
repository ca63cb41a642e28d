import type { TypeTarget } from "../../../models/targets.ts";
import type { Language } from "../../kit/highlight.tsx";
import { RECIPE_FILE, type Target } from "./protocol.ts";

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

export const FRAMEWORKS = [
  ["munit", "MUnit (Scala)"],
  ["vitest", "Vitest (TypeScript)"],
] as const;

export const LIBRARY_LABELS: readonly (readonly [TypeTarget, string])[] = [
  ["play-json", "play-json"],
  ["circe", "circe"],
  ["json4s", "json4s"],
  ["spray-json", "spray-json"],
  ["argonaut", "argonaut"],
  ["typescript-types", "TypeScript"],
];

interface Presentation {
  readonly file: string;
  readonly language: Language;
  readonly about: string;
}

const CASE_CLASSES: Presentation = {
  file: "Types.scala",
  language: "scala",
  about: "Case classes and codecs that fit all your samples. Your choices are saved with the recipe.",
};

export const PRESENTATIONS: Readonly<Record<Target, Presentation>> = {
  scala: {
    file: "Transformer.scala",
    language: "scala",
    about: "A transformer for play-json 3.0, on Scala 2.13 or 3. It needs nothing else.",
  },
  typescript: {
    file: "transformer.ts",
    language: "typescript",
    about:
      'It imports the package json-graft. To install nothing, put graft.ts beside it and import "./graft".',
  },
  munit: {
    file: "TransformerSuite.scala",
    language: "scala",
    about: "One test for each sample, which pins what the Scala export gives for it.",
  },
  vitest: {
    file: "transformer.test.ts",
    language: "typescript",
    about: "One test for each sample, which pins what the TypeScript export gives for it.",
  },
  spark: {
    file: "TransformerJob.scala",
    language: "scala",
    about:
      "A job that reads JSON Lines, and writes results to one folder and rejects, with their errors, to another.",
  },
  shell: {
    file: "transform.sh",
    language: "shell",
    about:
      "Runs these steps on a file, with the graft command. The result goes to stdout and errors to stderr.",
  },
  recipe: {
    file: RECIPE_FILE,
    language: "json",
    about: "Drop it on this page to open it again, or give it to graft run.",
  },
  "play-json": CASE_CLASSES,
  circe: CASE_CLASSES,
  json4s: CASE_CLASSES,
  "spray-json": CASE_CLASSES,
  argonaut: CASE_CLASSES,
  "typescript-types": {
    file: "types.ts",
    language: "typescript",
    about: "Types that fit all your samples. Your choices are saved with the recipe.",
  },
};
