import { create } from "zustand";
import { useRun } from "../state/run.ts";

/** If the first run takes longer than this many milliseconds, the rest of the page does not wait for it. */
const LONGEST_WAIT = 2000;

const useStore = create(() => ({ settled: false }));

/** Whether the first result has painted, so that heavy code may load. */
export function useSettled(): boolean {
  return useStore((state) => state.settled);
}

/** @param prepare loads what must be there before the rest, because it mounts the panes anew */
export function settleAfterFirstResult(prepare: () => Promise<void>): void {
  const settle = (): void => void prepare().then(() => useStore.setState({ settled: true }));
  setTimeout(settle, LONGEST_WAIT);
  const unsubscribe = useRun.subscribe(({ report }) => {
    if (!report) return;
    unsubscribe();
    requestAnimationFrame(() => setTimeout(settle));
  });
}
