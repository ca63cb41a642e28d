import { isPlain, type Path, type PlainPath } from "../../json/paths/path.ts";
import { pathReader } from "../../json/paths/path-reader.ts";
import { jsonArray, jsonNull, jsonNumber } from "../../json/values/build.ts";
import { compareJson, ValueMap } from "../../json/values/compare.ts";
import { KeyList } from "../../json/values/key-list.ts";
import { Derivation, JsonObject, type Json, type JsonNumber } from "../../json/values/value.ts";
import { inPlace, type Site } from "../declaration/definition.ts";
import { PATHS } from "../declaration/fields.ts";
import { calculate } from "../expression/arithmetic.ts";
import { attempt, Failure, wrongKind } from "../issues/failure.ts";
import { forEachItem, onArray } from "./items.ts";

const MEASURES = ["sum", "average", "least", "greatest"] as const;

/** One field of a row of totals. */
export interface Column {
  readonly name: string;
  readonly kind: "by" | "count" | (typeof MEASURES)[number];
  /** From an item to the value. Empty for the count. */
  readonly path: Path;
}

/**
 * The fields of a row, in order. Each is named by its path's last key. Where that would give two one name, a key is
 * named by all keys of its path, and a total has its kind added: `kg_sum`, `kg_average`.
 */
export function totalsColumns(
  fields: Readonly<Record<"by" | (typeof MEASURES)[number], readonly Path[]>> & { readonly count: string },
): Column[] {
  const keysOf = (path: Path): string[] => path.filter((segment) => typeof segment === "string");
  const of = (kind: Exclude<Column["kind"], "count">): Column[] =>
    fields[kind].map((path) => ({ kind, path, name: keysOf(path).at(-1) ?? (kind === "by" ? "key" : kind) }));
  const count: Column[] = fields.count === "" ? [] : [{ kind: "count", path: [], name: fields.count }];
  const columns = [...of("by"), ...count, ...MEASURES.flatMap(of)];
  return columns.map((column) => {
    if (column.kind === "count" || !columns.some((other) => other !== column && other.name === column.name))
      return column;
    const words = [...keysOf(column.path), ...(column.kind === "by" ? [] : [column.kind])];
    return { ...column, name: words.join("_") || column.name };
  });
}

/** One column of one group, so far. */
interface Tally {
  value: Json | undefined;
  count: number;
}

/** Takes an item's value into the tally. It throws a Failure. */
function record(tally: Tally, kind: Column["kind"], value: Json, site: Site): undefined {
  tally.count++;
  if (kind === "sum" || kind === "average") {
    if (value.kind !== "number") throw wrongKind(site.id, value, "number");
    tally.value = calculate("+", value, (tally.value as JsonNumber | undefined) ?? ZERO, site);
  } else if (kind === "by" || kind === "count") tally.value ??= value;
  else if (!tally.value || compareJson(value, tally.value) * (kind === "least" ? -1 : 1) > 0)
    tally.value = value;
}

const ZERO = jsonNumber("0");

function resultOf({ value, count }: Tally, kind: Column["kind"], site: Site): Json {
  if (kind === "count") return jsonNumber(String(count), site.made);
  if (kind === "sum") return jsonNumber((value as JsonNumber | undefined)?.text ?? "0", site.made);
  if (kind === "average" && value)
    return calculate("/", value as JsonNumber, jsonNumber(String(count)), site);
  return value ?? jsonNull(site.made);
}

/** The items that share the first keys, split up by the next one. Those that share all keys have a row. */
class Group {
  row: Row | undefined = undefined;
  private inner: ValueMap<Group> | undefined = undefined;

  withNextKey(key: Json | undefined): Group {
    return (this.inner ??= new ValueMap()).ensure(key, newGroup);
  }
}

const newGroup = (): Group => new Group();

interface Row {
  readonly first: Json;
  readonly tallies: readonly Tally[];
}

const COLUMNS = { ...PATHS, fallback: [], perItem: true } as const;

export const totals = inPlace({
  title: "Totals",
  group: "Arrays",
  help: "Gives one row for each combination of the keys, in the order in which they first occur, with a count and totals of its items. Without keys it gives one object. Values that are missing or null are left out of a total, and a missing key counts as null.",
  keywords: "sum count average avg mean min max aggregate groupBy summarize pivot tally",
  fields: {
    by: { ...COLUMNS, label: "For each", initial: [""] },
    count: { kind: "text", label: "Name of the count", fallback: "", initial: "count" },
    sum: { ...COLUMNS, label: "Sum of" },
    average: { ...COLUMNS, label: "Average of" },
    least: { ...COLUMNS, label: "Least of" },
    greatest: { ...COLUMNS, label: "Greatest of" },
  },
  example: {
    fields: { by: ["$.farm"], count: "days", sum: ["$.l"] },
    input: '[{"farm":"a","l":2},{"farm":"b","l":1},{"farm":"a","l":3}]',
    output: '[{"farm":"a","days":2,"l":5},{"farm":"b","days":1,"l":1}]',
  },
  compile(fields, outer) {
    const made = new Derivation(outer.id);
    const site = { ...outer, made };
    const columns = totalsColumns(fields);
    const names = columns.map(({ name }) => name);
    if (columns.length === 0) site.refuse("count", "Name a count, or give a field to total");
    columns.forEach(({ kind, path, name }, i) => {
      if (!isPlain(path))
        site.refuse(kind, "Give the path inside one item, such as price, with keys and indexes only");
      if (names.indexOf(name) < i) site.refuse(kind, `Two fields of the result would be named ${name}`);
    });
    const keys = new KeyList(names);
    const readers = columns.map(({ path }) => pathReader(path as PlainPath));
    const newRow = (first: Json): Row => ({
      first,
      tallies: columns.map(() => ({ value: undefined, count: 0 })),
    });

    const addItem = (item: Json, { tallies }: Row): Failure | undefined => {
      for (let i = 0; i < columns.length; i++) {
        const { kind, path } = columns[i]!;
        const value = kind === "by" && tallies[i]!.value ? undefined : readers[i]!(item);
        if (!value || (value.kind === "null" && kind !== "count")) continue;
        try {
          record(tallies[i]!, kind, value, site);
        } catch (thrown) {
          if (thrown instanceof Failure) return thrown.under(path);
          throw thrown;
        }
      }
      return undefined;
    };

    return onArray(site, (array, context) => {
      const all = new Group();
      const found: Row[] = fields.by.length === 0 ? [(all.row = newRow(array))] : [];
      const failure = forEachItem(array, context, (item) => {
        let group = all;
        for (let i = 0; i < fields.by.length; i++) group = group.withNextKey(readers[i]!(item));
        if (!group.row) found.push((group.row = newRow(item)));
        return addItem(item, group.row);
      });
      if (failure) return failure;
      return attempt(() => {
        const rows = found.map(({ first, tallies }) => {
          made.from(first);
          return new JsonObject(
            keys,
            tallies.map((tally, i) => resultOf(tally, columns[i]!.kind, site)),
            made.origin,
            made.node,
          );
        });
        return fields.by.length === 0 ? rows[0]! : jsonArray(rows, array);
      });
    });
  },
});
