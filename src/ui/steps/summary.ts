import type { Field, FieldValue } from "../../engine/declaration/fields.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, fieldValue } from "../../engine/steps/index.ts";
import { tryParsePath } from "../../json/paths/parse-path.ts";
import { shortPath } from "../../json/paths/path.ts";

/** A stored path as people type it. */
export function typedPath(stored: string): string {
  const path = tryParsePath(stored);
  return path ? shortPath(path) : stored;
}

/** Whether a field is shown in the form, and not as cards of its own. */
export function isFormField({ kind }: Field, { branches }: Step): boolean {
  // The values of a step with branches are their tags, and stand with them.
  return kind !== "steps" && kind !== "branches" && !(kind === "values" && branches);
}

function spell(value: FieldValue, field: Field): string {
  switch (field.kind) {
    case "path":
      return typedPath(value as string);
    case "paths":
      return (value as string[]).map(typedPath).join(", ");
    case "texts":
    case "values":
    case "sortKeys":
      return (value as string[]).join(", ");
    case "choice":
      return field.options![value as string] ?? String(value);
    case "flag":
      return value ? "yes" : "no";
    case "text":
      return /^\w/.test(value as string) ? (value as string) : JSON.stringify(value);
    default:
      return String(value);
  }
}

const LONGEST_END = 24;

/** A path as its start and its last key. The key says the most, so it is the start that is cut to fit. */
export function splitAtLastKey(path: string): [start: string, end: string] {
  const last = /(?:\.+[^.[\s]+|\['(?:[^'\\]|\\.)*'\]|[^.[\]\s]+)(?:\[[^'\]]*\])*$/u.exec(path)?.[0] ?? "";
  const end = [...last].slice(-LONGEST_END).join("");
  return [path.slice(0, path.length - end.length), end];
}

const LONGEST_TEXT = 200;
const SIGNS: Readonly<Record<string, string>> = { to: "→", value: "=", expression: "=" };

/** A step's fields on one line: each with the word or sign that leads it in, if it needs one. */
export function summarize(step: Step): { lead: string; text: string; isPath: boolean }[] {
  const given = Object.entries(definitionOf(step.op).fields).filter(
    ([name, field]) =>
      isFormField(field, step) &&
      fieldValue(step, name) !== undefined &&
      JSON.stringify(fieldValue(step, name)) !== JSON.stringify(field.fallback),
  );
  return given.map(([name, field], position) => {
    const obvious = position === 0 && (field.fallback === undefined || field.kind === "path");
    const lead = obvious ? "" : ((position > 0 ? SIGNS[name] : undefined) ?? field.label.toLowerCase());
    const text = spell(fieldValue(step, name)!, field) || "…";
    const isPath = field.kind === "path" || field.kind === "paths";
    return { lead, isPath, text: text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text };
  });
}

/** The same as plain text. With no colour to tell many fields apart, commas do. */
export function summaryText(step: Step): string {
  const parts = summarize(step).map(({ lead, text }) => `${lead} ${text}`.trimStart());
  return parts.join(parts.length > 2 ? ", " : " ");
}
