/** Is told of every match of a recipe's pattern. One that never ends can then be blamed on its step from outside. */
export interface PatternWatcher {
  start(step: string): void;
  end(): void;
}

let watcher: PatternWatcher | undefined;

export function watchPatterns(next: PatternWatcher | undefined): void {
  watcher = next;
}

/** Calls `match`, which tries a pattern of the step `step` on one text. */
export function watchedMatch<Result>(step: string, match: () => Result): Result {
  if (!watcher) return match();
  watcher.start(step);
  try {
    return match();
  } finally {
    watcher.end();
  }
}
