import { parsePath } from "../../json/paths/parse-path.ts";
import { EVERY, formatPath, shortPath } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import type { Json, JsonObject } from "../../json/values/value.ts";
import { Failure } from "../../engine/issues/failure.ts";
import { fieldsOf, type StepOf } from "../../engine/steps/index.ts";
import { keyOf } from "../../engine/text/scalars.ts";
import { LONGEST_WORD } from "./comparison.ts";
import { fixWith } from "../hint.ts";
import { nameOf } from "../paths/path-repair.ts";
import { cheapPreview, typed } from "../provenance.ts";
import { placeOf } from "../paths/step-paths.ts";
import { isNumericText } from "./trap.ts";
import type { ValueTrap } from "./value-watch.ts";

// Steps that succeed on values which they were not meant for.

export function nullToText(step: StepOf<"convert">): ValueTrap {
  return {
    judge: (value) => (step.to !== "text" ? "sound" : value.kind === "null" ? "slip" : undefined),
    explain: (subject) => ({
      kind: "null-as-text",
      message: `Where ${placeOf(step).length > 0 ? shortPath(placeOf(step)) : "the value"} is null, it becomes the text "null". To leave null as it is, convert inside optional.`,
      fix: fixWith(subject, "Leave null as it is", [
        { op: "optional", path: step.path ?? "$", steps: [{ op: "convert", to: "text" }] },
      ]),
    }),
  };
}

export function nullJoined(step: StepOf<"join">): ValueTrap {
  return {
    judge: (value) =>
      value.kind === "array" && value.values().some(({ kind }) => kind === "null") ? "slip" : undefined,
    explain: (subject) => ({
      kind: "null-as-text",
      message:
        'An item that is null is joined as the word "null". To leave such items out, filter them first.',
      fix: fixWith(subject, "Leave nulls out", [{ op: "filter", path: step.path, where: "$ != null" }, step]),
    }),
  };
}

/** In CSV, a missing value is an empty text. */
export function emptyIsNotMissing(step: StepOf<"default">): ValueTrap {
  return {
    judge(value) {
      if (value.kind !== "string" || step.value === '""') return "sound";
      return value.size === 2 ? "suspect" : undefined;
    },
    explain(subject) {
      if (subject.trace.steps.get(subject.id)!.changes > 0) return undefined;
      const fill = {
        op: "when",
        condition: "$ == ''",
        branches: [[{ op: "pure", value: step.value }], []],
      } as const;
      return {
        kind: "empty-text",
        message: `${nameOf(parsePath(step.path))} is never missing or null here, but it is an empty text in places, which default leaves as it is.`,
        fix: fixWith(subject, "Fill empty texts too", [
          { op: "optional", path: step.path, steps: [fill] },
          step,
        ]),
      };
    },
  };
}

/** The default `"0"` among numbers, or `"true"` set in the place of booleans. */
export function constantInQuotes(step: StepOf<"default" | "set">): ValueTrap | ValueTrap[] {
  if (step.value === undefined) return [];
  const given = parseJson(step.value);
  const isFlag = given.kind === "string" && /^(?:true|false)$/.test(given.value);
  const meant = isFlag ? "boolean" : isNumericText(given) ? "number" : undefined;
  const value = step.value.slice(1, -1);
  return {
    judge: ({ kind }) =>
      !meant ? "sound" : kind === meant ? "suspect" : kind === "null" ? undefined : "sound",
    explain: (subject, other) => ({
      kind: "other-type",
      message: `The ${step.op === "set" ? "value" : "default"} is ${typed(given)}, but the values that are there are like ${typed(other)}. Write ${value} without quotes.`,
      fix: fixWith(subject, `Use ${value}`, [{ ...step, value }]),
    }),
  };
}

function wordOf(value: Json): string | undefined {
  const key = value.size <= LONGEST_WORD ? keyOf(value, "") : undefined;
  return key instanceof Failure ? undefined : key;
}

export function neverLookedUp(step: StepOf<"lookup">): ValueTrap {
  const table = parseJson(step.table) as JsonObject;
  const { ignoreCase, onMissing } = fieldsOf(step);
  const lower = new Set(table.keys.map((key) => key.toLowerCase()));
  return {
    judge(value) {
      const word = wordOf(value);
      if (word === undefined) return undefined;
      if (!lower.has(word.toLowerCase())) return undefined;
      if (ignoreCase) return "sound";
      // Where a value that is not listed is an error, one of another case is just that, unless all are.
      if (onMissing === "fail") return table.indexOf(word) < 0 ? "suspect" : "sound";
      return table.indexOf(word) < 0 ? "slip" : undefined;
    },
    explain: (subject, value) => ({
      kind: "other-spelling",
      message: `The table has ${cheapPreview(value)} only in another letter case. Switch on Ignore case.`,
      fix: fixWith(subject, "Ignore case", [{ ...step, ignoreCase: true }]),
    }),
  };
}

export function tagSpelledOtherwise(step: StepOf<"switch">): ValueTrap {
  const tags = step.tags.map((tag) => parseJson(tag));
  const words = tags.map((tag) => wordOf(tag));
  const lower = words.map((word) => word?.toLowerCase());
  const matched = new Set<number>();
  const twins = new Map<number, Json>();
  return {
    judge(value) {
      const word = wordOf(value);
      const exact = words.findIndex((each, i) => each === word && tags[i]!.kind === value.kind);
      const like = word === undefined || exact >= 0 ? -1 : lower.indexOf(word.toLowerCase());
      if (exact >= 0 && matched.add(exact).size === tags.length) return "sound";
      if (like >= 0) twins.set(like, value);
      return like >= 0 ? "suspect" : undefined;
    },
    explain(subject) {
      const slips = [...twins].filter(([index]) => !matched.has(index));
      if (slips.length === 0) return undefined;
      const [index, value] = slips[0]!;
      const mended = step.tags.map((tag, i) =>
        twins.has(i) && !matched.has(i) ? printJson(twins.get(i)!) : tag,
      );
      return {
        kind: value.kind === tags[index]!.kind ? "other-spelling" : "other-type",
        message: `No value is the tag ${step.tags[index]}, but there is ${typed(value)}, and tags are compared exactly. Write ${mended[index]}.`,
        fix: fixWith(subject, `Use ${mended[index]}`, [{ ...step, tags: mended }]),
      };
    },
  };
}

/** A step that looks at one level only, and was given a list of records. */
export function shallowOnArray(step: StepOf<"dropEmpty">): ValueTrap {
  const every = [...placeOf(step), EVERY];
  return {
    judge: (value) =>
      fieldsOf(step).deep || value.kind !== "array"
        ? "sound"
        : value.at(0)?.kind === "object"
          ? "suspect"
          : undefined,
    explain: (subject) => ({
      kind: "inside-array",
      message: `${nameOf(placeOf(step))} is an array, which has no keys of its own to drop. To reach every item, write ${shortPath(every)}.`,
      fix: fixWith(subject, `Use ${shortPath(every)}`, [{ ...step, path: formatPath(every) }]),
    }),
  };
}

/** `flatten` on a list of records, none of which is a list. */
export function recordsFlattened(step: StepOf<"flatten">): ValueTrap {
  return {
    below: [EVERY],
    judge: (item) =>
      item.kind === "array" ? "sound" : item.kind === "object" && item.height > 1 ? "suspect" : undefined,
    explain(subject, item) {
      const record = item as JsonObject;
      const list = record.keys.find((key) => record.get(key)!.kind === "array");
      const cause = "flatten opens the lists in a list, and these items are objects.";
      if (list !== undefined && placeOf(step).length === 0)
        return {
          kind: "no-effect",
          message: `${cause} For a row for each item of ${shortPath([list])}, use unnest.`,
          fix: fixWith(subject, "Use unnest", [{ op: "unnest", path: formatPath([list]) }]),
        };
      const path = formatPath([...placeOf(step), EVERY]);
      return {
        kind: "no-effect",
        message: `${cause} For dotted keys, use flattenKeys.`,
        fix: fixWith(subject, "Use flattenKeys", [{ op: "flattenKeys", path }]),
      };
    },
  };
}
