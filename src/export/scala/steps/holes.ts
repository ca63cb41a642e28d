import type { Field } from "../../../engine/declaration/fields.ts";
import { definitionOf, type Op } from "../../../engine/steps/index.ts";
import { holesOf } from "../template.ts";
import type { Notation, StepForm } from "./form.ts";

/** A hole of a form, with the field that fills it. */
export interface Hole {
  readonly name: string;
  readonly field: string;
  readonly notation: Notation;
  /** It takes each entry of a list as an argument of its own. */
  readonly spreads: boolean;
}

const USUAL_NOTATIONS: Partial<Record<Field["kind"], Notation>> = {
  path: "segments",
  paths: "segments",
  value: "json",
  values: "json",
  count: "plain",
  flag: "plain",
  choice: "word",
  regex: "regex",
  expression: "expression",
  sortKeys: "sortKey",
  steps: "steps",
};

/** The holes of one of a form's templates that fields fill. */
export function holesIn(template: string, form: StepForm, op: Op): Hole[] {
  const { fields } = definitionOf(op);
  return holesOf(template).flatMap((name) => {
    const field = name.replace(/\d$/, "");
    if (!Object.hasOwn(fields, field)) return [];
    const notation = form.as?.[name] ?? USUAL_NOTATIONS[fields[field]!.kind] ?? "text";
    return { name, field, notation, spreads: new RegExp(`\\$\\$${name}\\b`).test(template) };
  });
}
