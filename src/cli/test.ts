import { compileRecipe, type Program } from "../engine/compile.ts";
import { locate } from "../engine/issues/locate.ts";
import type { Recipe, Sample } from "../engine/recipe/recipe.ts";
import { runProgram } from "../engine/run.ts";
import { readSample } from "../formats/sample-records.ts";
import { diffJson, type Change } from "../insight/diff.ts";
import { count } from "../json/printing/preview.ts";
import { readDocument } from "../json/reading/read-document.ts";
import { encodeJsonText } from "../json/reading/utf8.ts";
import { jsonArray } from "../json/values/build.ts";
import { jsonEquals } from "../json/values/compare.ts";
import type { Json } from "../json/values/value.ts";
import { readArguments } from "./arguments.ts";
import { paint } from "./colour.ts";
import { recipeName, withRecipe } from "./recipe.ts";
import { diagnosisIssue, issueLines } from "./run/messages.ts";
import { timeoutOf } from "./run/options.ts";
import {
  CommandError,
  INVALID,
  monitorOf,
  SUCCESS,
  withoutControls,
  write,
  type Status,
  type Terminal,
} from "./terminal.ts";

export const HELP = `A result is pinned in the playground, under Result actions, or written as a sample's "expected".
A sample without one is skipped.

Options:
    --timeout SECONDS    give up after this long

Exit status: 0 all pinned results are given; 1 some are not; 2 the recipe is unusable or has none.
`;

/** Of the errors or differences of one sample. */
const MOST_SHOWN = 10;

const COLOURS = { passed: "green", failed: "red", skipped: "dim" } as const;
type Verdict = keyof typeof COLOURS;

export async function main(args: string[], terminal: Terminal): Promise<Status> {
  const { values, positionals } = readArguments(args, ["RECIPE…"], { timeout: { type: "string" } });
  monitorOf(terminal).announce({ timeout: timeoutOf(values) });
  const tally: Record<Verdict, number> = { passed: 0, failed: 0, skipped: 0 };
  for (const source of positionals) {
    await withRecipe(source, terminal, async (recipe) => {
      const program = compileRecipe(recipe);
      const { samples = [] } = recipe;
      if (samples.every((sample) => sample.expected === undefined)) {
        const lack = samples.length === 0 ? "The recipe has no samples" : "No sample has a pinned result";
        throw new CommandError(
          `${recipeName(source)}: ${lack}, so there is nothing to check`,
          "See graft test --help",
        );
      }
      for (const sample of samples) {
        const findings = monitorOf(terminal).compute(() => check(sample, recipe, program));
        const verdict = !findings ? "skipped" : findings.length === 0 ? "passed" : "failed";
        tally[verdict]++;
        const title = `${positionals.length > 1 ? `${recipeName(source)}: ` : ""}${sample.name}`;
        const word = verdict.padEnd(8);
        const lines = [title + (findings ? "" : " (no pinned result)"), ...(findings ?? [])].map(
          withoutControls,
        );
        const label = terminal.colours?.stdout ? paint(COLOURS[verdict], word) : word;
        await write(terminal.stdout, `${label}${lines.join(`\n${" ".repeat(10)}`)}\n`);
      }
    });
  }
  const counts = Object.entries(tally).flatMap(([verdict, amount]) =>
    amount > 0 ? `${amount} ${verdict}` : [],
  );
  await write(terminal.stdout, `\n${counts.join(", ")}\n`);
  return tally.failed > 0 ? INVALID : SUCCESS;
}

/** Why the sample does not give its pinned result; nothing if it has none. */
function check({ name, text, expected }: Sample, { input }: Recipe, program: Program): string[] | undefined {
  if (expected === undefined) return undefined;
  const pinned = readDocument(encodeJsonText(expected));
  if (pinned.kind === "broken") return [`The pinned result cannot be read: ${pinned.diagnosis.message}`];

  const { perRecord, records } = readSample(text, input);
  const results: Json[] = [];
  const errors = [...records].flatMap(({ parsed }) => {
    if (parsed.kind === "broken") return () => diagnosisIssue(parsed.diagnosis);
    const outcome = runProgram(program, parsed.value);
    if (outcome.ok) results.push(outcome.value);
    return outcome.ok ? [] : outcome.errors.map((issue) => () => locate(issue));
  });
  if (errors.length > 0) {
    const lines = errors.slice(0, MOST_SHOWN).flatMap((located) => issueLines(located(), false, name));
    return errors.length > MOST_SHOWN
      ? [...lines, `and ${count(errors.length - MOST_SHOWN, "more error")}`]
      : lines;
  }

  const result = perRecord ? jsonArray(results) : results[0]!;
  if (jsonEquals(pinned.value, result)) return [];
  const { changes, complete } = diffJson(pinned.value, result, MOST_SHOWN);
  return [...changes.map(describe), ...(complete && changes.length > 0 ? [] : ["and other differences"])];
}

function describe({ kind, path, from, before, after }: Change): string {
  if (kind === "moved") return `${path}: found ${after}, which is pinned at ${from}`;
  return `${path}: expected ${before ?? "nothing"}, found ${after ?? "nothing"}`;
}
