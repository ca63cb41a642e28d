import type * as Hints from "../insight/hints.ts";

// The first result does not wait for the code of hints. The page asks for it again, and that run has them.

let hints: typeof Hints | undefined;
let loading: Promise<unknown> | undefined;

export function loadedHints(): typeof Hints | undefined {
  return hints;
}

export function hintsArePending(): boolean {
  return loading === undefined;
}

/** If the network fails, the recipe still runs, without hints, and the next run tries again. */
export function loadHints(): Promise<unknown> {
  if (!hints) {
    loading = import("../insight/hints.ts").then(
      (module) => (hints = module),
      () => undefined,
    );
  }
  return loading!;
}
