import { plainStart } from "../../../../engine/issues/failure.ts";
import { fieldsOf } from "../../../../engine/steps/index.ts";
import {
  isKeyPath,
  isPlain,
  isSelector,
  isSlice,
  type KeyPath,
  type PlainPath,
} from "../../../../json/paths/path.ts";
import { braced } from "../../syntax.ts";
import { member } from "../code.ts";
import { edit, type Change } from "../edit.ts";
import { helper } from "../helpers/index.ts";
import { pathCode, placeBelow, withMemberPlace } from "../place.ts";
import { removeAt } from "../removal.ts";
import { select } from "../select.ts";
import { deeplyMerged, recordOf, type Shape } from "../shape.ts";
import { applied, expect, made, present, valueAt, type Value } from "../value.ts";
import type { Writers } from "./table.ts";

/** A new object that holds only `value`, under the keys. */
function nested(keys: KeyPath, value: Value, input: Value): Value {
  if (keys.length === 0) return expect(value, "object");
  return keys.reduceRight((inner, key) => {
    const object = made(braced([member(key, inner.code)]), input, recordOf([[key, inner.shape]]));
    return { ...object, place: withMemberPlace(object.place, key, inner.place) };
  }, present(value));
}

export const PLAY_STEPS: Writers<"pick" | "pickBranch" | "put" | "copyFrom" | "update" | "prune" | "and"> = {
  pick(step, site) {
    const { expressions, input } = site;
    const path = site.path(step.path);
    if (isPlain(path)) return valueAt(input, path);
    if (!path.some(isSelector))
      return made(
        helper("onlyHit", select(expressions, input, path).code, pathCode(placeBelow(input.place, path))),
        input,
      );
    const start = plainStart(path) as PlainPath;
    const found = valueAt(input, start);
    const rest = path.slice(start.length);
    if (found.kind === "array" && !found.mayBeMissing) return select(expressions, found, rest);
    const code = isSelector(rest[0])
      ? applied(isSlice(rest[0]) ? "asArray" : "asContainer", found)
      : present(found).code;
    return select(expressions, { code, place: found.place, shape: found.shape, name: found.name }, rest);
  },
  pickBranch(step, site) {
    const { path: text, steps } = fieldsOf(step);
    const path = site.path(text);
    if (path.length === 0) return expect(site.run(steps), "object");
    return edit(site.scope, site.input, path, {
      onMissing: "fail",
      gives: "branch",
      change: (scope, old) => site.onHit(old, scope, text).run(steps),
    });
  },
  put: ({ path, value }, site) => nested(site.path(path) as KeyPath, site.constant(value), site.input),
  copyFrom: ({ path, steps }, site) => nested(site.path(path) as KeyPath, site.run(steps), site.input),
  update(step, site) {
    const path = site.path(step.path);
    const change: Change = (scope, found) => {
      const old = scope.hold(found);
      const result = site.onHit(old, scope, step.path).run(step.steps);
      const given = path.length === 0 ? expect(result, "object") : present(result);
      if (given.shape.kind && given.shape.kind !== "object") return given;
      return {
        code: helper("mergeValues", old.code, given.code),
        place: old.place,
        shape: deeplyMerged(old.shape, given.shape),
      };
    };
    const input = isKeyPath(path) ? site.scope.bind(expect(site.input, "object"), "record") : site.input;
    return edit(site.scope, input, path, { onMissing: "fail", change });
  },
  prune(step, site) {
    const path = site.path(step.path);
    return path.length === 0
      ? expect(site.input, "object")
      : removeAt(site.scope, site.input, path, "parents");
  },
  and({ branches }, site) {
    if (branches.length === 0) return made("{}", site.input, recordOf([]));
    if (branches.length === 1) return expect(site.run(branches[0]!), "object");
    const shapes: Shape[] = [];
    const parts = branches.map((steps) =>
      site.scope.lambda([], (scope) => {
        const result = expect(site.within(scope).run(steps), "object");
        shapes.push(result.shape);
        return result.code;
      }),
    );
    return made(helper("mergeBranches", ...parts), site.input, shapes.reduce(deeplyMerged));
  },
};
