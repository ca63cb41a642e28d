import { useWorker } from "../../kit/use-worker.ts";
import type { Answer, Order } from "./protocol.ts";

const start = (): Worker => new Worker(new URL("./export-worker.ts", import.meta.url), { type: "module" });
const failed = (message: string): Answer => ({ issues: [message] });

/** The last answer, with the order that it is for. */
export function useExport(order: Order): { order: Order; answer: Answer } | undefined {
  return useWorker(order, start, failed);
}
