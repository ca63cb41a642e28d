import type { TargetInfo } from "../export/targets.ts";

function caseClasses(label: string): TargetInfo {
  return {
    label,
    file: "Types.scala",
    language: "scala",
    about: "Case classes and codecs that fit all your samples. Your choices are saved with the recipe.",
  };
}

function unmaintained(library: string): TargetInfo {
  return caseClasses(`${library} (no longer maintained)`);
}

/** The command and the page offer whatever is listed here. */
export const TYPE_TARGET_INFO = {
  "play-json": caseClasses("play-json"),
  circe: caseClasses("circe"),
  jackson: caseClasses("Jackson"),
  jsoniter: caseClasses("jsoniter-scala"),
  json4s: caseClasses("json4s"),
  "spray-json": caseClasses("spray-json"),
  argonaut: caseClasses("argonaut"),
  elastic4s: caseClasses("elastic4s"),
  "typescript-types": {
    label: "TypeScript",
    file: "types.ts",
    language: "typescript",
    about: "Types that fit all your samples. Your choices are saved with the recipe.",
  },
  "json-schema": {
    label: "JSON Schema",
    file: "schema.json",
    language: "json",
    about: "A schema of draft 2020-12 that fits all your samples and has the recipe's checks.",
  },
  "lift-json": unmaintained("lift-json"),
  "scala-json-parser": unmaintained("scala.util.parsing.json"),
  pickling: unmaintained("scala-pickling"),
} as const satisfies Record<string, TargetInfo>;

export type TypeTarget = keyof typeof TYPE_TARGET_INFO;
export const TYPE_TARGETS = Object.keys(TYPE_TARGET_INFO) as readonly TypeTarget[];

/** Which side of the recipe the types describe. */
export const TYPE_SOURCES = ["results", "inputs"] as const;
export type TypeSource = (typeof TYPE_SOURCES)[number];
