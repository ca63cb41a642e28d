import { lenient } from "../../../../engine/expression/lenient.ts";
import { sharedKeyNames } from "../../../../engine/steps/join-lists.ts";
import { fieldsOf, type FieldsOf } from "../../../../engine/steps/index.ts";
import { totalsColumns, type Column } from "../../../../engine/steps/totals.ts";
import { unnestKeys } from "../../../../engine/steps/unnest.ts";
import type { Path, PlainPath } from "../../../../json/paths/path.ts";
import type { Code } from "../../../layout.ts";
import { array, braced, stringLiteral } from "../../syntax.ts";
import { binary, member, method, property, spread } from "../code.ts";
import type { ExpressionWriter } from "../expressions.ts";
import { helper } from "../helpers/index.ts";
import { mapItems, perItem } from "../loops.ts";
import { pathCode, placeIn } from "../place.ts";
import type { Scope } from "../scope.ts";
import { arrayOf, recordOf, UNKNOWN, type Shape } from "../shape.ts";
import { applied, expect, made, present, valueAt, variable, type Value } from "../value.ts";
import { itemsOf, onItem } from "./arrays.ts";
import { inPlace, type Site, type Writers } from "./table.ts";

// Steps that build rows from several records, and steps on trees.

const ROWS = arrayOf({ kind: "object" });

function matchKey(site: Site, expression: string): (writer: ExpressionWriter) => Code {
  return (writer) => applied("matchKey", writer.maybe(site.parse(expression)));
}

function joined(
  { left, right, leftKey, rightKey, mode, value, as }: FieldsOf<"joinLists">,
  site: Site,
): Value {
  const { scope, expressions } = site;
  const records = scope.bind(expressions.typed(site.parse(left), "array"));
  const others = expressions.typed(site.parse(right), "array");
  const taken = (writer: ExpressionWriter): Code =>
    (as === "" ? writer.typed(site.parse(value), "object") : writer.whole(site.parse(value))).code;
  const byKey = [matchKey(site, rightKey), taken].map(
    (write) => perItem(scope, others, onItem(site, write)).code,
  );
  const matchesOf = scope.declare("matchesOf", helper("indexBy", others.code, ...byKey));
  const shared = sharedKeyNames(site.parse(leftKey), site.parse(rightKey)).map(stringLiteral);
  const rows = mapItems(scope, records, (inner, item, index) => {
    const record = inner.bind(expect(item, "object"), "record");
    const matches = [
      matchesOf,
      "(",
      matchKey(site, leftKey)(site.on(record, inner.enter({ index })).expressions),
      ")",
    ];
    const row = (match: Code): Code =>
      as === ""
        ? applied("widen", record, shared.length > 0 ? helper("omit", match, ...shared) : match, '"right_"')
        : braced([spread(record.code), member(as, match)]);
    if (mode === "list") return made(row(matches), record, "object");
    return made(
      method(
        mode === "left" ? helper("orNull", matches) : matches,
        "map",
        inner.lambda(["match"], (_, match) => row(match)),
      ),
      record,
    );
  });
  return made(mode === "list" ? rows.code : method(rows.code, "flat"), records, ROWS);
}

/** A column's value for the items in `group`. */
function total(scope: Scope, group: Value, { kind, path }: Column): Code {
  if (kind === "count") return property(group.code, "length");
  if (kind === "by")
    return binary(valueAt({ ...group, code: [group.code, "[0]"] }, path as PlainPath).code, "??", "null");
  const read = scope.lambda(
    ["item"],
    (_, item) => valueAt(variable(item, group.place), path as PlainPath).code,
  );
  const values = helper("presentValues", group.code, read);
  if (kind === "sum") return helper("sum", values, pathCode(group.place));
  return helper(
    "unlessEmpty",
    values,
    kind === "average"
      ? scope.lambda(["values"], (_, all) => helper("average", all, pathCode(group.place)))
      : kind,
  );
}

function totals(fields: FieldsOf<"totals">, site: Site): Value {
  const { scope } = site;
  const paths = (kind: "by" | "sum" | "average" | "least" | "greatest"): Path[] =>
    fields[kind].map((path) => site.path(path));
  const columns = totalsColumns({
    count: fields.count,
    by: paths("by"),
    sum: paths("sum"),
    average: paths("average"),
    least: paths("least"),
    greatest: paths("greatest"),
  });
  const items = itemsOf(site);
  const numeric = columns.filter(({ kind }) => kind === "sum" || kind === "average");
  const checked = mapItems(scope, items, (inner, item) => {
    for (const path of new Map(
      numeric.map(({ path }) => [JSON.stringify(path), path as PlainPath]),
    ).values()) {
      const value = valueAt(item, path);
      inner.run(helper("asNumber", binary(value.code, "??", "0"), pathCode(value.place)));
    }
    return undefined;
  });
  scope.run(checked.code);
  const row = (inner: Scope, group: Value): Code =>
    braced(columns.map((column) => member(column.name, total(inner, group, column))));
  const shape = recordOf(
    columns.map(({ name, kind }): [string, Shape] => [
      name,
      kind === "count" || kind === "sum" ? { kind: "number" } : UNKNOWN,
    ]),
  );
  if (fields.by.length === 0) return made(row(scope, items), items, shape);
  const keys = scope.lambda(["item"], (_, item) =>
    array(
      paths("by").map((path) =>
        binary(valueAt(variable(item, items.place), path as PlainPath).code, "??", "null"),
      ),
    ),
  );
  const toRow = scope.lambda(["rows"], (inner, group) => row(inner, variable(group, items.place)));
  return made(method(helper("groupsOf", items.code, keys), "map", toRow), items, arrayOf(shape));
}

export const ROW_STEPS: Writers<"unnest" | "joinLists" | "totals" | "buildTree" | "anywhere"> = {
  unnest(step, site) {
    const { path, keepEmpty } = fieldsOf(step);
    const keys = unnestKeys(site.path(path))!.map(stringLiteral);
    const code =
      keys.length === 1 && !keepEmpty
        ? applied("unnestKey", site.input, keys[0]!)
        : applied("unnest", site.input, array(keys), ...(keepEmpty ? ["true"] : []));
    return made(code, site.input, ROWS);
  },
  joinLists: (step, site) => joined(fieldsOf(step), site),
  totals: inPlace<"totals">(totals),
  buildTree: inPlace<"buildTree">(({ id, parent, children }, site) => {
    const items = expect(site.input, "array");
    const keys = [id, parent].map(
      (key) => perItem(site.scope, items, onItem(site, matchKey(site, key))).code,
    );
    return made(applied("buildTree", items, stringLiteral(children), ...keys), items, ROWS);
  }),
  anywhere: inPlace<"anywhere">(({ where, action, steps }, site) => {
    const { scope, input } = site;
    const holds = scope.lambda(["value", "key"], (inner, value, key) => {
      const visited = site.on(variable(value, input.place), inner.enter({ key: variable(key, input.place) }));
      return visited.expressions.truth(lenient(site.parse(where)));
    });
    const change = scope.lambda(["value", "path", "key"], (inner, value, path, key) => {
      const place = placeIn(path);
      return present(site.on(variable(value, place), inner.enter({ key: variable(key, place) })).run(steps))
        .code;
    });
    if (action === "list")
      return made(applied("listAnywhere", present(input), holds, change), input, "array");
    if (action === "remove") return made(helper("removeAnywhere", present(input).code, holds), input);
    return made(applied("changeAnywhere", present(input), holds, change), input);
  }),
};
