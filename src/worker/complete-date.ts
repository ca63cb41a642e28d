import { checkRecipe, compileRecipe } from "../engine/compile.ts";
import { OWN_OFFSET } from "../engine/dates/zones.ts";
import { runProgram } from "../engine/run.ts";
import type { StepOf } from "../engine/steps/index.ts";
import { fittingFormats } from "../insight/date-formats.ts";
import type { Json } from "../json/values/value.ts";
import type { Completions } from "./protocol.ts";

const MOST_SUGGESTIONS = 30;

const NAMED_FORMATS = ["iso", "http", "seconds", "millis", "micros", "nanos"];
const PATTERNS = [
  ...["yyyy-MM-dd", "yyyy-MM-dd HH:mm:ss", "dd.MM.yyyy", "dd/MM/yyyy", "MM/dd/yyyy", "d MMM yyyy"],
  ...["MMMM d, yyyy", "EEEE", "HH:mm", "h:mm a", "yyyy-MM", "YYYY-'W'ww"],
];

/** Those with a word that starts with the typed text; or all, if it is one of them and another may be wanted. */
function narrowed(choices: readonly string[], typed: string): readonly string[] {
  const words = (text: string): string => ` ${text.toLowerCase().replace(/[/_]/g, " ")}`;
  return choices.includes(typed) ? choices : choices.filter((choice) => words(choice).includes(words(typed)));
}

function choicesFor(field: string, typed: string, dates: readonly Json[]): readonly string[] {
  if (field === "to") return narrowed([...PATTERNS, ...NAMED_FORMATS], typed);
  if (field === "from") {
    const fitting = dates.length > 0 ? fittingFormats(dates) : [];
    return fitting.length > 0 ? fitting : narrowed([...NAMED_FORMATS, ...PATTERNS.slice(0, 7)], typed);
  }
  const here = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const likely = [...(field === "zone" ? [OWN_OFFSET] : []), "UTC", here];
  return narrowed([...new Set([...likely, ...Intl.supportedValuesOf("timeZone")])], typed);
}

/** What the step gives for one date, or nothing if it fails. */
function trial(step: StepOf<"date">, date: Json | undefined): string {
  const recipe = { steps: [{ ...step, path: "$", off: false }] };
  if (!date || checkRecipe(recipe).length > 0) return "";
  const outcome = runProgram(compileRecipe(recipe), date);
  if (!outcome.ok) return "";
  return outcome.value.kind === "string"
    ? outcome.value.value
    : outcome.value.kind === "number"
      ? outcome.value.text
      : "";
}

/** Formats or zones for a field of the date step, each with what it makes of the first of `dates`. */
export function completeDate(
  step: StepOf<"date">,
  field: string,
  typed: string,
  dates: readonly Json[],
): Completions {
  const suggestions = choicesFor(field, typed, dates)
    .slice(0, MOST_SUGGESTIONS)
    .map((text) => ({
      text,
      type: text === OWN_OFFSET ? "its own offset" : "",
      sample: trial({ ...step, [field]: text }, dates[0]),
    }));
  return { start: 0, end: typed.length, suggestions, matches: undefined };
}
