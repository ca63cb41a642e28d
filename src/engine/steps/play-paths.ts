import {
  isDescent,
  isFromEnd,
  isKeyPath,
  isSelector,
  isSlice,
  joinPaths,
  ROOT,
  type KeyPath,
  type Path,
} from "../../json/paths/path.ts";
import { pathReader, selectAsArray } from "../../json/paths/path-reader.ts";
import { select } from "../../json/paths/select.ts";
import { KeyList } from "../../json/values/key-list.ts";
import { mergeValues } from "../../json/values/merge.ts";
import { Derivation, JsonObject, type Json } from "../../json/values/value.ts";
import type { Run } from "../context.ts";
import { define, type Site } from "../declaration/definition.ts";
import { HIT_STEPS, OPTIONAL_HIT_STEPS, PATH, STEPS, VALUE } from "../declaration/fields.ts";
import { compileConditions } from "../expression/evaluate.ts";
import { failAt, Failure, missing, plainStart, wrongKind } from "../issues/failure.ts";
import { walker, type Edit } from "../walk.ts";

function keysOnly(path: Path, op: string, site: Site): KeyPath {
  return isKeyPath(path)
    ? path
    : site.refuse("path", `${op} takes keys only. For [0], [*] and ..key, use set`);
}

/** Play's `createObj`: a value under the keys of `path`. Play throws on a non-object at `$`; here it is an error. */
function brancher(path: KeyPath, site: Site): Run {
  const levels = path.map((key) => new KeyList([key])).reverse();
  return (value, context) => {
    if (path.length === 0 && value.kind !== "object")
      return wrongKind(site.id, value, "object").repath(context.left);
    let branch = value;
    for (let i = 0; i < levels.length; i++)
      branch = new JsonObject(levels[i]!, [branch], site.made.origin, 0);
    return branch;
  };
}

/** The steps of `pickBranch` or `update`, with what they leave as Play's success path. */
function onLeaf(path: Path, steps: Run, site: Site): Run {
  const native = isKeyPath(path);
  const atRoot = brancher(ROOT, site);
  return (leaf, context) => {
    const result = steps(leaf, context);
    if (result instanceof Failure) return result;
    if (path.length === 0) return atRoot(result, context);
    if (native) context.left = joinPaths(path, context.left);
    return result;
  };
}

/** Beyond Play's own paths the export uses a helper, which leaves no success path. */
function helper(run: Run): Run {
  return (value, context) => {
    const result = run(value, context);
    context.left = ROOT;
    return result;
  };
}

export const pick = define({
  title: "Pick a value",
  group: "Play",
  help: "Gives the value at the path, alone. With [*], a slice or a condition it gives an array of all that match.",
  keywords: "get select extract unwrap find",
  play: "path.json.pick",
  fields: { path: PATH },
  example: { fields: { path: "$.body" }, input: '{"code":200,"body":{"n":3}}', output: '{"n":3}' },
  leavesPath: true,
  compile({ path }, site) {
    const start = plainStart(path);
    if (path.some(isSelector)) {
      const holds = compileConditions([path], site);
      const made = new Derivation(site.id);
      const first = path[start.length];
      return helper((value, context) => {
        const [container] = select(value, start);
        if (!container) return missing(site.id, value, start);
        const fits = container.kind === "array" || (container.kind === "object" && !isSlice(first));
        if (isSelector(first) && !fits) return wrongKind(site.id, container, "array").under(start);
        return selectAsArray(container, path.slice(start.length), holds(context), made.from(container));
      });
    }
    // Play has no index from the end either.
    const left = path.some(isFromEnd) ? ROOT : path;
    const read = start === path ? pathReader(path as KeyPath) : undefined;
    return (value, context) => {
      context.left = left;
      if (read) return read(value) ?? missing(site.id, value, path);
      const hits = select(value, path);
      if (hits.length <= 1) return hits[0] ?? missing(site.id, value, path);
      return failAt(
        site.id,
        value,
        path,
        "error.path.result.multiple",
        () => `must match once, found ${hits.length}`,
      );
    };
  },
});

export const pickBranch = define({
  title: "Pick a branch",
  group: "Play",
  help: "Gives the value at the path with the keys that lead to it, and drops all else. Its steps run on that value.",
  play: "path.json.pickBranch",
  fields: { path: PATH, steps: OPTIONAL_HIT_STEPS },
  example: {
    fields: { path: "$.site.city" },
    input: '{"id":7,"site":{"city":"Oulu"}}',
    output: '{"site":{"city":"Oulu"}}',
  },
  leavesPath: true,
  compile({ path, steps }, site) {
    if (path.some(isDescent)) site.refuse("path", "pickBranch cannot take ..key. Use keep");
    const run = walker(path, "fail", site, onLeaf(path, steps, site) as Edit, true);
    return isKeyPath(path) ? run : helper(run);
  },
});

export const put = define({
  title: "Put a constant",
  group: "Play",
  help: "Gives a new object that holds only the value at the path. The input is dropped; set keeps it.",
  play: "path.json.put",
  fields: { path: PATH, value: VALUE },
  example: { fields: { path: "$.meta.v", value: "2" }, input: '{"id":7}', output: '{"meta":{"v":2}}' },
  compile({ path, value }, site) {
    const keys = keysOnly(path, "put", site);
    if (keys.length === 0 && value.kind !== "object")
      site.refuse("value", "At $, put needs an object. Use pure");
    const branch = brancher(keys, site);
    return (_, context) => branch(value, context);
  },
});

export const copyFrom = define({
  title: "Copy to a new branch",
  group: "Play",
  help: "Gives a new object that holds only the result of its steps at the path. The input is dropped; set keeps it.",
  keywords: "wrap nest envelope",
  play: "path.json.copyFrom",
  fields: { path: PATH, steps: STEPS },
  example: {
    fields: { path: "$.town", steps: [{ op: "pick", path: "$.city" }] },
    input: '{"id":7,"city":"Oulu"}',
    output: '{"town":"Oulu"}',
  },
  leavesPath: true,
  compile({ path, steps }, site) {
    const branch = brancher(keysOnly(path, "copyFrom", site), site);
    return (value, context) => {
      const result = steps(value, context);
      return result instanceof Failure ? result : branch(result, context);
    };
  },
});

export const update = define({
  title: "Update by merging",
  group: "Play",
  help: "Runs its steps on the value at the path and deep-merges the result back, so it cannot remove a key; replace can.",
  play: "path.json.update",
  fields: { path: PATH, steps: HIT_STEPS },
  example: {
    fields: { path: "$.site", steps: [{ op: "put", path: "$.zip", value: '"90100"' }] },
    input: '{"site":{"city":"Oulu"}}',
    output: '{"site":{"city":"Oulu","zip":"90100"}}',
  },
  leavesPath: true,
  compile({ path, steps }, site) {
    const leaf = onLeaf(path, steps, site);
    const run = walker(path, "fail", site, (old, context) => {
      const result = leaf(old!, context);
      return result instanceof Failure ? result : mergeValues(old, result);
    });
    if (!isKeyPath(path)) return helper(run);
    return (value, context) =>
      value.kind === "object" ? run(value, context) : wrongKind(site.id, value, "object");
  },
});

export const prune = define({
  title: "Prune a path",
  group: "Play",
  help: "Removes the value at the path. A missing last key is fine, but a missing parent is an error; remove forgives both.",
  keywords: "delete drop",
  play: "path.json.prune",
  fields: { path: PATH },
  example: { fields: { path: "$.cost" }, input: '{"sku":"K7","cost":4}', output: '{"sku":"K7"}' },
  leavesPath: true,
  compile({ path }, site) {
    const run = walker(path, "parents", site, () => undefined);
    if (!isKeyPath(path)) return helper(run);
    return (value, context) => {
      const result = value.kind === "object" ? run(value, context) : wrongKind(site.id, value, "object");
      context.left = path;
      if (result instanceof Failure) result.issues[0]!.playPath = prunePath(value, path);
      return result;
    };
  },
});

/** Play's prune reports the rest of the path once for every object that it has entered. */
function prunePath(value: Json, path: KeyPath): Path {
  const child = value.kind === "object" && path.length > 1 ? value.get(path[0]!) : undefined;
  return child?.kind === "object" ? [...path, ...prunePath(child, path.slice(1))] : path;
}
