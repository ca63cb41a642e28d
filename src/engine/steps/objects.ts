import { jsonArray, jsonObject, jsonString } from "../../json/values/build.ts";
import { deepMerge, mergeLayers, mergePatch, shallowMerge } from "../../json/values/merge.ts";
import { isContainer, type Json, type JsonObject } from "../../json/values/value.ts";
import type { Context, Run } from "../context.ts";
import { inPlace, type Site } from "../declaration/definition.ts";
import { collision, Failure, gather, missing, wrongKind } from "../issues/failure.ts";
import { mapChildren, mapDeep, type ChildEdit } from "../walk.ts";
import { asRecord, onArray, valuePerItem } from "./items.ts";

export function onObject(site: Site, run: (object: JsonObject, context: Context) => Json | Failure): Run {
  return (value, context) =>
    value.kind === "object" ? run(value, context) : wrongKind(site.id, value, "object");
}

export const entries = inPlace({
  title: "Object to list",
  group: "Objects",
  help: "Gives an array with one object for each key. With a blank value name, the key joins the value's own fields.",
  keywords: "pairs toEntries map to array",
  fields: {
    key: { kind: "text", label: "Key name", fallback: "key" },
    value: { kind: "text", label: "Value name", fallback: "value" },
  },
  example: { fields: { key: "k", value: "v" }, input: '{"10":"red"}', output: '[{"k":"10","v":"red"}]' },
  compile({ key: keyName, value: valueName }, site) {
    if (keyName === valueName) site.refuse("value", "The key and the value need different names");
    const entry: ChildEdit = (value, _, key) => {
      const first = [keyName, jsonString(key as string, value)] as const;
      if (valueName !== "") return jsonObject([first, [valueName, value]], site.made);
      if (value.kind !== "object") return wrongKind(site.id, value, "object");
      const taken = value.get(keyName);
      return taken
        ? collision(site.id, taken, jsonString(keyName)).under([keyName])
        : jsonObject([first, ...value.entries()], value);
    };
    return onObject(site, (object, context) => {
      const result = mapChildren(object, site.id, context, entry);
      return result instanceof Failure ? result : jsonArray((result as JsonObject).values(), site.made);
    });
  },
});

export const dropEmpty = inPlace({
  title: "Drop nulls",
  group: "Objects",
  help: "Removes the keys whose value is null, or also blank or empty. Array items stay.",
  keywords: "omit null blank empty compact clean",
  fields: {
    what: {
      kind: "choice",
      label: "Drop",
      options: { null: "null", blank: 'null and ""', empty: 'null, "", [] and {}' },
      fallback: "null",
    },
    deep: { kind: "flag", label: "At any depth", fallback: true },
  },
  example: { fields: {}, input: '{"a":null,"b":{"c":null,"d":1}}', output: '{"b":{"d":1}}' },
  compile({ what, deep }, site) {
    const isEmpty = (value: Json): boolean =>
      value.kind === "null" ||
      (what !== "null" && value.kind === "string" && value.size === 2) ||
      (what === "empty" && isContainer(value) && value.length === 0);
    const child: ChildEdit = (value, _, name) =>
      typeof name === "string" && isEmpty(value) ? undefined : value;
    if (deep) return mapDeep(site, { child });
    return (value, context) => (isContainer(value) ? mapChildren(value, site.id, context, child) : value);
  },
});

const MERGE_MODES = {
  deep: "At every depth",
  shallow: "Top level only",
  append: "At every depth, appending arrays",
} as const;

export const merge = inPlace({
  title: "Merge objects",
  group: "Objects",
  help: "Lays one object over another. As a patch (RFC 7396), null removes a key.",
  keywords: "patch combine extend assign lift",
  fields: {
    base: { kind: "expression", label: "Base", fallback: "$" },
    with: { kind: "expression", label: "With", placeholder: "patch" },
    mode: {
      kind: "choice",
      label: "How",
      options: { ...MERGE_MODES, patch: "As a merge patch" },
      fallback: "deep",
    },
  },
  example: {
    fields: { base: "doc", with: "patch", mode: "patch" },
    input: '{"doc":{"a":1,"b":2},"patch":{"a":5,"b":null}}',
    output: '{"a":5}',
  },
  compile: (fields, site) => (value, context) => {
    const base = fields.base.value(value, context);
    if (base instanceof Failure) return base;
    const other = fields.with.value(value, context);
    if (other instanceof Failure) return other;
    if (fields.mode === "patch") return mergePatch(base, other);
    if (base.kind !== "object") return wrongKind(site.id, base, "object");
    if (other.kind !== "object") return wrongKind(site.id, other, "object");
    if (fields.mode === "append") return mergeLayers([base, other], "append", base);
    return fields.mode === "deep" ? deepMerge(base, other) : shallowMerge(base, other);
  },
});

export const mergeAll = inPlace({
  title: "Merge a list of objects",
  group: "Objects",
  help: "Lays each object of an array over those before it, which gives one object.",
  keywords: "add combine assign reduce",
  fields: { mode: { kind: "choice", label: "How", options: MERGE_MODES, fallback: "deep" } },
  example: { fields: {}, input: '[{"a":1,"b":1},{"b":2}]', output: '{"a":1,"b":2}' },
  compile: ({ mode }, site) =>
    onArray(site, (array, context) => {
      const layers = valuePerItem(array, context, (item) => asRecord(item, site));
      return layers instanceof Failure ? layers : mergeLayers(layers.values() as JsonObject[], mode, array);
    }),
});

export const transpose = inPlace({
  title: "Swap two levels",
  group: "Objects",
  help: "Turns an object of objects inside out, which joins parallel maps into one record for each key.",
  keywords: "pivot zip join by key",
  fields: {
    onMissing: {
      kind: "choice",
      label: "Missing key",
      options: { fail: "Fail", skip: "Leave it out" },
      fallback: "fail",
    },
  },
  example: { fields: {}, input: '{"kg":{"a":3},"tint":{"a":"red"}}', output: '{"a":{"kg":3,"tint":"red"}}' },
  compile: ({ onMissing }, site) =>
    onObject(site, (object, context) => {
      const checked = mapChildren(
        object,
        site.id,
        context,
        onObject(site, (inner) => inner),
      );
      if (checked instanceof Failure) return checked;
      const columns = object.entries() as [string, JsonObject][];
      const rows = new Map<string, [string, Json][]>();
      for (const [name, column] of columns) {
        for (const [key, cell] of column.entries()) {
          if (!rows.has(key)) rows.set(key, []);
          rows.get(key)!.push([name, cell]);
        }
      }
      let failure: Failure | undefined;
      for (const [name, column] of onMissing === "fail" ? columns : []) {
        for (const key of rows.keys()) {
          if (column.indexOf(key) < 0) failure = gather(failure, missing(site.id, object, [name, key]));
        }
      }
      return (
        failure ??
        jsonObject(
          [...rows].map(([key, cells]) => [key, jsonObject(cells, site.made)]),
          site.made,
        )
      );
    }),
});
