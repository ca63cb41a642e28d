import * as loaded from "./calendar.ts";

export type Calendar = typeof loaded;

/**
 * Call it only while a recipe runs. The builds of the page and of the command put a `calendar-on-demand.ts` in this
 * file's place, so that a recipe without dates does not load Temporal.
 */
export function calendar(): Calendar {
  return loaded;
}
