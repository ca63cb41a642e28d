import type { TargetInfo } from "../export/targets.ts";

function caseClasses(label: string): TargetInfo {
  return {
    label,
    file: "Types.scala",
    language: "scala",
    about: "Case classes and codecs that fit all your samples. Your choices are saved with the recipe.",
  };
}

/** The command and the page offer whatever is listed here. */
export const TYPE_TARGET_INFO = {
  "play-json": caseClasses("play-json"),
  circe: caseClasses("circe"),
  json4s: caseClasses("json4s"),
  "spray-json": caseClasses("spray-json"),
  argonaut: caseClasses("argonaut"),
  "typescript-types": {
    label: "TypeScript",
    file: "types.ts",
    language: "typescript",
    about: "Types that fit all your samples. Your choices are saved with the recipe.",
  },
} as const satisfies Record<string, TargetInfo>;

export type TypeTarget = keyof typeof TYPE_TARGET_INFO;
export const TYPE_TARGETS = Object.keys(TYPE_TARGET_INFO) as readonly TypeTarget[];

/** Which side of the recipe the types describe. */
export const TYPE_SOURCES = ["results", "inputs"] as const;
export type TypeSource = (typeof TYPE_SOURCES)[number];
