import { isPlain } from "../../json/paths/path.ts";
import { count, preview } from "../../json/printing/preview.ts";
import { jsonArray, jsonNumber } from "../../json/values/build.ts";
import { compareNumberValues, doubleOf, positionsOf } from "../../json/values/compare.ts";
import { compareNumbers, isWhole } from "../../json/values/decimal.ts";
import type { Json, JsonNumber } from "../../json/values/value.ts";
import type { Run } from "../context.ts";
import { define, type Site } from "../declaration/definition.ts";
import { OPTIONAL_HIT_STEPS, PATH } from "../declaration/fields.ts";
import { amongChoices, fail as failure, failAt, Failure, unmet, wrongKind } from "../issues/failure.ts";
import { guardPattern } from "../text/guard-pattern.ts";
import { walker } from "../walk.ts";

export const check = define({
  title: "Require a field",
  group: "Checks",
  help: "The path must exist and its value must pass the steps. The document goes on unchanged.",
  keywords: "required validate must",
  fields: { path: PATH, steps: OPTIONAL_HIT_STEPS },
  example: {
    fields: { path: "$.qty", steps: [{ op: "expect", type: "number" }] },
    input: '{"qty":"many"}',
    error: "error.expected.jsnumber",
  },
  compile: ({ path, steps }, site) =>
    walker(path, "fail", site, (old, context) => {
      const result = steps(old!, context);
      return result instanceof Failure ? result : old;
    }),
});

const WHOLE_RANGES = {
  int: ["-2147483648", "2147483647", "must be a whole number that fits 32 bits"],
  long: ["-9223372036854775808", "9223372036854775807", "must be a whole number that fits 64 bits"],
} as const;

export const expect = define({
  title: "Expect a type",
  group: "Checks",
  help: "The value must have this type.",
  keywords: "string number int long boolean object array null of",
  play: "of[T]",
  fields: {
    type: {
      kind: "choice",
      label: "Type",
      options: {
        string: "string",
        number: "number",
        int: "int (32-bit)",
        long: "long (64-bit)",
        boolean: "boolean",
        object: "object",
        array: "array",
        null: "null",
      },
    },
  },
  example: { fields: { type: "int" }, input: "1.5", error: "error.expected.int" },
  compile({ type }, { id }) {
    if (type !== "int" && type !== "long")
      return (value) => (value.kind === type ? value : wrongKind(id, value, type));
    const [least, most, demand] = WHOLE_RANGES[type];
    return (value) => {
      if (value.kind !== "number") return wrongKind(id, value, "number");
      const double = doubleOf(value);
      if ((double | 0) === double) return value;
      const { text } = value;
      const fits = isWhole(text) && compareNumbers(text, least) >= 0 && compareNumbers(text, most) <= 0;
      return fits ? value : unmet(id, value, `error.expected.${type}`, demand);
    };
  },
});

type Side = "min" | "max";
const WORDS = { min: "at least", max: "at most" } as const;

function beyond(side: Side, order: number): boolean {
  return side === "min" ? order < 0 : order > 0;
}

function numberBound(side: Side, bound: Json, { id }: Site): Run {
  const { text } = bound as JsonNumber;
  const demand = `must be ${WORDS[side]} ${text}`;
  return (value) => {
    if (value.kind !== "number") return wrongKind(id, value, "number");
    return beyond(side, compareNumberValues(value, bound as JsonNumber))
      ? unmet(id, value, `error.${side}`, demand, [bound])
      : value;
  };
}

function lengthFailure(
  side: Side,
  bound: number,
  length: number,
  unit: string,
  value: Json,
  id: string,
): Failure | undefined {
  if (!beyond(side, length - bound)) return undefined;
  const says = (): string =>
    `must have ${WORDS[side]} ${count(bound, unit)}, found ${length} in ${preview(value)}`;
  return failure(id, value, `error.${side}Length`, says, [jsonNumber(String(bound))]);
}

function lengthBound(side: Side, bound: number, { id }: Site): Run {
  return (value) =>
    value.kind === "string"
      ? (lengthFailure(side, bound, value.value.length, "character", value, id) ?? value)
      : wrongKind(id, value, "string");
}

const BOUND = { kind: "value", label: "Value", only: "number", initial: "0" } as const;
const LENGTH = { kind: "count", label: "Length", initial: 1 } as const;

export const min = define({
  title: "At least",
  group: "Checks",
  help: "The value must be a number, no less than this. The comparison is exact.",
  keywords: "minimum range",
  play: "Reads.min",
  fields: { value: BOUND },
  example: { fields: { value: "18" }, input: "17", error: "error.min" },
  compile: ({ value }, site) => numberBound("min", value, site),
});

export const max = define({
  title: "At most",
  group: "Checks",
  help: "The value must be a number, no greater than this. The comparison is exact.",
  keywords: "maximum range",
  play: "Reads.max",
  fields: { value: BOUND },
  example: { fields: { value: "100" }, input: "100.5", error: "error.max" },
  compile: ({ value }, site) => numberBound("max", value, site),
});

export const minLength = define({
  title: "Shortest text",
  group: "Checks",
  help: "The value must be a string of at least this many UTF-16 units.",
  keywords: "not empty",
  play: "Reads.minLength",
  fields: { value: LENGTH },
  example: { fields: { value: 5 }, input: '"AB"', error: "error.minLength" },
  compile: ({ value }, site) => lengthBound("min", value, site),
});

export const maxLength = define({
  title: "Longest text",
  group: "Checks",
  help: "The value must be a string of at most this many UTF-16 units.",
  play: "Reads.maxLength",
  fields: { value: LENGTH },
  example: { fields: { value: 2 }, input: '"FIN"', error: "error.maxLength" },
  compile: ({ value }, site) => lengthBound("max", value, site),
});

export const itemCount = define({
  title: "Number of items",
  group: "Checks",
  help: "The value must be an array with a number of items within these bounds.",
  keywords: "array length size minItems maxItems not empty",
  fields: {
    min: { kind: "count", label: "At least", fallback: 0, initial: 1 },
    max: { kind: "count", label: "At most", optional: true },
  },
  example: { fields: { min: 1 }, input: "[]", error: "error.minLength" },
  compile:
    (bounds, { id }) =>
    (value) =>
      value.kind === "array"
        ? (lengthFailure("min", bounds.min, value.length, "item", value, id) ??
          lengthFailure("max", bounds.max ?? Infinity, value.length, "item", value, id) ??
          value)
        : wrongKind(id, value, "array"),
});

function matching(regex: RegExp, key: string, demand: string, { id }: Site): Run {
  const test = (text: string): boolean => regex.test(text);
  return (value) => {
    if (value.kind !== "string") return wrongKind(id, value, "string");
    return guardPattern(id, value, test) ? value : unmet(id, value, key, demand);
  };
}

export const pattern = define({
  title: "Match a pattern",
  group: "Checks",
  help: "The value must be a string that the regular expression matches from start to end.",
  keywords: "regex format",
  play: "Reads.pattern",
  fields: { regex: { kind: "regex", label: "Pattern", placeholder: "[A-Z]\\d+" } },
  example: { fields: { regex: "[A-Z]\\d+" }, input: '"K7x"', error: "error.pattern" },
  compile: ({ regex }, site) => matching(regex.whole, "error.pattern", `must match ${regex.typed}`, site),
});

/** The addresses that HTML's e-mail input takes, which are the ones that Play takes. */
const HOST_LABEL = "[a-z\\d](?:[a-z\\d-]{0,61}[a-z\\d])?";
const EMAIL = new RegExp(`^[\\w.!#$%&'*+/=?^\`{|}~-]+@${HOST_LABEL}(?:\\.${HOST_LABEL})*$`, "i");

export const email = define({
  title: "Email address",
  group: "Checks",
  help: "The value must be a string in the form of an email address.",
  play: "Reads.email",
  fields: {},
  example: { fields: {}, input: '"x"', error: "error.email" },
  compile: (_, site) => matching(EMAIL, "error.email", "must be an email address", site),
});

export const oneOf = define({
  title: "Is one of",
  group: "Checks",
  help: "The value must equal one of these.",
  keywords: "enum allowed choices in",
  fields: { values: { kind: "values", label: "Values", initial: ['"a"', '"b"'] } },
  example: {
    fields: { values: ['"new"', '"paid"'] },
    input: '"lost"',
    error: "error.expected.validenumvalue",
  },
  compile({ values }, { id }) {
    const list = jsonArray(values);
    const demand = amongChoices(values.map((value) => preview(value)));
    return (value) =>
      positionsOf(list, value).length > 0 ? value : unmet(id, value, "error.expected.validenumvalue", demand);
  },
});

export const fail = define({
  title: "Fail when",
  group: "Checks",
  help: "Raises an error of your own at the path when the condition holds. Otherwise the value goes on.",
  keywords: "custom error assert reject verify",
  fields: {
    when: { kind: "expression", label: "When", fallback: "true", initial: "", placeholder: "lo > hi" },
    path: { ...PATH, label: "Report at", fallback: "$" },
    key: { kind: "text", label: "Error key", fallback: "error.invalid" },
    message: { kind: "text", label: "Message", fallback: "is not valid" },
  },
  example: {
    fields: { when: "lo > hi", path: "$.hi", key: "error.order", message: "must not be below lo" },
    input: '{"lo":5,"hi":1}',
    error: "error.order",
  },
  compile({ when, path, key, message }, site) {
    if (!isPlain(path)) site.refuse("path", "An error is reported at one place: use keys and indexes only");
    return (value, context) => {
      const holds = when.test(value, context);
      if (holds instanceof Failure) return holds;
      return holds ? failAt(site.id, value, path, key, () => message) : value;
    };
  },
});
