import { rmSync } from "node:fs";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Calls `cleanUp` on Ctrl+C and the like, and then lets the signal end the process as it would have.
 * @returns a function that stops listening
 */
export function onEndingSignal(cleanUp: () => void): () => void {
  const release = (): void => ENDING_SIGNALS.forEach((signal) => process.off(signal, end));
  function end(signal: NodeJS.Signals): void {
    cleanUp();
    release();
    process.kill(process.pid, signal);
  }
  for (const signal of ENDING_SIGNALS) process.on(signal, end);
  return release;
}

export function removeScratch(file: string | undefined): void {
  if (file) rmSync(file, { force: true });
}
