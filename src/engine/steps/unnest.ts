import { isKeyPath, isWildcard, type KeyPath, type Path } from "../../json/paths/path.ts";
import { valueAtPath } from "../../json/paths/select.ts";
import { jsonArray } from "../../json/values/build.ts";
import { KeyList } from "../../json/values/key-list.ts";
import { isContainer, JsonObject, type Json } from "../../json/values/value.ts";
import type { Context } from "../context.ts";
import { define } from "../declaration/definition.ts";
import { PATH } from "../declaration/fields.ts";
import { failAt, Failure, wrongKind } from "../issues/failure.ts";
import { asRecord, forEachItem } from "./items.ts";
import { Rows, widened } from "./rows.ts";

/** The record without the value at `path`, and without the parents that this leaves empty. */
function withoutPath(record: JsonObject, path: KeyPath): JsonObject {
  const key = path[0]!;
  if (path.length === 1) return record.without(key);
  const child = record.get(key);
  if (child?.kind !== "object") return record;
  const left = withoutPath(child, path.slice(1));
  return left.length === 0 && child.length > 0 ? record.without(key) : record.with(key, left);
}

/** The keys that lead from one record to its list. A leading `[*]`, as pointing writes it, means each record. */
export function unnestKeys(path: Path): KeyPath | undefined {
  const keys = isWildcard(path[0]) ? path.slice(1) : path;
  return keys.length > 0 && isKeyPath(keys) ? keys : undefined;
}

export const unnest = define({
  title: "One row for each item",
  group: "Arrays",
  help: "Gives one row for each item of the list at the path, with the fields of its record. It takes a list of records, or one record. An item's field whose name is taken gets the list's name before it, as in stops_id, and an item that is no object stands under the list's name.",
  keywords: "explode unwind denormalize rows flatMap table",
  fields: {
    path: { ...PATH, label: "List in each record" },
    keepEmpty: { kind: "flag", label: "Keep records without items", fallback: false },
  },
  example: {
    fields: { path: "$.stops" },
    input: '[{"van":1,"stops":[{"at":"a"},{"at":"b"}]}]',
    output: '[{"van":1,"at":"a"},{"van":1,"at":"b"}]',
  },
  compile({ path, keepEmpty }, site) {
    const keys =
      unnestKeys(path) ??
      site.refuse(
        "path",
        "Name the list inside one record by its keys, such as stops. For a list inside that, add a second unnest",
      );
    const name = keys.at(-1)!;
    const [onlyName, prefix] = [new KeyList([name]), `${name}_`];
    const addRows = (value: Json, rows: Rows, context: Context): Failure | undefined => {
      const record = asRecord(value, site);
      if (record instanceof Failure) return record;
      const list = valueAtPath(record, keys);
      if (list && list.kind !== "array" && list.kind !== "null")
        return wrongKind(site.id, list, "array").under(keys);
      const own = withoutPath(record, keys);
      if (list?.kind !== "array" || list.length === 0) {
        if (keepEmpty) return rows.add(own);
        const says = (): string => "is missing, so its record gives no row";
        if (!list) context.warnings.push(...failAt(site.id, record, keys, "warning.skipped", says).issues);
        return undefined;
      }
      const failure = forEachItem(list, context, (item) =>
        rows.add(
          widened(
            own,
            item.kind === "object" ? item : new JsonObject(onlyName, [item], undefined, 0),
            prefix,
            item,
            site,
          ),
        ),
      );
      return failure?.under(keys);
    };
    return (value, context) => {
      if (!isContainer(value)) return wrongKind(site.id, value, "array", ["object"]);
      const rows = new Rows(value, site, context);
      const failure =
        value.kind === "array"
          ? forEachItem(value, context, (record) => addRows(record, rows, context))
          : addRows(value, rows, context);
      return failure ?? jsonArray(rows.all, value);
    };
  },
});
