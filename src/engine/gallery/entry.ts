import { parseJson } from "../../json/parse.ts";
import { printFitted } from "../../json/print-fitted.ts";
import type { JsonText, Recipe } from "../recipe.ts";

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
