import { parsePath } from "../../json/paths/parse-path.ts";
import { EVERY } from "../../json/paths/path.ts";
import type { Json, JsonString } from "../../json/values/value.ts";
import { quotedText, type Expression } from "../../engine/expression/tree.ts";
import { fieldsOf, type StepOf } from "../../engine/steps/index.ts";
import { fittingFormats, likelyUnit, looksLikeLargerUnit } from "../date-formats.ts";
import { binary, call, isBinary, isCall, literal, spelled } from "../expressions/expression-nodes.ts";
import { cheapPreview } from "../provenance.ts";
import { agrees } from "./comparison.ts";
import { isSortKey } from "./text-traps.ts";
import type { TrapMaker } from "./trap.ts";
import type { ValueTrap } from "./value-watch.ts";

// A date is a text, and expressions compare it as one.

const LONGEST_DATE = 60;
const NAMES_MONTH = /\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\b.*\d{4}/i;
const ISO_DAY = /^\d{4}-\d\d-\d\d$/;
const YEAR_LAST = /^(\d\d?)([./-])(\d\d?)\2\d{4}$/;

function yearLast(value: Json | undefined): RegExpExecArray | null {
  return value?.kind === "string" && value.size <= 12 ? YEAR_LAST.exec(value.value) : null;
}

function outOfOrder(date: Json): string {
  return `Dates such as ${cheapPreview(date)} are ordered letter by letter, not by time.`;
}

/** `day > '01/02/2024'`, or sorting by such a day. */
const yearLastInOrder: TrapMaker = (node, setting) => {
  const compares = isBinary(node, "<", "<=", ">", ">=");
  if (!compares && !isSortKey(node, setting)) return undefined;
  const operands = compares ? [node.left, node.right] : [node];
  let order: "d/M" | "M/d" | undefined;
  const isDate = (value: Json | undefined): boolean => {
    const match = yearLast(value);
    if (match) order ??= Number(match[1]) > 12 ? "d/M" : Number(match[3]) > 12 ? "M/d" : undefined;
    return match !== null;
  };
  return {
    kind: "date-as-text",
    operands,
    judge(a, b) {
      if (!a || a.kind === "null" || (a.kind === "string" && a.size === 2)) return undefined;
      if (!isDate(a) || (compares && !isDate(b))) return "sound";
      return order ? "slip" : "suspect";
    },
    explain(a) {
      const format = `${order ?? "d/M"}/yyyy`.replaceAll("/", yearLast(a)![2]!);
      const [left, right] = operands.map((operand) => call("parseDate", operand, literal(format)));
      const doubt = order ? "" : " If the month comes first, swap d and M in what follows.";
      return {
        cause: outOfOrder(a!) + doubt,
        mended: compares ? binary(left!, node.operator, right!) : left,
      };
    },
  };
};

/** `max(rows[*].day)`, where the days end in their year. */
const latestOfYearLast: TrapMaker = (node) => {
  if (!isCall(node, "min", "max") || node.args.length !== 1) return undefined;
  const list = node.args[0]!;
  const firstOf = (days: Json | undefined): Json | undefined =>
    days?.kind === "array" ? days.at(0) : undefined;
  return {
    kind: "date-as-text",
    operands: [list],
    judge: (days) => firstOf(days) && (yearLast(firstOf(days)) ? "slip" : "sound"),
    explain: (days) => ({ cause: `${outOfOrder(firstOf(days)!)} Read them with parseDate first.` }),
  };
};

/** The same in `totals`. */
export function extremesOfYearLast(step: StepOf<"totals">): ValueTrap[] {
  const { least, greatest } = fieldsOf(step);
  return [...least, ...greatest].map((path) => ({
    below: [EVERY, ...parsePath(path)],
    judge: (value) => (value.kind === "null" ? undefined : yearLast(value) ? "slip" : "sound"),
    explain: (_, value) => ({
      kind: "date-as-text",
      message: `${outOfOrder(value)} Convert them to ISO with the step date first.`,
    }),
  }));
}

/** `at > '2024/01/31'`, where the data has ISO dates. */
const dayInOtherForm: TrapMaker = (node) => {
  const text = isBinary(node, "==", "!=", "<", "<=", ">", ">=") ? quotedText(node.right) : undefined;
  if (node.type !== "binary" || !(YEAR_LAST.test(text ?? "") || /^\d{4}[./]\d\d?[./]\d\d?$/.test(text ?? "")))
    return undefined;
  return {
    kind: "date-as-text",
    operands: [node.left],
    judge(value) {
      if (value?.kind !== "string" || value.size === 2) return undefined;
      return value.size <= LONGEST_DATE && ISO_DAY.test(value.value.slice(0, 10)) ? "slip" : "sound";
    },
    explain: (value) => ({
      cause: `Dates are compared letter by letter, so '${text}' must be written as the data has them, like ${cheapPreview(value!)}.`,
    }),
  };
};

/** Sorting by times at several offsets, or by dates that start with a month's name. */
const timesInOrder: TrapMaker = (node, setting) => {
  if (!isSortKey(node, setting)) return undefined;
  let first: string | undefined;
  let format = "iso";
  return {
    kind: "date-as-text",
    operands: [node],
    judge(value) {
      if (!value || value.kind === "null") return undefined;
      if (value.kind !== "string" || value.size > LONGEST_DATE) return "sound";
      const text = value.value;
      if (first === undefined && NAMES_MONTH.test(text)) format = fittingFormats([value])[0] ?? "iso";
      if (format !== "iso") return "slip";
      if (text[10] !== "T" || text[4] !== "-") return "sound";
      const offset = text.endsWith("Z") ? "+00:00" : text.slice(-6);
      if (offset[0] !== "+" && offset[0] !== "-") return "sound";
      return offset === (first ??= offset) ? undefined : "slip";
    },
    explain: (value) => ({
      cause: `Dates such as ${cheapPreview(value!)} are ordered letter by letter, not by time${format === "iso" ? ", and their offsets differ" : ""}.`,
      mended: call(
        "formatDate",
        format === "iso" ? node : call("parseDate", node, literal(format)),
        literal("millis"),
      ),
    }),
  };
};

/** `at == '2024-03-05'` and `at <= '2024-03-05'` both miss the times on that day. */
const dayAgainstTime: TrapMaker = (node) => {
  const day = isBinary(node, "==", "!=", "<=", ">") ? quotedText(node.right) : undefined;
  if (day === undefined || !ISO_DAY.test(day) || node.type !== "binary") return undefined;
  return {
    kind: "date-as-text",
    operands: [node.left],
    judge(value, _, result) {
      if (value?.kind !== "string") return undefined;
      if (value.size === day.length + 2 || (isBinary(node, "==", "!=") && agrees(node, result)))
        return "sound";
      return value.size <= LONGEST_DATE &&
        value.value.startsWith(day) &&
        /^[T ]\d/.test(value.value.slice(day.length))
        ? "slip"
        : undefined;
    },
    explain: (value) => ({
      cause: `${spelled(node.left)} has a time too, and as a text ${cheapPreview(value as JsonString)} comes after '${day}'.`,
      mended: binary(call("slice", node.left, literal(0), literal(day.length)), node.operator, node.right),
    }),
  };
};

function digitsOf(node: Expression): string {
  return node.type === "literal"
    ? node.json
    : isBinary(node, "-")
      ? `${digitsOf(node.left)}-${digitsOf(node.right)}`
      : "";
}

/** `2024-10-15` is 1999. */
const dayWithoutQuotes: TrapMaker = (node) => {
  if (!isBinary(node, "-") || !/^[12]\d{3}-1[012]-[123]\d$/.test(digitsOf(node))) return undefined;
  return {
    kind: "unquoted-text",
    operands: [node],
    judge: () => "slip",
    explain: () => ({
      cause: `Without quotes, ${digitsOf(node)} is a subtraction.`,
      mended: literal(digitsOf(node)),
    }),
  };
};

/** `parseDate(at, 'millis')` on seconds. */
const parsedInSmallerUnit: TrapMaker = (node) => {
  const unit = isCall(node, "parseDate") ? quotedText(node.args[1]!) : undefined;
  if (!isCall(node, "parseDate") || !/^(?:millis|micros|nanos)$/.test(unit!)) return undefined;
  return {
    kind: "date-format",
    operands: [node.args[0]!],
    judge: (date) => (date && looksLikeLargerUnit(date, unit!) ? "slip" : undefined),
    explain: (date) => ({
      cause: `As ${unit}, ${cheapPreview(date!)} is early in 1970.`,
      mended: { ...node, args: node.args.with(1, literal(likelyUnit(date!)!)) },
    }),
  };
};

export const DATE_TRAPS = [
  latestOfYearLast,
  dayInOtherForm,
  yearLastInOrder,
  timesInOrder,
  dayAgainstTime,
  dayWithoutQuotes,
  parsedInSmallerUnit,
];
