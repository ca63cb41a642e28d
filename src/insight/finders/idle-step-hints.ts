import { parsePath } from "../../json/paths/parse-path.ts";
import { EVERY, formatPath, isPlain, shortPath } from "../../json/paths/path.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { jsonEquals } from "../../json/values/compare.ts";
import type { Json, JsonObject } from "../../json/values/value.ts";
import { parseExpression } from "../../engine/expression/parse.ts";
import { quotedText } from "../../engine/expression/tree.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { fieldsOf, fieldValue, isOneOf, withFields } from "../../engine/steps/index.ts";
import { isBinary, nodesOf, spelled } from "../expressions/expression-nodes.ts";
import { fixWith, inputsOf, live, matchesOf, type Advice, type Finder, type Subject } from "../hint.ts";
import { firstAt } from "../paths/for-each-at.ts";
import { placeOf } from "../paths/step-paths.ts";
import { cheapPreview } from "../provenance.ts";

// Steps that succeed, and do nothing or too little, because a field was left at its default or another step was meant.

const MOST_SEEN = 200;

/** Some of the values that the step worked on, or with `[*]` their items. */
function valuesOf(subject: Subject, ...below: (typeof EVERY)[]): Json[] {
  return firstAt(inputsOf(subject), [...placeOf(subject.step), ...below], MOST_SEEN);
}

function changedNothing({ trace, id }: Subject): boolean {
  const { changes, failures } = trace.steps.get(id)!;
  return changes === 0 && failures === 0;
}

function instead(subject: Subject, message: string, label: string, step: Step): Advice {
  return { kind: "no-effect", message, fix: fixWith(subject, label, [step]) };
}

const blankIsNotNull: Finder = (subject) => {
  const { step } = subject;
  if (step.op !== "dropEmpty" || fieldsOf(step).what !== "null" || !changedNothing(subject)) return undefined;
  if (valuesOf(subject).some(({ kind }) => kind !== "array")) return undefined;
  if (valuesOf(subject, EVERY).some(({ kind }) => kind === "null")) {
    const message =
      "dropEmpty drops keys, and leaves the items of an array. To drop items that are null, use filter.";
    return instead(subject, message, "Use filter", { op: "filter", path: step.path, where: "$ != null" });
  }
  // Rows of nothing but texts come from a table, where an empty cell is an empty text and never null.
  const cells = valuesOf(subject, EVERY, EVERY);
  if (cells.some(({ kind }) => kind !== "string") || !cells.some(({ size }) => size === 2)) return undefined;
  const message =
    "Nothing here is null, but there are empty texts, which stay. To drop them too, set what to blank.";
  return instead(subject, message, "Drop empty texts too", { ...step, what: "blank" });
};

const tableReversed: Finder = (subject) => {
  const { step } = subject;
  if (step.op !== "lookup" || !changedNothing(subject)) return undefined;
  const entries = (parseJson(step.table) as JsonObject).values();
  const values = valuesOf(subject);
  const isEntry = (value: Json): boolean => entries.some((entry) => jsonEquals(entry, value));
  if (values.length === 0 || !values.every(isEntry)) return undefined;
  return {
    kind: "no-effect",
    message: `No value is a key of the table, but ${cheapPreview(values[0]!)} is one of its values. The table goes from old to new.`,
  };
};

const sortedAsWholes: Finder = (subject) => {
  const { step } = subject;
  if (step.op !== "sort" || fieldsOf(step).by.trim() !== "$") return undefined;
  const [item] = valuesOf(subject, EVERY);
  if (item?.kind !== "object" || item.length === 0) return undefined;
  return {
    kind: "no-effect",
    message: `The items are objects, and sort compares them as wholes. Give the field to sort by, such as ${shortPath([item.keys[0]!])}.`,
  };
};

const nothingAnywhere: Finder = (subject) => {
  const { step } = subject;
  if (step.op !== "anywhere") return undefined;
  if (matchesOf(subject) > 0) {
    if (fieldsOf(step).action !== "change" || live(step.steps).length > 0) return undefined;
    const message =
      "It has no steps to change its matches with. To see them, set action to list; to drop them, to remove.";
    return instead(subject, message, "List them", { ...step, action: "list" });
  }
  const where = parseExpression(step.where);
  const key = isBinary(where, "==") && spelled(where.left) === "$key" ? quotedText(where.right) : undefined;
  return key === undefined
    ? undefined
    : { kind: "no-match", message: `Nothing in this input has the key ${shortPath([key])}.` };
};

const foldWithoutTotal: Finder = (subject) => {
  const { step } = subject;
  if (step.op !== "fold") return undefined;
  const next = parseExpression(step.next);
  if (!nodesOf(next).some((node) => node.type === "variable" && node.name === "total")) {
    if (subject.trace.steps.get(subject.id)!.failures > 0) return undefined;
    const message =
      "next does not read $total, the result so far, so each item's result replaces the one before.";
    return instead(subject, message, "Add to $total", { ...step, next: `$total + ${spelled(next)}` });
  }
  const multiplies =
    isBinary(next, "*") && [next.left, next.right].some((side) => spelled(side) === "$total");
  if (!multiplies || fieldsOf(step).start.trim() !== "0") return undefined;
  return instead(subject, "A product that starts with 0 stays 0. Start with 1.", "Start with 1", {
    ...step,
    start: "1",
  });
};

/** A list of two pairs is itself a pair. */
const tupleOfTuples: Finder = (subject) => {
  const { step } = subject;
  if (step.op !== "fromTuple") return undefined;
  const place = placeOf(step);
  const items = valuesOf(subject, EVERY);
  const fits = (item: Json): boolean => item.kind === "array" && item.length === step.names.length;
  if (!isPlain(place) || items.length === 0 || !items.every(fits)) return undefined;
  const every = [...place, EVERY];
  return {
    kind: "inside-array",
    message: `The value is a list of rows, each with a position for each name. To reach every row, write ${shortPath(every)}.`,
    fix: fixWith(subject, `Use ${shortPath(every)}`, [{ ...step, path: formatPath(every) }]),
  };
};

/** `sort` with the path `name`, which says where the list is, not what to sort by. */
export const fieldAsPlace: Finder = (subject) => {
  const { step } = subject;
  if (!isOneOf(step, "sort", "distinct", "flatten") || step.path === undefined || fieldValue(step, "by"))
    return undefined;
  const path = parsePath(step.path);
  const inputs = inputsOf(subject);
  if (!isPlain(path) || typeof path[0] !== "string" || inputs.some(({ kind }) => kind !== "array"))
    return undefined;
  const [value] = firstAt(inputs, [EVERY, ...path], 1);
  if (!value) return undefined;
  if (step.op === "flatten") {
    if (value.kind !== "array" || value.at(0)?.kind === "array") return undefined;
    const message = `flatten works on a list of lists. For a row for each item of ${shortPath(path)}, use unnest.`;
    return {
      ...instead(subject, message, "Use unnest", { op: "unnest", path: step.path }),
      kind: "wrong-type",
    };
  }
  if (value.kind === "array") return undefined;
  const by = spelled({ type: "path", path });
  return {
    kind: "wrong-scope",
    message: `The path of ${step.op} says where the list is. The field of its items goes in by: ${by}.`,
    fix: fixWith(subject, `By ${by}`, [withFields(step, { path: undefined, by })]),
  };
};

export const IDLE_STEP_FINDERS = [
  blankIsNotNull,
  tableReversed,
  sortedAsWholes,
  nothingAnywhere,
  foldWithoutTotal,
  tupleOfTuples,
];
