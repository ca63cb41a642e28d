import { parseExpression } from "../../../engine/expression/parse.ts";
import type { Pipeline, Step } from "../../../engine/recipe/recipe.ts";
import { isInPlace, isOneOf } from "../../../engine/steps/index.ts";
import { parsePath } from "../../../json/paths/parse-path.ts";
import { isKeyPath } from "../../../json/paths/path.ts";
import { needsObject } from "../../needs-object.ts";

// Where a result is known to be an object, the export says so in its type. "No" here means "not known".

function startsWithKey({ path = "$" }: Step): boolean {
  return typeof parsePath(path)[0] === "string";
}

/** Whether the step fails on anything but an object. */
function stepNeedsObject(step: Step | undefined): boolean {
  if (!step || step.off) return false;
  if (step.op === "expect") return step.type === "object";
  if (step.op === "all") return step.branches.some(([first]) => stepNeedsObject(first));
  if (step.op === "when") return needsObject(parseExpression(step.condition));
  return (isOneOf(step, "check", "replace", "switch") || isInPlace(step)) && startsWithKey(step);
}

function stepGivesObject(step: Step, onObject: boolean): boolean {
  const isObject = onObject || stepNeedsObject(step);
  if (isOneOf(step, "when", "switch", "orElse"))
    return step.branches.every((steps) => givesObject(steps, isObject));
  if (isOneOf(step, "keep", "remove", "rename", "check", "all", "fail", "expect")) return isObject;
  if (isOneOf(step, "put", "copyFrom", "and")) return true;
  const path = parsePath(step.path ?? "$");
  if (isOneOf(step, "set", "default", "update", "prune") && startsWithKey(step))
    return isObject || isKeyPath(path);
  const edits = isInPlace(step) || isOneOf(step, "replace", "optional", "set", "default", "update", "prune");
  if (edits && path.length > 0) return isObject;
  if (isOneOf(step, "dropEmpty", "renameKeys")) return isObject;
  if (step.op === "totals") return (step.by ?? []).length === 0;
  if (step.op === "compute") return parseExpression(step.expression).type === "object";
  return isOneOf(step, "group", "keyBy", "fromTuple", "eachValue", "flattenKeys", "mergeAll", "transpose");
}

/** Whether every result of the steps is an object. */
export function givesObject(steps: Pipeline, onObject = false): boolean {
  return steps.reduce((isObject, step) => (step.off ? isObject : stepGivesObject(step, isObject)), onObject);
}
