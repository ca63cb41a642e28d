import { splitRename } from "../../../../engine/steps/everyday.ts";
import { fieldsOf, stepsOfSet, type FieldsOf } from "../../../../engine/steps/index.ts";
import { isDescent, isPlain, type PlainPath } from "../../../../json/paths/path.ts";
import type { Code } from "../../../layout.ts";
import { stringLiteral } from "../../syntax.ts";
import { binary, ternary } from "../code.ts";
import { edit, type Change } from "../edit.ts";
import { helper } from "../helpers/index.ts";
import { pathCode, placeBelow, placeIn, withMemberPlace } from "../place.ts";
import { keepPaths, removeFound, removePaths } from "../removal.ts";
import type { Scope } from "../scope.ts";
import { either, forgetting, UNKNOWN, withMember } from "../shape.ts";
import { afterReading, applied, made, membersAt, present, valueAt, variable, type Value } from "../value.ts";
import { onlyChecks } from "./checks.ts";
import type { Writers } from "./table.ts";

type OnCollision = FieldsOf<"rename">["onCollision"];

function renameCode(value: Value, from: string, to: string, onCollision: OnCollision): Code {
  const args = [value.code, stringLiteral(from), stringLiteral(to)];
  if (onCollision === "fail") return helper("rename", ...args, pathCode(placeBelow(value.place, [from])));
  return helper(onCollision === "moved" ? "renameOver" : "renameOrDrop", ...args);
}

function renameKey(scope: Scope, value: Value, from: string, to: string, onCollision: OnCollision): Value {
  if (from === to) return value;
  const [source, target] = [membersAt(value, [from]), membersAt(value, [to])];
  const rest = forgetting(value.shape, [from, to]);
  const code = renameCode(value, from, to, onCollision);
  if (!source.mayBeMissing && onCollision !== "existing") {
    const shape = { ...withMember(rest, to, source.shape), closed: value.shape.closed };
    return { code, place: withMemberPlace(value.place, to, source.place), shape };
  }
  const path = ternary(
    binary(source.code, "===", "undefined"),
    pathCode(target.place),
    pathCode(source.place),
  );
  return {
    code,
    place: withMemberPlace(value.place, to, placeIn(scope.declare(`${to} path`, path, "string"))),
    shape: rest,
  };
}

function renameDeeply(scope: Scope, value: Value, from: string, to: string, onCollision: OnCollision): Value {
  if (from === to) return value;
  const change = scope.lambda(["object", "path"], (_, object, path) =>
    renameCode(variable(object, placeIn(path)), from, to, onCollision),
  );
  return made(
    onCollision === "fail" ? applied("mapAllDeep", value, change) : helper("mapDeep", value.code, change),
    value,
  );
}

function move(scope: Scope, value: Value, from: PlainPath, to: PlainPath, onCollision: OnCollision): Value {
  const moved = scope.bind({ ...valueAt(value, from), repeatable: false, mayBeMissing: false });
  const whenFound = (inner: Scope): Value => {
    const rest = inner.bind(removeFound(inner, value, from), "rest");
    const store = (last: Scope): Value =>
      edit(last, rest, to, { onMissing: "create", isBlind: true, change: () => moved });
    const isTaken = binary(valueAt(rest, to).code, "!==", "undefined");
    if (onCollision === "existing")
      return inner.choose(rest, "moved", [
        [isTaken, () => rest],
        [undefined, store],
      ]);
    if (onCollision === "fail")
      inner.runIf(isTaken, () =>
        helper("collision", pathCode(moved.place), stringLiteral(String(to.at(-1)))),
      );
    return store(inner);
  };
  return scope.choose(value, "moved", [
    [binary(moved.code, "!==", "undefined"), whenFound],
    [undefined, () => value],
  ]);
}

export const EVERYDAY_STEPS: Writers<
  "keep" | "remove" | "rename" | "default" | "set" | "replace" | "optional" | "compute"
> = {
  keep: ({ paths }, site) =>
    keepPaths(
      site.expressions,
      paths.map((path) => site.path(path)),
    ),
  remove: ({ paths }, site) =>
    removePaths(
      site.scope,
      site.input,
      paths.map((path) => site.path(path)),
    ),
  rename(step, site) {
    const fields = fieldsOf(step);
    const { shared, from, to } = splitRename(site.path(fields.from), site.path(fields.to))!;
    const [[source], [target]] = [from, to];
    const change: Change = (scope, value) => {
      if (isDescent(source) && isDescent(target))
        return renameDeeply(scope, value, source.descend, target.descend, fields.onCollision);
      const staysInObject =
        from.length === 1 && to.length === 1 && typeof source === "string" && typeof target === "string";
      if (staysInObject) return renameKey(scope, value, source, target, fields.onCollision);
      return move(scope, value, from as PlainPath, to as PlainPath, fields.onCollision);
    };
    return edit(site.scope, site.input, shared, { onMissing: "skip", change });
  },
  default({ path, value }, site) {
    const fallback = site.constant(value);
    const change: Change = (_, old) => {
      if (old.kind) return old.kind === "null" ? fallback : old;
      const shape = old.mayBeMissing ? UNKNOWN : either(old.shape, fallback.shape);
      return { code: binary(old.code, "??", fallback.code), place: old.place, shape };
    };
    return edit(site.scope, site.input, site.path(path), { onMissing: "create", change });
  },
  set(step, site) {
    const path = site.path(step.path);
    const computed =
      step.expression === undefined ? site.input : site.expressions.result(site.parse(step.expression));
    const start = step.value === undefined ? computed : site.constant(step.value);
    const result = present(step.steps?.length ? site.on(site.scope.bind(start)).run(step.steps) : start);
    const isInline = isPlain(path) && !site.scope.module.canFail(result.code);
    const value = isInline
      ? result
      : site.scope.bind(result, path.findLast((segment) => typeof segment === "string") ?? "value");
    const [first] = stepsOfSet(step);
    const isComputed = first?.op === "compute" && !first.off;
    const input = isComputed ? afterReading(site.input, site.parse(first.expression)) : site.input;
    return edit(site.scope, input, path, { onMissing: "create", isBlind: true, change: () => value });
  },
  replace: ({ path, steps }, site) =>
    edit(site.scope, site.input, site.path(path), {
      onMissing: "fail",
      gives: onlyChecks(steps) ? "same" : "edited",
      change: (scope, old) => site.onHit(old, scope, path).run(steps),
    }),
  optional({ path, steps }, site) {
    const segments = site.path(path);
    const skipsNull = segments.length > 0 && isPlain(segments);
    const change: Change = (scope, old) => {
      const run = (inner: Scope): Value => site.onHit(old, inner, path).run(steps);
      const isThere = binary(old.code, "!==", "null");
      if (old.kind || skipsNull) return old.kind === "null" ? old : run(scope);
      if (!onlyChecks(steps))
        return scope.choose(old, old.name ?? "changed", [
          [isThere, run],
          [undefined, () => old],
        ]);
      scope.runIf(isThere, (inner) => run(inner).code);
      return old;
    };
    return edit(site.scope, site.input, segments, {
      onMissing: "skip",
      skipsNull,
      gives: onlyChecks(steps) ? "same" : "edited",
      change,
    });
  },
  compute: ({ expression }, site) => site.expressions.result(site.parse(expression)),
};
