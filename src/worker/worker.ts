import { withCalendar } from "./calendar-on-demand.ts";
import { watchPatterns } from "../engine/text/guard-pattern.ts";
import { loadHints } from "./hints-on-demand.ts";
import type { Request, Response } from "./protocol.ts";
import { Session } from "./session.ts";

function send(response: Response): void {
  postMessage(response);
}

const session = new Session((progress) => send({ progress }));

/** A pattern that never ends leaves no chance to name its step afterwards. To announce every match would be slow. */
const MOST_ANNOUNCED_MATCHES = 200;
let matches = 0;
watchPatterns({
  start: (step) => ++matches <= MOST_ANNOUNCED_MATCHES && send({ matching: step }),
  end: () => matches <= MOST_ANNOUNCED_MATCHES && send({ matching: undefined }),
});

let runs = 0;
let queue = Promise.resolve();

// Requests are answered in order, also while one of them waits for a file.
addEventListener("message", ({ data: { id, method, args } }: MessageEvent<Request>) => {
  queue = queue.then(async () => {
    matches = 0;
    // A file may be too large to be run twice.
    if ((method === "run" && runs++ > 0) || args.some((arg) => arg instanceof Blob)) await loadHints();
    try {
      send({ id, answer: await withCalendar(() => Reflect.apply(session[method], session, args)) });
    } catch (error) {
      send({ id, error: error instanceof Error ? error.message : String(error) });
    }
  });
});
