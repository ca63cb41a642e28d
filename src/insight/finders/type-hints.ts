import { EVERY, formatPath, isWildcard, shortPath, type Path } from "../../json/paths/path.ts";
import { select } from "../../json/paths/select.ts";
import type { Json, JsonArray, JsonObject } from "../../json/values/value.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { enclosures } from "../../engine/recipe/step-ids.ts";
import { isInPlace, isOneOf, withFields } from "../../engine/steps/index.ts";
import { earlierSteps, fixWith, type Advice, type Finder, type Subject } from "../hint.ts";
import { holdsJson } from "../paths/json-text.ts";
import { isCaught, samePath } from "../paths/lookups.ts";
import { parseFirst } from "./path-hints.ts";
import { samePlace, typed } from "../provenance.ts";
import { namedPaths, placeOf } from "../paths/step-paths.ts";
import { probe } from "../paths/survey.ts";
import { isNumericText } from "../traps/trap.ts";

// A step that failed every time on the type of the very value that it works on.

/** The value that the step refused, and the type that it wanted. */
function refused({ step, id, visits, trace }: Subject): { value: Json; wanted: string } | undefined {
  const { runs, failures } = trace.steps.get(id)!;
  const [visit] = visits;
  const issue = visit?.errors[0];
  const wanted =
    issue?.step === id ? /^error\.expected\.js([a-z]+?)(?:orjsstring)?$/.exec(issue.key)?.[1] : undefined;
  // The error of `expect` is its very purpose.
  if (!wanted || failures < runs || isOneOf(step, "expect", "compute")) return undefined;
  const own = select(visit!.input, placeOf(step));
  const isOwn =
    own.length >= 1 &&
    own.some(
      (value) => value === issue!.at || (samePlace(value, issue!.at) && value.kind === issue!.at.kind),
    );
  return isOwn && visit!.errors.length >= Math.min(own.length, 100)
    ? { value: issue!.at, wanted }
    : undefined;
}

function at(step: Step, path: Path): Step {
  return withFields(step, { path: formatPath(path) });
}

/** The paths of the arrays in an object, and in the objects in it. */
function arraysIn(object: JsonObject, levels = 3): Path[] {
  return object.keys.slice(0, 100).flatMap((key): Path[] => {
    const value = object.get(key)!;
    if (value.kind === "array") return [[key]];
    return value.kind === "object" && levels > 1
      ? arraysIn(value, levels - 1).map((path) => [key, ...path])
      : [];
  });
}

function arrayStepOnObject(subject: Subject, object: JsonObject): Advice | undefined {
  const { step } = subject;
  const place = placeOf(step);
  const cause = `${step.op} works on an array, and ${place.length > 0 ? shortPath(place) : "its value"} is an object.`;
  if (isWildcard(place.at(-1)) && arraysIn(object).length === 0) {
    const list = place.slice(0, -1);
    const message = `${cause} Its path names the list itself, without [*]: write ${shortPath(list)}.`;
    return { kind: "wrong-type", message, fix: fixWith(subject, `Use ${shortPath(list)}`, [at(step, list)]) };
  }
  const instead = (other: Step, why: string): Advice => ({
    kind: "wrong-type",
    message: `${cause} ${why}, use ${other.op}.`,
    fix: fixWith(subject, `Use ${other.op}`, [other]),
  });
  const kinds = new Set(object.keys.slice(0, 100).map((key) => object.get(key)!.kind));
  const isDictionary = kinds.size === 1 && object.length > 1;
  const wanted = [step, ...(step.steps ?? []).slice(0, 1)]
    .flatMap(namedPaths)
    .filter((path) => path.length > 0 && !samePath(path, place));
  const hasWanted = (values: Path): boolean =>
    wanted.some((path) => probe([object], [...values, ...path]).hit);
  const found = arraysIn(object).sort((a, b) => a.length - b.length);
  const fitting = found.filter((path) => hasWanted([...path, EVERY]));
  const isRecord = fitting.length === 0 && hasWanted([]);
  const arrays = (fitting.length > 0 || isRecord ? fitting : found).map((path) => [...place, ...path]);
  if (step.op === "each" && !isRecord && kinds.size === 1 && (isDictionary || arrays.length === 0))
    return instead({ ...step, op: "eachValue" }, "For its values");
  if (step.op === "flatten" && kinds.has("object"))
    return instead({ op: "flattenKeys", path: step.path }, "For dotted keys");
  const [best] = arrays;
  if (best && isInPlace(step)) {
    const message = `${cause} Set its path to ${arrays.slice(0, 3).map(shortPath).join(" or ")}.`;
    return { kind: "wrong-type", message, fix: fixWith(subject, `Use ${shortPath(best)}`, [at(step, best)]) };
  }
  if (place.length > 0) return undefined;
  if (step.op === "each" && isRecord) {
    const message = `${cause} It is one record already, so the inner steps can run on it directly.`;
    return { kind: "wrong-type", message, fix: fixWith(subject, "Take the steps out", step.steps) };
  }
  if (enclosures(subject.recipe, subject.id).at(0)?.step.op === "each")
    return {
      kind: "wrong-type",
      message: `${cause} Inside each, it gets one item at a time: move it out, to work on the whole list.`,
    };
  const message = `${cause} Each record runs alone; to work on all together, read them as one array, as --slurp does.`;
  const { recipe, id, visits } = subject;
  const fix = {
    label: "Read all records as one list",
    recipe: { ...recipe, input: { ...recipe.input, asList: true } },
  };
  return /^\d+$/.test(id) && visits.length > 1 ? { kind: "wrong-type", message, fix } : undefined;
}

function itemStepOnArray(subject: Subject, array: JsonArray, wanted: string): Advice | undefined {
  const { step } = subject;
  const place = placeOf(step);
  const cause = `${step.op} works on one ${wanted === "string" ? "text" : wanted}, and ${place.length > 0 ? shortPath(place) : "its value"} is an array.`;
  const instead = (advice: string, label: string, other: Step): Advice => ({
    kind: "inside-array",
    message: `${cause} ${advice}`,
    fix: fixWith(subject, label, [other]),
  });
  if (step.op === "eachValue")
    return instead("For its items, use each.", "Use each", { ...step, op: "each" });
  if (isOneOf(step, "minLength", "maxLength")) {
    const bounds = step.op === "minLength" ? { min: step.value } : { max: step.value };
    return instead("To count its items, use itemCount.", "Use itemCount", { op: "itemCount", ...bounds });
  }
  const item = array.at(0);
  if (step.op === "entries" && item?.kind === "object" && item.length === 2 && item.get("value")) {
    const by = shortPath([item.keys.find((key) => key !== "value")!]);
    const other: Step = { op: "keyBy", path: step.path, by, value: "value" };
    return instead("For the way back, from a list to an object, use keyBy.", "Use keyBy", other);
  }
  if (!item || item.kind === "array" || (item.kind === "object") !== (wanted === "object")) return undefined;
  if (!isInPlace(step))
    return instead("To reach every item, put it inside each.", "Use each", { op: "each", steps: [step] });
  const every = [...place, EVERY];
  return instead(
    `To reach every item, write ${shortPath(every)}.`,
    `Use ${shortPath(every)}`,
    at(step, every),
  );
}

function checkOfOtherType(subject: Subject, value: Json): Advice | undefined {
  const { step, recipe, id } = subject;
  const instead = (advice: string, label: string, steps: Step[]): Advice => ({
    kind: "wrong-type",
    message: `${step.op} does not take ${typed(value)}. ${advice}`,
    fix: fixWith(subject, label, steps),
  });
  if (isOneOf(step, "min", "max") && isNumericText(value))
    return instead("Convert it to a number first.", "Convert it first", [
      { op: "convert", to: "number" },
      step,
    ]);
  if (isOneOf(step, "min", "max") && value.kind === "string" && /^[1-9]\d{0,8}$/.test(step.value)) {
    const op = step.op === "min" ? "minLength" : "maxLength";
    return instead(`For the length of a text, use ${op}.`, `Use ${op}`, [{ op, value: Number(step.value) }]);
  }
  const isTextStep = isOneOf(step, "pattern", "split", "replaceText", "capture", "minLength", "maxLength");
  if (
    !isTextStep ||
    value.kind !== "number" ||
    earlierSteps(recipe, id).some(([, { op }]) => op === "expect")
  )
    return undefined;
  return instead("Convert it to text first.", "Convert it first", [
    { op: "convert", path: step.path, to: "text" },
    step,
  ]);
}

export const wrongType: Finder = (subject) => {
  const found = isCaught(subject) ? undefined : refused(subject);
  if (!found) return undefined;
  const { value, wanted } = found;
  if ((wanted === "array" || wanted === "object") && holdsJson(value))
    return parseFirst(subject, placeOf(subject.step));
  if (value.kind === "object") return wanted === "array" ? arrayStepOnObject(subject, value) : undefined;
  return value.kind === "array" ? itemStepOnArray(subject, value, wanted) : checkOfOtherType(subject, value);
};
