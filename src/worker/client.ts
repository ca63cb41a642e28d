import type { InputOptions } from "../engine/recipe/file-options.ts";
import type { Answer, Arguments, Method, Request, Response } from "./protocol.ts";
import workerUrl from "./worker.ts?worker&url";

/** The worker was stopped before it answered. */
export class Stopped extends Error {}

/** The page's end of the worker. It starts one when it is needed, so that it can be stopped at any time. */
export class WorkerClient {
  /** The step whose pattern the worker is known to be matching. */
  matching: string | undefined;
  private worker: Worker | undefined;
  private readonly waiting = new Map<
    number,
    { resolve(answer: unknown): void; reject(error: Error): void }
  >();
  private readonly loaded = new Map<string, string | Blob>();
  /** The options with which the loaded samples were read, as JSON. */
  private reading: string | undefined;
  private lastId = 0;

  constructor(private readonly onProgress: (share: number) => void) {}

  call<M extends Method>(method: M, ...args: Arguments<M>): Promise<Answer<M>> {
    const request: Request = { id: ++this.lastId, method, args };
    (this.worker ??= this.start()).postMessage(request);
    return new Promise((resolve, reject) => this.waiting.set(request.id, { resolve, reject }));
  }

  /** Sends a sample unless the worker has it. It forgets those that are not in `keep`. */
  async provide(
    key: string,
    source: string | Blob,
    keep: readonly string[],
    options?: InputOptions,
  ): Promise<void> {
    const reading = JSON.stringify(options);
    if (reading !== this.reading) this.loaded.clear();
    this.reading = reading;
    if (this.loaded.get(key) === source) return;
    for (const known of this.loaded.keys())
      if (known === key || !keep.includes(known)) this.loaded.delete(known);
    await this.call("load", key, source, keep, options);
    this.loaded.set(key, source);
  }

  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = this.matching = undefined;
    this.loaded.clear();
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker(workerUrl, { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Response>) => {
      if ("progress" in data) return this.onProgress(data.progress);
      if ("matching" in data) return void (this.matching = data.matching);
      const caller = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ("error" in data) caller?.reject(new Error(data.error));
      else caller?.resolve(data.answer);
    });
    worker.addEventListener("error", (event) =>
      this.stop(new Error(event.message || "The worker could not start")),
    );
    return worker;
  }
}
