import type { Calendar } from "../engine/dates/access.ts";

// The page's build puts this file in the place of engine/dates/access.ts.

class CalendarNotLoadedError extends Error {}

let loaded: Calendar | undefined;

export function calendar(): Calendar {
  if (!loaded) throw new CalendarNotLoadedError("The code for dates has not been loaded");
  return loaded;
}

export async function loadCalendar(): Promise<void> {
  loaded ??= await import("../engine/dates/calendar.ts");
}

/** Runs are synchronous and cannot wait for code. So the first one that meets a date stops, and starts again. */
export async function withCalendar<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CalendarNotLoadedError)) throw error;
    await loadCalendar();
    return work();
  }
}
