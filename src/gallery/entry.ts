import { parseJson } from "../json/reading/parse.ts";
import { printFitted } from "../json/printing/print-fitted.ts";
import { compileRecipe } from "../engine/compile.ts";
import { issueMessage } from "../engine/issues/locate.ts";
import type { JsonText, Recipe } from "../engine/recipe/recipe.ts";
import { runProgram } from "../engine/run.ts";

export interface Entry extends Omit<Recipe, "samples"> {
  /** The job, in the words of someone who has it. */
  readonly title: string;
  readonly about: string;
  /** Other words that people search for it by. */
  readonly keywords: string;
  /** By name. The first is the one that shows. */
  readonly samples: Readonly<Record<string, JsonText>>;
}

export interface Example extends Pick<Entry, "title" | "about" | "keywords"> {
  readonly section: string;
  readonly recipe: Recipe;
}

/** Fits the Input pane on a small laptop. */
const SAMPLE_WIDTH = 46;

export function section(name: string, entries: readonly Entry[]): Example[] {
  return entries.map(({ title, about, keywords, samples, ...recipe }) => ({
    section: name,
    title,
    about,
    keywords,
    recipe: {
      ...recipe,
      samples: Object.entries(samples).map(([name, text]) => ({
        name,
        text: `${printFitted(parseJson(text), SAMPLE_WIDTH)}\n`,
      })),
    },
  }));
}

/** Fits half of the gallery's preview. */
const PREVIEW_WIDTH = 40;

/** An example's first sample, and what it gives. Samples are a few hundred bytes, so this needs no worker. */
export function previewOf({ recipe }: Example): { input: string; result?: string; errors: string[] } {
  const sample = parseJson(recipe.samples![0]!.text);
  const outcome = runProgram(compileRecipe(recipe), sample);
  const input = printFitted(sample, PREVIEW_WIDTH);
  return outcome.ok
    ? { input, result: printFitted(outcome.value, PREVIEW_WIDTH), errors: [] }
    : { input, errors: outcome.errors.map(issueMessage) };
}
