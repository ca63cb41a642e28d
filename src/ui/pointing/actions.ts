import {
  ArrowDownUp,
  Asterisk,
  Braces,
  CaseSensitive,
  Check,
  Crosshair,
  Filter,
  Hash,
  PencilLine,
  Plus,
  Repeat,
  ShieldCheck,
  Trash2,
  Wand2,
  type LucideIcon,
} from "lucide-react";
import type { Step } from "../../engine/recipe/recipe.ts";
import { formatPath, type Path } from "../../json/paths/path.ts";
import type { Kind } from "../../json/values/value.ts";
import type { Pointed } from "../../worker/protocol.ts";

/** Something to do with the value that is pointed at. */
export interface Action {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly step: Step;
  /** The field to type in next, of the step or of one inside it. */
  readonly then?: { readonly inner?: string; readonly field: string };
}

const BLANKS: Record<Kind, string> = {
  string: '""',
  number: "0",
  boolean: "false",
  null: '""',
  array: "[]",
  object: "{}",
};

/** The everyday actions, and the ones that suit this kind of value. */
export function actionsFor(at: Path, { kind, preview }: Pointed): { first: Action[]; more: Action[] } {
  const path = formatPath(at);
  const here = at.length > 0 ? { path } : {};
  const when = (holds: boolean, ...actions: Action[]): Action[] => (holds ? actions : []);
  const typed: Step[] = kind === "null" ? [] : [{ op: "expect", type: kind }];
  const inner = (field: string): Action["then"] => ({ inner: ".1", field });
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
      { label: "Require", icon: Asterisk, step: { op: "check", path, steps: typed } },
      change,
    ],
    more: [
      ...when(at.length > 0, { label: "Take only this value", icon: Crosshair, step: { op: "pick", path } }),
      ...when(at.length > 0, {
        label: "Check it if present",
        icon: ShieldCheck,
        step: { op: "optional", path, steps: typed },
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
      ),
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
