import type { Behaviour } from "./frozen.ts";

/** Where a release gave a wrong result: the right one, by the recipe's name and its input. */
export const CORRECTED_RESULTS: Readonly<Record<string, Behaviour>> = {
  // The digits after the milliseconds were dropped.
  'date from ISO text (2) on "2024-02-29 12:00:00.123456Z"': '"2024-02-29T12:00:00.123456Z"',
};
