import type { Path } from "../../json/paths/path.ts";
import { jsonArray, jsonNull, jsonObject } from "../../json/values/build.ts";
import { TextMap } from "../../json/values/text-map.ts";
import { Derivation, JsonObject, type Json, type JsonArray } from "../../json/values/value.ts";
import type { Context } from "../context.ts";
import { define, type Site } from "../declaration/definition.ts";
import type { Evaluate } from "../expression/evaluate.ts";
import { operandPath, type Expression } from "../expression/tree.ts";
import { Failure, wrongKind } from "../issues/failure.ts";
import { asRecord, forEachItem } from "./items.ts";
import { matchKey, Rows, widened } from "./rows.ts";

function listOf(list: Evaluate, value: Json, site: Site, context: Context): JsonArray | Failure {
  const found = list.value(value, context);
  if (found instanceof Failure || found.kind === "array") return found;
  return wrongKind(site.id, found, "array").under(operandPath(list.tree));
}

/** The field that both sides are matched on, if it has one name in both. A merged row holds it once. */
export function sharedKeyNames(left: Expression, right: Expression): string[] {
  const parts = (node: Expression): Path[] => (node.type === "array" ? node.items : [node]).map(operandPath);
  const others = parts(right);
  return parts(left).flatMap(([key, ...rest], i) =>
    typeof key === "string" && rest.length === 0 && others[i]?.length === 1 && others[i][0] === key
      ? key
      : [],
  );
}

export const joinLists = define({
  title: "Join two lists",
  group: "Arrays",
  help: "Gives the records of the left list, each with what matches it in the right one. Keys match by their text, and a missing or null key matches nothing. With a name, the match stands under it; without, its fields join the record's, and one whose name is taken gets right_ before it.",
  keywords: "join lookup enrich vlookup match relate sql",
  fields: {
    left: { kind: "expression", label: "Left list", fallback: "$", placeholder: "loans" },
    right: { kind: "expression", label: "Right list", placeholder: "books" },
    leftKey: { kind: "expression", label: "Left key", perItem: true, itemsOf: "left", placeholder: "book" },
    rightKey: { kind: "expression", label: "Right key", perItem: true, itemsOf: "right", placeholder: "id" },
    mode: {
      kind: "choice",
      label: "Rows",
      options: {
        left: "Every left record, once for each match",
        inner: "Only records that have a match",
        list: "Every left record, with its matches as a list",
      },
      fallback: "left",
    },
    value: {
      kind: "expression",
      label: "Take from the match",
      perItem: true,
      itemsOf: "right",
      fallback: "$",
    },
    as: { kind: "text", label: "Put it under", fallback: "" },
  },
  example: {
    fields: { left: "loans", right: "books", leftKey: "book", rightKey: "id", value: "title", as: "title" },
    input: '{"books":[{"id":1,"title":"Moss"}],"loans":[{"book":1},{"book":2}]}',
    output: '[{"book":1,"title":"Moss"},{"book":2,"title":null}]',
  },
  compile({ left, right, leftKey, rightKey, mode, value: taken, as }, site) {
    if (mode === "list" && as === "") site.refuse("as", "Name the field that holds the list of matches");
    const shared = sharedKeyNames(leftKey.tree, rightKey.tree);
    const made = new Derivation(site.id);
    const nothing = jsonObject([]);

    const indexOf = (list: JsonArray, context: Context): TextMap<Json[]> | Failure => {
      const index = new TextMap<Json[]>();
      const failure = forEachItem(list, context, (item, position) => {
        const key = matchKey(rightKey, item, site, context);
        if (typeof key !== "string") return key;
        context.loop.index = position;
        const match = taken.value(item, context);
        if (match instanceof Failure) return match;
        if (as === "" && match.kind !== "object") return wrongKind(site.id, match, "object");
        return index.get(key)?.push(match) ?? index.set(key, [match]);
      });
      return failure?.under(operandPath(right.tree)) ?? index;
    };
    const joined = (record: JsonObject, match: Json): Json | Failure => {
      if (as !== "") return record.with(as, match);
      const fields =
        match.kind === "object" ? shared.reduce((rest, key) => rest.without(key), match) : nothing;
      return widened(record, fields, "right_", record, site);
    };

    return (value, context) => {
      const records = listOf(left, value, site, context);
      if (records instanceof Failure) return records;
      const others = listOf(right, value, site, context);
      const index = others instanceof Failure ? others : indexOf(others, context);
      if (index instanceof Failure) return index;
      const rows = new Rows(value, site, context);
      const failure = forEachItem(records, context, (item) => {
        const record = asRecord(item, site);
        if (record instanceof Failure) return record;
        const key = matchKey(leftKey, record, site, context);
        if (key instanceof Failure) return key;
        const matches = (key !== undefined && index.get(key)) || [];
        if (site.watch && matches.length > 0) site.watch.matches++;
        if (mode === "list") return rows.add(joined(record, jsonArray(matches, made.from(record))));
        for (const match of matches.length === 0 && mode === "left" ? [jsonNull(site.made)] : matches) {
          const refused = rows.add(joined(record, match));
          if (refused) return refused;
        }
        return undefined;
      });
      return failure?.under(operandPath(left.tree)) ?? jsonArray(rows.all, records);
    };
  },
});
