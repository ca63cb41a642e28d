import {
  ArrowDownAZ,
  ArrowUpAZ,
  Filter,
  PencilLine,
  Sigma,
  Tally5,
  Trash2,
  type LucideIcon,
} from "lucide-react";
import type { PlainPath } from "../../json/paths/path.ts";
import type { TableColumn } from "../../worker/table.ts";
import type { MenuGroups, MenuItem } from "../kit/menu.tsx";
import { ask } from "../state/ask.ts";
import { offerUndo } from "../state/offer-undo.ts";
import { useRun } from "../state/run.ts";
import { focusStep } from "../state/view.ts";
import { changeRecipe, currentWork } from "../state/work.ts";
import { columnPlace, withColumnAction, type ColumnAction } from "./column-steps.ts";

type TableOf = "input" | "result";

/** A step for a column of the input goes as late as the column still is one, like a step for any value of it. */
async function perform(
  view: TableOf,
  list: PlainPath,
  column: TableColumn,
  action: ColumnAction,
): Promise<void> {
  const before = currentWork().recipe;
  const perRecord = useRun.getState().report?.input.records !== undefined;
  const shown = [...(perRecord ? [] : [...list, 0]), ...column.path];
  const followed =
    view === "input" && column.cell ? (await ask("point", view, column.cell))?.insertAt : undefined;
  const place =
    (followed && columnPlace(followed.index, followed.path, perRecord)) ??
    columnPlace(view === "input" ? 0 : before.steps.length, shown, perRecord)!;
  if (currentWork().recipe !== before) return;
  const { recipe, id, field } = withColumnAction(before, action, place, column);
  changeRecipe(() => recipe);
  if (field) focusStep(id, field);
  else offerUndo(`Step ${id}: ${recipe.steps[Number(id) - 1]!.op} ${column.name}`);
}

/** @param onSort is called when the order of the rows on screen is about to change */
export function columnMenu(
  view: TableOf,
  list: PlainPath,
  column: TableColumn,
  onSort: () => void,
): MenuGroups {
  const item = (label: string, icon: LucideIcon, action: ColumnAction, disabled = false): MenuItem => ({
    label,
    icon,
    disabled,
    run() {
      if (view === "result" && (action === "ascending" || action === "descending")) onSort();
      void perform(view, list, column, action);
    },
  });
  const isField = column.path.length > 0;
  return [
    [
      item("Sort ascending", ArrowDownAZ, "ascending"),
      item("Sort descending", ArrowUpAZ, "descending"),
      item("Filter…", Filter, "filter"),
    ],
    [item("Rename…", PencilLine, "rename", !isField), item("Remove", Trash2, "remove", !isField)],
    [
      item("Count each value", Tally5, "count", !isField),
      item("Totals…", Sigma, "totals", !isField || column.holds === "other"),
    ],
  ];
}
