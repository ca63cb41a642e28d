import { create } from "zustand";
import {
  codeOptionsOf,
  isTypeTarget,
  TARGETS,
  type CodeOption,
  type ExportOptions,
  type Target,
} from "../../../export/targets.ts";
import type { TypeTarget } from "../../../models/targets.ts";
import type { FRAMEWORKS, SCALA_FILES, Tab, TYPESCRIPT_FORMS } from "./tabs.ts";

/** What is chosen in the dialog. */
interface Place {
  readonly tab: Tab;
  readonly scalaFile: (typeof SCALA_FILES)[number][0];
  readonly form: (typeof TYPESCRIPT_FORMS)[number][0];
  readonly library: TypeTarget;
  readonly framework: (typeof FRAMEWORKS)[number][0];
  readonly objectName: string;
  readonly functionName: string;
  readonly packageName: string;
  readonly sharedHelpers: boolean;
}

/** Outlives the dialog, so that it opens where it was left. */
export const usePlace = create<Place>(() => ({
  tab: "scala",
  scalaFile: "scala",
  form: "typescript-plain",
  library: "play-json",
  framework: "munit",
  objectName: "",
  functionName: "",
  packageName: "",
  sharedHelpers: false,
}));

export function targetOf({ tab, scalaFile, form, library, framework, sharedHelpers }: Place): Target {
  if (tab === "scala") return sharedHelpers ? scalaFile : tab;
  return tab === "typescript" ? form : tab === "types" ? library : tab === "tests" ? framework : tab;
}

/** The options that the dialog has fields for. Types are named in their own list. */
export function offeredOptions(target: Target): readonly CodeOption[] {
  return codeOptionsOf(target).filter((option) => option !== "name" || !isTypeTarget(target));
}

/** Which of the two names a target takes. */
export function nameField(target: Target): "objectName" | "functionName" {
  return TARGETS[target].language === "scala" ? "objectName" : "functionName";
}

export function optionsOf(place: Place): Pick<ExportOptions, CodeOption> {
  const target = targetOf(place);
  const offered = offeredOptions(target);
  const typed = (option: CodeOption, text: string): string | undefined =>
    (offered.includes(option) && text.trim()) || undefined;
  return {
    name: typed("name", place[nameField(target)]),
    packageName: typed("packageName", place.packageName),
    sharedHelpers: offered.includes("sharedHelpers") && place.sharedHelpers,
  };
}
