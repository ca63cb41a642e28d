import { count } from "../../json/printing/preview.ts";
import type { JsonString } from "../../json/values/value.ts";
import { fail, LimitReached } from "../issues/failure.ts";

/** Hears when a step starts and ends matching a user's pattern, which nothing can interrupt from inside. */
export interface PatternWatcher {
  start(step: string): void;
  end(): void;
}

let watcher: PatternWatcher | undefined;

export function watchPatterns(next: PatternWatcher | undefined): void {
  watcher = next;
}

/** Every match of a user's pattern on `text` goes through here. One that overflows the matcher ends the run. */
export function guardPattern<Result>(
  step: string,
  text: JsonString,
  match: (text: string) => Result,
): Result {
  watcher?.start(step);
  try {
    return match(text.value);
  } catch (error) {
    if (!(error instanceof Error) || !/call stack|too much recursion|too complex/i.test(error.message))
      throw error;
    const says = (): string =>
      `has ${count(text.value.length, "character")}, too many for a pattern that repeats a group. Repeat a class instead, as in [a-z]*`;
    throw new LimitReached(fail(step, text, "error.limit.pattern", says));
  } finally {
    watcher?.end();
  }
}
