import { ImportError, importScala } from "../../../import/index.ts";
import type { Order, Outcome } from "./protocol.ts";

/** A choice of entry that the text no longer has gives way to the default. */
function read({ text, ...options }: Order): Outcome {
  if (text.trim() === "") return {};
  try {
    return { imported: importScala(text, options) };
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    if (options.entry !== undefined) return read({ text, ...options, entry: undefined });
    const { reason, line, column, samples } = error;
    return { issue: { reason, place: { line, column }, samples } };
  }
}

addEventListener("message", ({ data }: MessageEvent<Order>) => postMessage(read(data)));
