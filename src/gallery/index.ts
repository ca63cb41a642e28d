import { allSteps } from "../engine/recipe/step-ids.ts";
import type { Example } from "./entry.ts";
import { LISTS } from "./lists.ts";
import { MISSING } from "./missing.ts";
import { PLAY } from "./play.ts";
import { RESHAPE } from "./reshape.ts";
import { VALIDATE } from "./validate.ts";
import { VALUES } from "./values.ts";

export { previewOf, type Example } from "./entry.ts";

export const GALLERY: readonly Example[] = [
  ...RESHAPE,
  ...MISSING,
  ...VALIDATE,
  ...LISTS,
  ...VALUES,
  ...PLAY,
];

/** The examples that have every word of `query`; those with more of them in their title come first. */
export function searchGallery(query: string): Example[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const hits = (text: string): number => words.filter((word) => text.toLowerCase().includes(word)).length;
  return GALLERY.filter(({ title, about, keywords, section, recipe }) => {
    const ops = allSteps(recipe).map(([, step]) => step.op);
    return hits([title, about, keywords, section, ...ops].join(" ")) === words.length;
  }).sort((a, b) => hits(b.title) - hits(a.title));
}
