import { isDescent, isPlain, sameSegment, type Path, type PlainPath } from "../../json/paths/path.ts";
import { valueAtPath } from "../../json/paths/select.ts";
import { jsonString } from "../../json/values/build.ts";
import { isContainer, type Json, type JsonObject } from "../../json/values/value.ts";
import type { Context, Run } from "../context.ts";
import { define, type Site } from "../declaration/definition.ts";
import { HIT_STEPS, PATH, PATHS, STEPS, VALUE } from "../declaration/fields.ts";
import { compileConditions } from "../expression/evaluate.ts";
import { collision, Failure, wrongKind } from "../issues/failure.ts";
import { keepSelected, removeSelected, Selection } from "../selection.ts";
import { mapDeep, walker, type Edit } from "../walk.ts";

export const keep = define({
  title: "Keep fields",
  group: "Everyday",
  help: "Keeps these paths, in the input's order, and drops the rest. A path that is missing is passed over.",
  keywords: "select only allow whitelist project",
  fields: { paths: PATHS },
  example: {
    fields: { paths: ["$.sku", "$.qty"] },
    input: '{"sku":"K7","qty":2,"debug":true}',
    output: '{"sku":"K7","qty":2}',
  },
  compile({ paths }, site) {
    const selection = new Selection(paths);
    const holds = compileConditions(paths, site);
    return (value, context) => {
      if (selection.complete) return value;
      return isContainer(value)
        ? keepSelected(value, selection, holds(context))
        : wrongKind(site.id, value, "object", ["array"]);
    };
  },
});

export const remove = define({
  title: "Remove fields",
  group: "Everyday",
  help: "Removes these paths and keeps the rest. A path that is missing is passed over.",
  keywords: "drop delete omit redact",
  fields: { paths: PATHS },
  example: {
    fields: { paths: ["$..cost"] },
    input: '{"cost":4,"parts":[{"n":1,"cost":2}]}',
    output: '{"parts":[{"n":1}]}',
  },
  compile({ paths }, site) {
    const selection = new Selection(paths);
    const holds = compileConditions(paths, site);
    if (selection.complete) site.refuse("paths", "The whole value cannot be removed; name a part of it");
    return (value, context) =>
      isContainer(value) ? removeSelected(value, selection, holds(context)) : value;
  },
});

export const set = define({
  title: "Set a field",
  group: "Everyday",
  help: "Stores a constant, the value of an expression or the result of steps at the path, and keeps the rest. Missing parents are made. Steps run on the constant or the expression's value if there is one, and otherwise on the whole input.",
  keywords: "add insert constant computed copy assign",
  fields: {
    path: PATH,
    steps: { ...STEPS, optional: true },
    value: { ...VALUE, optional: true },
    expression: {
      kind: "expression",
      label: "Expression",
      optional: true,
      initial: "",
      placeholder: "qty * price",
    },
  },
  example: {
    fields: { path: "$.heavy", expression: "kg > 25" },
    input: '{"kg":31}',
    output: '{"kg":31,"heavy":true}',
  },
  compile({ path, steps, value: constant, expression }, site) {
    if (constant && expression) site.refuse("expression", "Give a value or an expression, not both");
    if (!constant && !expression && !steps) site.refuse("expression", "Give a value, an expression or steps");
    const store = storer(path, site);
    return (value, context) => {
      const start = constant ?? expression?.value(value, context) ?? value;
      const result = steps && !(start instanceof Failure) ? steps(start, context) : start;
      return result instanceof Failure ? result : store(value, result, context);
    };
  },
});

function storer(path: Path, site: Site): (target: Json, value: Json, context: Context) => Json | Failure {
  // No steps run during the walk, so one variable serves every call.
  let pending: Json | undefined;
  const run = walker(path, "create", site, () => pending);
  return (target, value, context) => {
    pending = value;
    const result = run(target, context);
    pending = undefined;
    return result;
  };
}

export const replace = define({
  title: "Change a field",
  group: "Everyday",
  help: "Runs its steps on the value at the path, and the result takes its place.",
  keywords: "transform modify edit",
  fields: { path: PATH, steps: HIT_STEPS },
  example: {
    fields: { path: "$.refs[*]", steps: [{ op: "pick", path: "$.raw" }] },
    input: '{"refs":[{"raw":"u1"},{"raw":"u2"}]}',
    output: '{"refs":["u1","u2"]}',
  },
  compile: ({ path, steps }, site) => walker(path, "fail", site, steps as Edit),
});

type Taken = "fail" | "moved" | "existing";

/**
 * Splits two paths into the start that they share and what follows it in each, which is never empty.
 * Nothing if that is neither plain in both nor one `..key` in both.
 */
export function splitRename(from: Path, to: Path): { shared: Path; from: Path; to: Path } | undefined {
  let length = 0;
  while (length < from.length - 1 && length < to.length - 1 && sameSegment(from[length], to[length]))
    length++;
  const rests = [from.slice(length), to.slice(length)] as const;
  const valid = rests.every(isPlain) || rests.every((rest) => rest.length === 1 && isDescent(rest[0]));
  return valid ? { shared: from.slice(0, length), from: rests[0], to: rests[1] } : undefined;
}

function renameKey(object: JsonObject, from: string, to: string, taken: Taken, site: Site): Json | Failure {
  if (object.indexOf(from) < 0 || from === to) return object;
  let rest = object;
  if (object.indexOf(to) >= 0) {
    if (taken === "fail") return collision(site.id, object.get(from)!, jsonString(to)).under([from]);
    if (taken === "existing") return object.without(from);
    rest = object.without(to);
  }
  return rest.withKeys(rest.keyList.with(rest.indexOf(from), to));
}

function renameDeeply(from: string, to: string, taken: Taken, site: Site): Run {
  return mapDeep(site, { object: (object) => renameKey(object, from, to, taken, site) });
}

function move(from: PlainPath, to: PlainPath, taken: Taken, site: Site): Run {
  const [fromKey] = from;
  const [toKey] = to;
  if (from.length === 1 && to.length === 1 && typeof fromKey === "string" && typeof toKey === "string") {
    return (value) => (value.kind === "object" ? renameKey(value, fromKey, toKey, taken, site) : value);
  }
  const take = walker(from, "skip", site, () => undefined);
  const store = storer(to, site);
  return (value, context) => {
    const moved = valueAtPath(value, from);
    if (!moved) return value;
    const rest = take(value, context) as Json;
    if (!valueAtPath(rest, to) || taken === "moved") return store(rest, moved, context);
    return taken === "existing" ? rest : collision(site.id, moved, jsonString(String(to.at(-1)))).under(from);
  };
}

export const rename = define({
  title: "Rename or move",
  group: "Everyday",
  help: "Moves a value; under the same parent it keeps its position. If it is missing, nothing happens. Both paths may start with the same [*] or end in ..key.",
  keywords: "key lift",
  fields: {
    from: { ...PATH, label: "From" },
    to: { ...PATH, label: "To" },
    onCollision: {
      kind: "choice",
      label: "If taken",
      options: { fail: "Fail", moved: "Moved value wins", existing: "Existing value wins" },
      fallback: "fail",
    },
  },
  example: {
    fields: { from: "$['ship-to']", to: "$.target" },
    input: '{"ship-to":"Dock 4","n":1}',
    output: '{"target":"Dock 4","n":1}',
  },
  compile(fields, site) {
    if (fields.from.length === 0) site.refuse("from", "To put the whole value under a key, use copyFrom");
    if (fields.to.length === 0) site.refuse("to", "To make a part the whole value, use pick");
    const { shared, from, to } =
      splitRename(fields.from, fields.to) ??
      site.refuse("to", "Both paths must be the same up to their last [*] or ..key, or both end in ..key");
    const run =
      isDescent(from[0]) && isDescent(to[0])
        ? renameDeeply(from[0].descend, to[0].descend, fields.onCollision, site)
        : move(from as PlainPath, to as PlainPath, fields.onCollision, site);
    return walker(shared, "skip", site, run as Edit);
  },
});

export const byDefault = define({
  title: "Default value",
  group: "Everyday",
  help: "Fills in the value where the path is missing or null. Missing parents are made.",
  keywords: "fallback missing null fill",
  fields: { path: PATH, value: VALUE },
  example: { fields: { path: "$.unit", value: '"box"' }, input: '{"id":4}', output: '{"id":4,"unit":"box"}' },
  compile: ({ path, value }, site) =>
    walker(path, "create", site, (old) => (old && old.kind !== "null" ? old : value)),
});

export const optional = define({
  title: "If present",
  group: "Everyday",
  help: "Missing or null passes. Anything else must pass the steps, and their result takes its place.",
  keywords: "nullable maybe",
  fields: { path: PATH, steps: HIT_STEPS },
  example: {
    fields: { path: "$.coupon", steps: [{ op: "minLength", value: 5 }] },
    input: '{"id":4}',
    output: '{"id":4}',
  },
  compile: ({ path, steps }, site) =>
    walker(path, "skip", site, (old, context) => (old!.kind === "null" ? old : steps(old!, context))),
});

export const compute = define({
  title: "Compute a value",
  group: "Everyday",
  help: "Gives the value of an expression: qty * price, `${aisle} ${bin}`, {id, total: sum(items[*].price)}.",
  keywords: "expression formula calculate template build reshape",
  fields: { expression: { kind: "expression", label: "Expression", placeholder: "qty * price" } },
  example: { fields: { expression: "qty * price" }, input: '{"qty":3,"price":0.1}', output: "0.3" },
  compile: ({ expression }) => expression.value,
});
