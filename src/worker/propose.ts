import { parseExpression } from "../engine/expression/parse.ts";
import { printExpression } from "../engine/expression/print.ts";
import { mapOperands, type Expression } from "../engine/expression/tree.ts";
import { issueMessage } from "../engine/issues/locate.ts";
import type { JsonText, Pipeline, Recipe } from "../engine/recipe/recipe.ts";
import { printFitted } from "../json/printing/print-fitted.ts";
import { preview } from "../json/printing/preview.ts";
import { printJson } from "../json/printing/print.ts";
import { readDocument } from "../json/reading/read-document.ts";
import { encodeJsonText } from "../json/reading/utf8.ts";
import { jsonArray } from "../json/values/build.ts";
import type { Json } from "../json/values/value.ts";
import { suggest, type Example, type Note, type Suggestion } from "../suggest/index.ts";
import type { Input } from "./input.ts";
import { pinnedValue, runSample, verdictOf } from "./sample-run.ts";

/** What the user wants of a sample. Samples are named by their keys. */
export interface Wish {
  readonly sample: string;
  readonly wanted: string;
  /** The other samples that have a pinned result. */
  readonly pinned: readonly { readonly key: string; readonly expected: JsonText }[];
  /** How many of the recipe's steps could stay before the new ones, the preferred first. */
  readonly keeps: readonly number[];
  /** For each note, the index of the alternative that was chosen, if one was. */
  readonly choices: readonly (number | null)[];
}

export interface Proposal {
  /** How many of the recipe's steps stay. */
  readonly keeps: number;
  readonly steps: Pipeline;
  readonly notes: readonly Note[];
  /** The steps give the wanted result. */
  readonly matches: boolean;
  /** The start of what they give, or else their first error. */
  readonly result?: string;
  readonly error?: string;
  /** The wanted result, as it would be pinned. */
  readonly expected: JsonText;
  /** How many of the other pinned samples get their result, and how many there are. */
  readonly others: readonly [fitting: number, all: number];
}

/** Why there is no proposal. It has a place if the wanted result cannot be read. */
export interface NoProposal {
  readonly issue: string;
  readonly line?: number;
  readonly column?: number;
}

const MOST_RECORDS = 50;
const LARGEST_SHOWN = 20_000;
const SHOWN_WIDTH = 56;

function examplesOf(input: Input, before: Recipe, wanted: Json): Example[] {
  const { result } = runSample(input, before);
  if (!result) return [];
  if (!result.records || result.value.kind !== "array") return [{ input: result.value, output: wanted }];
  const records = result.value;
  const outputs = wanted.kind === "array" ? wanted.values() : [wanted];
  return outputs
    .slice(0, Math.min(records.length, MOST_RECORDS))
    .map((output, at) => ({ input: records.at(at)!, output }));
}

/** The search takes its input for `$root`. After other steps it is not, so a shape gives it a name instead. */
function withoutRoot(steps: Pipeline): Pipeline {
  const [first, ...rest] = steps;
  if (first?.op !== "compute" || !first.expression.includes("$root")) return steps;
  const rename = (node: Expression): Expression =>
    node.type === "variable" && node.name === "root" ? { ...node, name: "top" } : mapOperands(node, rename);
  const body = rename(parseExpression(first.expression));
  return [
    {
      ...first,
      expression: printExpression({ type: "let", name: "top", value: { type: "path", path: [] }, body }),
    },
    ...rest,
  ];
}

/** Each variant differs from `steps` in one place. This makes all of those changes, but for one that overlaps a later one. */
function withVariants(steps: Pipeline, variants: readonly Pipeline[]): Pipeline {
  if (variants.some((variant) => variant.length !== steps.length)) return variants.at(-1)!;
  const base = JSON.stringify(steps);
  const changes = variants.map((variant) => {
    const text = JSON.stringify(variant);
    const shorter = Math.min(base.length, text.length);
    let [start, tail] = [0, 0];
    while (start < shorter && base[start] === text[start]) start++;
    while (tail < shorter - start && base.at(-1 - tail) === text.at(-1 - tail)) tail++;
    return { start, end: base.length - tail, text: text.slice(start, text.length - tail) };
  });
  const apart = changes.filter((a, at) =>
    changes.slice(at + 1).every((b) => a.end < b.start || b.end < a.start),
  );
  const merged = apart
    .sort((a, b) => b.start - a.start)
    .reduce((sofar, { start, end, text }) => sofar.slice(0, start) + text + sofar.slice(end), base);
  return JSON.parse(merged) as Pipeline;
}

/** Deleting the last line of an object or a list leaves a comma behind. A space in its place keeps all columns. */
function withoutLastCommas(text: string): string {
  return text.replace(/"(?:[^"\\]|\\.)*"|,(?=\s*[\]}])/g, (hit) => (hit === "," ? " " : hit));
}

function shownText(value: Json): string {
  if (value.size <= LARGEST_SHOWN) return printFitted(value, SHOWN_WIDTH);
  if (value.kind !== "array" || value.length <= 10) return preview(value, LARGEST_SHOWN);
  return `${shownText(jsonArray(value.withSlots(value.slots.slice(0, 10)).values()))}\n…`;
}

/** The steps that give the wanted result: after the recipe's own if that works, and for the pinned samples too if they agree. */
export function propose(
  inputs: ReadonlyMap<string, Input>,
  recipe: Recipe,
  wish: Wish,
): Proposal | NoProposal {
  const parsed = readDocument(encodeJsonText(withoutLastCommas(wish.wanted)));
  if (parsed.kind === "broken")
    return { issue: parsed.diagnosis.message, line: parsed.diagnosis.line, column: parsed.diagnosis.column };
  const input = inputs.get(wish.sample)!;
  const wanted = input.isLines && parsed.value.kind !== "array" ? jsonArray([parsed.value]) : parsed.value;
  const after = (keeps: number, steps: Pipeline): Recipe => ({
    ...recipe,
    steps: [...recipe.steps.slice(0, keeps), ...(keeps > 0 ? withoutRoot(steps) : steps)],
  });

  let best: { keeps: number; found: Suggestion; rank: number } | undefined;
  search: for (const others of wish.pinned.length > 0 ? [wish.pinned, []] : [[]]) {
    for (const keeps of wish.keeps) {
      const before = after(keeps, []);
      const own = examplesOf(input, before, wanted);
      if (own.length === 0) continue;
      const more = others.flatMap(({ key, expected }) => {
        const value = pinnedValue(expected);
        return value ? examplesOf(inputs.get(key)!, before, value) : [];
      });
      const found = suggest([...own, ...more]);
      const misreadsRoot = keeps > 0 && JSON.stringify(withoutRoot(found.steps)).includes("$root");
      const doubts = found.notes.filter(({ kind }) => kind === "constant" || kind === "unexplained").length;
      const rank = misreadsRoot ? Infinity : found.complete ? 0 : (found.matches ? 1 : 1000) + doubts;
      if (!best || rank < best.rank) best = { keeps, found, rank };
      if (rank === 0) break search;
    }
  }
  if (!best)
    return {
      issue:
        input.values.length === 0
          ? "There is no input yet. Paste one first"
          : "The steps so far give no result to go on from",
    };

  const { keeps, found } = best;
  const variants = found.notes.flatMap(({ alternatives }, at) => alternatives[wish.choices[at] ?? -1] ?? []);
  const whole = after(
    keeps,
    withVariants(
      found.steps,
      variants.map(({ steps }) => steps),
    ),
  );
  const run = runSample(input, whole);
  const expected = printJson(wanted);
  const fitting = wish.pinned.filter(
    (other) => verdictOf(runSample(inputs.get(other.key)!, whole), other.expected) === "passed",
  );
  return {
    keeps,
    steps: whole.steps.slice(keeps),
    notes: found.notes,
    matches: verdictOf(run, expected) === "passed",
    result: run.result && shownText(run.result.value),
    error: run.issues[0]?.message ?? (run.errors[0] && issueMessage(run.errors[0])),
    expected,
    others: [fitting.length, wish.pinned.length],
  };
}
