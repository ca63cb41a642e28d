import { printExpression } from "../../engine/expression/print.ts";
import type { Recipe, Step } from "../../engine/recipe/recipe.ts";
import { EVERY, formatPath, type Path, type PlainPath } from "../../json/paths/path.ts";
import type { TableColumn } from "../../worker/table.ts";

/** Where a column's values are, after the first `index` steps. */
export interface ColumnPlace {
  readonly index: number;
  /** Nothing if the steps run on each record by itself. */
  readonly list: Path | undefined;
  /** Within a record. */
  readonly field: PlainPath;
}

/** @param cell the path of one of the column's cells, within its record if the steps run on each */
export function columnPlace(index: number, cell: PlainPath, perRecord: boolean): ColumnPlace | undefined {
  if (perRecord) return { index, list: undefined, field: cell };
  const row = cell.findLastIndex((segment) => typeof segment === "number");
  const list = cell.slice(0, row).map((segment) => (typeof segment === "number" ? EVERY : segment));
  return row < 0 ? undefined : { index, list, field: cell.slice(row + 1) };
}

export type ColumnAction = "ascending" | "descending" | "filter" | "rename" | "remove" | "count" | "totals";

type Content = Pick<TableColumn, "holds" | "hasGaps">;

/** The steps for an action, and the field of the last one that the user will want to change. */
function stepsFor(
  action: ColumnAction,
  place: ColumnPlace,
  { holds, hasGaps }: Content,
): [Step[], field?: string] {
  const { list = [], field } = place;
  const here = list.length > 0 ? { path: formatPath(list) } : {};
  const key = formatPath(field);
  const inRecord = formatPath(place.list ? [...list, EVERY, ...field] : field);
  const read = printExpression({ type: "path", path: field });
  const valueOr = (gap: string): string => {
    if (holds !== "digits") return hasGaps ? `${read} ?? ${gap}` : read;
    // As text, "10" would come before "9".
    return hasGaps ? `if ${read} ?? '' == '' then ${gap} else number(${read})` : `number(${read})`;
  };
  const value = valueOr("null");
  switch (action) {
    case "ascending":
      return [[{ op: "sort", ...here, by: value }]];
    case "descending":
      return [[{ op: "sort", ...here, by: value, order: "descending" }]];
    case "filter": {
      const amount = holds === "digits" && hasGaps ? `(${valueOr("0")})` : valueOr("0");
      const where =
        holds !== "other" ? `${amount} > 0` : hasGaps ? `${valueOr("''")} != ''` : `${read} != null`;
      return [[{ op: "filter", ...here, where }], "where"];
    }
    case "rename":
      return [[{ op: "rename", from: inRecord, to: inRecord }], "to"];
    case "remove":
      return [[{ op: "remove", paths: [inRecord] }]];
    case "count":
      return [[{ op: "totals", ...here, by: [key], count: "count" }]];
    case "totals": {
      const convert: Step = hasGaps
        ? { op: "each", ...here, steps: [{ op: "set", path: key, expression: value }] }
        : { op: "convert", path: formatPath([...list, EVERY, ...field]), to: "number" };
      return [
        [...(holds === "digits" ? [convert] : []), { op: "totals", ...here, count: "count", sum: [key] }],
        "by",
      ];
    }
  }
}

/**
 * The recipe with an action's steps in it. An action on the whole list makes one list of records that were run one
 * by one, and the steps so far go on running on each.
 */
export function withColumnAction(
  recipe: Recipe,
  action: ColumnAction,
  place: ColumnPlace,
  content: Content,
): { recipe: Recipe; id: string; field?: string } {
  const [added, field] = stepsFor(action, place, content);
  const joins = !place.list && action !== "rename" && action !== "remove";
  const part = (steps: readonly Step[]): readonly Step[] =>
    joins && steps.length > 0 ? [{ op: "each", steps }] : steps;
  const upTo = [...part(recipe.steps.slice(0, place.index)), ...added];
  const steps = [...upTo, ...part(recipe.steps.slice(place.index))];
  const input = joins ? { ...recipe.input, asList: true } : recipe.input;
  return { recipe: { ...recipe, steps, input }, id: String(upTo.length), field };
}
