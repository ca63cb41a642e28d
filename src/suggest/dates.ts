import { fittingFormats } from "../insight/date-formats.ts";
import type { Json } from "../json/values/value.ts";
import { withWords } from "./names.ts";
import type { Column, Scene, Values } from "./scene.ts";
import { sourceColumns } from "./sources.ts";
import { filled, fits, isOfKind, textOf } from "./values.ts";

// Finds a date in another format, a part of one, and the time between two.

/** Formats that hold only a part of a date, each with what it looks like, since they cannot be told by reading them. */
const PARTS: readonly (readonly [RegExp, ...string[]])[] = [
  [/^\d{4}-\d\d-\d\d$/, "yyyy-MM-dd"],
  [/^\d\d?:\d\d/, "HH:mm", "HH:mm:ss", "h:mm a"],
  [/^[\d/-]{4,7}$/, "yyyy-MM", "MM/yyyy", "yyyy"],
  [/^\p{L}+$/u, "EEEE", "EEE", "MMMM", "MMM"],
  [/^\p{L}+ \d+$|^\d+ \p{L}+$/u, "MMMM yyyy", "MMM yyyy", "d MMM", "MMM d", "d MMMM", "MMMM d"],
];

const NUMBER_PARTS = Object.entries({ year: "yyyy", month: "M", day: "d", hour: "H" });

function looksLikeDate(value: Json): boolean {
  const text = textOf(value) ?? "";
  if (value.kind === "number") return /^[12]\d{9}(?:\d{3}){0,3}$/.test(text);
  return (
    text.length <= 45 &&
    /\d[-./ ](?:\d\d?|\p{L}{3,})[-./ ,]+\d\d?|\p{L}{3,} \d\d?,? \d\d|^(?:19|20)\d{6}(?:$|T|\d{6}$)/u.test(
      text,
    )
  );
}

/** The dates at hand, as ISO text. */
export function dateColumns(scene: Scene): Column[] {
  const dates = scene
    .once(sourceColumns)
    .filter(
      ({ values, cost }) => cost < 3.4 && filled(values).length > 0 && filled(values).every(looksLikeDate),
    );
  return dates.slice(0, 12).flatMap((column) =>
    fittingFormats(filled(column.values).slice(0, 5))
      .slice(0, 2)
      .flatMap((format, i, all) =>
        format === "iso"
          ? column
          : all[0] === "iso"
            ? []
            : scene.derive(column, 0.3 + 0.2 * i, `parseDate($a, ${JSON.stringify(format)})`),
      ),
  );
}

/** A format reads 05 and 5 alike, but writes one of them: the likelier spelling comes first. */
function spellings(format: string): string[] {
  const padded = format.replace(/\b[dMH]\b/g, "$&$&");
  return /MMM/.test(format) ? [format.replace(/\bH\b/, "HH"), padded, format] : [padded, format];
}

export function findDates(scene: Scene, wanted: Values): Column[] {
  const values = filled(wanted).slice(0, 5);
  if (values.some((value) => value.size > 50)) return [];
  const dates = scene.once(dateColumns);
  const isNumber = isOfKind(values, "number");
  const whole =
    dates.length > 0 && values.every(looksLikeDate)
      ? fittingFormats(values).slice(0, 4).flatMap(spellings)
      : [];
  const parts = isNumber
    ? []
    : PARTS.flatMap(([looks, ...formats]) => (looks.test(textOf(values[0])!) ? formats : []));
  const found = dates.flatMap((date) => [
    ...(date.expression.type === "call" ? [{ ...date, cost: date.cost + 0.5 }] : []),
    ...[...new Set([...parts, ...whole])].map((format, i) =>
      scene.derive(date, 1.1 + 0.02 * i, `formatDate($a, ${JSON.stringify(format)})`),
    ),
    ...(isNumber ? NUMBER_PARTS : []).map(([word, format]) => ({
      ...scene.derive(date, 2, `number(formatDate($a, '${format}'))`),
      name: { ...date.name, own: [word] },
    })),
    ...(isNumber ? dates.filter((other) => other !== date).slice(0, 4) : []).flatMap((end) =>
      ["days", "hours", "minutes", "seconds", "years"].map((unit) => ({
        ...scene.derive(date, end.cost + 1, `dateDiff($a, $b, '${unit}')`, end.expression),
        name: withWords({ ...date.name, own: [] }, unit, "duration"),
      })),
    ),
  ]);
  return found.filter((column) => fits(column, wanted));
}
