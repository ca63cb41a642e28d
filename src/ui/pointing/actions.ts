import {
  ArrowDownUp,
  Asterisk,
  Braces,
  Calendar,
  CaseSensitive,
  Check,
  CopyMinus,
  Crosshair,
  Filter,
  Hash,
  ListChecks,
  ListStart,
  PencilLine,
  Plus,
  Repeat,
  Rows3,
  ShieldCheck,
  Sigma,
  Trash2,
  Wand2,
  type LucideIcon,
} from "lucide-react";
import type { Step } from "../../engine/recipe/recipe.ts";
import { formatPath, isWildcard, type Path, type PlainPath } from "../../json/paths/path.ts";
import type { Kind } from "../../json/values/value.ts";
import type { Pointed } from "../../worker/protocol.ts";
import { rowsForFields, type CheckRow } from "../checks/check-rows.ts";
import { ask } from "../state/ask.ts";

/** The field to type in next, of a new step or of one inside it. */
export interface Then {
  readonly inner?: string;
  readonly field: string;
}

/** Something to do with the value that is pointed at: a new step, or new rows in the Checks card. */
export type Action = { readonly label: string; readonly icon: LucideIcon } & (
  { readonly step: Step; readonly then?: Then } | { checks(): Promise<CheckRow[] | undefined> }
);

const BLANKS: Record<Kind, string> = {
  string: '""',
  number: "0",
  boolean: "false",
  null: '""',
  array: "[]",
  object: "{}",
};

/** @param record where the records are that hold the list. The rows take the place of the list of records. */
function unnestStep(record: Path, list: Path): Step {
  const step: Step = { op: "unnest", path: formatPath(list) };
  const place = isWildcard(record.at(-1)) ? record.slice(0, -1) : record;
  return place.length === 0 ? step : { op: "replace", path: formatPath(place), steps: [step] };
}

/** The everyday actions, and the ones that suit this kind of value. */
export function actionsFor(
  { kind, preview, insertAt, checkAt }: Pointed,
  widen: (path: PlainPath) => Path,
): { first: Action[]; more: Action[] } {
  const at = widen(insertAt.path);
  const inRecord = at.slice(at.findLastIndex((segment) => typeof segment !== "string") + 1);
  const path = formatPath(at);
  const here = at.length > 0 ? { path } : {};
  const when = (holds: boolean, ...actions: Action[]): Action[] => (holds ? actions : []);
  const checked = widen(checkAt.path);
  const check = (required: boolean) => async (): Promise<CheckRow[]> => [
    { path: formatPath(checked), required, type: kind === "null" ? undefined : kind, rules: [] },
  ];
  const shape = async (): Promise<CheckRow[] | undefined> => {
    const fields = await ask("sampleShape", checkAt.index, checked);
    return fields && rowsForFields(fields);
  };
  const inner = (field: string): Then => ({ inner: ".1", field });
  const change: Action = {
    label: "Change",
    icon: Wand2,
    step: { op: "replace", path, steps: [{ op: "compute", expression: "$" }] },
    then: inner("expression"),
  };
  return {
    first: [
      ...when(
        at.length > 0,
        { label: "Keep", icon: Check, step: { op: "keep", paths: [path] } },
        { label: "Remove", icon: Trash2, step: { op: "remove", paths: [path] } },
      ),
      ...when(typeof at.at(-1) === "string", {
        label: "Rename",
        icon: PencilLine,
        step: { op: "rename", from: path, to: path },
        then: { field: "to" },
      }),
      ...when(at.length > 0, {
        label: "Default",
        icon: Plus,
        step: { op: "default", path, value: BLANKS[kind] },
        then: { field: "value" },
      }),
      { label: "Require", icon: Asterisk, checks: check(true) },
      change,
      ...when(kind === "object" || kind === "array", {
        label: "Require this shape",
        icon: ListChecks,
        checks: shape,
      }),
    ],
    more: [
      ...when(at.length > 0, { label: "Take only this value", icon: Crosshair, step: { op: "pick", path } }),
      ...when(at.length > 0, {
        label: "Check it if present",
        icon: ShieldCheck,
        checks: check(false),
      }),
      ...when(
        kind === "object",
        {
          label: "Add a field",
          icon: Plus,
          step: { op: "default", path: formatPath([...at, "name"]), value: '""' },
          then: { field: "path" },
        },
        {
          label: "Restyle its keys",
          icon: CaseSensitive,
          step: { op: "renameKeys", ...here, style: "camel" },
          then: { field: "style" },
        },
        { label: "Drop its nulls", icon: Trash2, step: { op: "dropEmpty", ...here } },
      ),
      ...when(
        kind === "array",
        { label: "Do something to each item", icon: Repeat, step: { op: "each", ...here, steps: [] } },
        {
          label: "Filter its items",
          icon: Filter,
          step: { op: "filter", ...here, where: "" },
          then: { field: "where" },
        },
        { label: "Sort its items", icon: ArrowDownUp, step: { op: "sort", ...here }, then: { field: "by" } },
        {
          label: "Take the first or last items",
          icon: ListStart,
          step: { op: "take", ...here, count: 10 },
          then: { field: "count" },
        },
        {
          label: "Count and total its items",
          icon: Sigma,
          step: { op: "totals", ...here, by: [""], count: "count" },
          then: { field: "by" },
        },
        { label: "Drop its duplicates", icon: CopyMinus, step: { op: "distinct", ...here } },
      ),
      ...when(kind === "array" && inRecord.length > 0, {
        label: "One row for each item",
        icon: Rows3,
        step: unnestStep(at.slice(0, at.length - inRecord.length), inRecord),
      }),
      ...when(/^"\d{4}-\d\d-\d\d/.test(preview), {
        label: "Change the date's format",
        icon: Calendar,
        step: { op: "date", ...here, to: "dd.MM.yyyy" },
        then: { field: "to" },
      }),
      ...when(kind === "string", {
        label: "Convert to a number",
        icon: Hash,
        step: { op: "convert", ...here, to: "number" },
      }),
      ...when(/^"[{[]/.test(preview), {
        label: "Read the JSON in it",
        icon: Braces,
        step: { op: "convert", ...here, to: "json" },
      }),
      ...when(kind === "number" || kind === "boolean", {
        label: "Convert to text",
        icon: CaseSensitive,
        step: { op: "convert", ...here, to: "text" },
      }),
    ],
  };
}
