import { useEffect, useRef, useState } from "react";

/**
 * The last answer, with the order that it is for. An order that is no longer wanted ends its worker, so work
 * that never finishes holds up nothing else. `start` and `failed` must stay the same functions.
 */
export function useWorker<Order, Answer>(
  order: Order,
  start: () => Worker,
  failed: (message: string) => Answer,
): { order: Order; answer: Answer } | undefined {
  const [last, setLast] = useState<{ order: Order; answer: Answer }>();
  const idle = useRef<Worker>(undefined);

  useEffect(() => {
    const worker = idle.current ?? start();
    idle.current = undefined;
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      idle.current = worker;
      setLast({ order, answer: data });
    };
    worker.onerror = ({ message }) =>
      setLast({ order, answer: failed(message || "The worker could not start") });
    worker.postMessage(order);
    return () => {
      if (idle.current !== worker) worker.terminate();
    };
  }, [order, start, failed]);

  useEffect(
    () => () => {
      idle.current?.terminate();
      idle.current = undefined;
    },
    [],
  );
  return last;
}
