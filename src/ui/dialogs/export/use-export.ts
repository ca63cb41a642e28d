import { useEffect, useRef, useState } from "react";
import type { Answer, Order } from "./protocol.ts";

/**
 * The last answer, with the order that it is for. An order that is no longer wanted ends its worker, so a recipe
 * that never finishes holds up nothing else.
 */
export function useExport(order: Order): { order: Order; answer: Answer } | undefined {
  const [last, setLast] = useState<{ order: Order; answer: Answer }>();
  const idle = useRef<Worker>(undefined);

  useEffect(() => {
    const worker =
      idle.current ?? new Worker(new URL("./export-worker.ts", import.meta.url), { type: "module" });
    idle.current = undefined;
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      idle.current = worker;
      setLast({ order, answer: data });
    };
    worker.onerror = ({ message }) =>
      setLast({ order, answer: { issues: [message || "The worker could not start"] } });
    worker.postMessage(order);
    return () => {
      if (idle.current !== worker) worker.terminate();
    };
  }, [order]);

  useEffect(
    () => () => {
      idle.current?.terminate();
      idle.current = undefined;
    },
    [],
  );
  return last;
}
