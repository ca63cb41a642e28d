import { withCalendar } from "./calendar-on-demand.ts";
import type { Request, Response } from "./protocol.ts";
import { Session } from "./session.ts";

function send(response: Response): void {
  postMessage(response);
}

const session = new Session((progress) => send({ progress }));
let queue = Promise.resolve();

// Requests are answered in order, also while one of them waits for a file.
addEventListener("message", ({ data: { id, method, args } }: MessageEvent<Request>) => {
  queue = queue.then(async () => {
    try {
      send({ id, answer: await withCalendar(() => Reflect.apply(session[method], session, args)) });
    } catch (error) {
      send({ id, error: error instanceof Error ? error.message : String(error) });
    }
  });
});
