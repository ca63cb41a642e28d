import { useEffect, useState } from "react";
import { Stopped, WorkerClient } from "../../worker/client.ts";
import type { NoProposal, Proposal, Wish } from "../../worker/propose.ts";
import { activeSample, type Work } from "../state/work.ts";

/** Typing goes on for a moment before a search starts. */
const PAUSE = 250;

export interface Search {
  /** The last answer, which stays while the next is searched for. */
  readonly answer: Proposal | NoProposal | undefined;
  readonly state: "idle" | "searching" | "stopped";
  stop(): void;
  again(): void;
}

/** Searches in a worker of its own, so that stopping it leaves the page's run alone. */
export function useProposal(work: Work, example: Omit<Wish, "sample" | "pinned"> | undefined): Search {
  const [worker] = useState(() => new WorkerClient(() => {}));
  const [attempt, setAttempt] = useState(0);
  const question = example && JSON.stringify([example, attempt]);
  const [last, setLast] = useState<{ question: string; answer: Search["answer"] }>();
  const [stopped, setStopped] = useState<string>();
  const wanted = question !== stopped ? question : undefined;

  useEffect(() => () => worker.stop(), [worker]);
  useEffect(() => {
    if (wanted === undefined) return;
    let busy = false;
    const search = async (): Promise<Search["answer"]> => {
      const [asked] = JSON.parse(wanted) as [NonNullable<typeof example>];
      const sample = activeSample(work);
      const pinned = work.samples.flatMap(({ key, expected }) =>
        key !== sample.key && expected !== undefined ? { key, expected } : [],
      );
      const keys = [sample, ...pinned].map(({ key }) => key);
      for (const { key, file, text } of work.samples.filter(({ key }) => keys.includes(key)))
        await worker.provide(key, file ?? text, keys, work.recipe.input);
      return worker.call("propose", work.recipe, { ...asked, sample: sample.key, pinned });
    };
    const timer = setTimeout(async () => {
      busy = true;
      try {
        setLast({ question: wanted, answer: await search() });
      } catch (error) {
        if (!(error instanceof Stopped))
          setLast({ question: wanted, answer: { issue: (error as Error).message } });
      }
      busy = false;
    }, PAUSE);
    return () => {
      clearTimeout(timer);
      if (busy) worker.stop();
    };
  }, [worker, work, wanted]);

  return {
    answer: question === undefined ? undefined : last?.answer,
    state: question === undefined || last?.question === question ? "idle" : wanted ? "searching" : "stopped",
    stop: () => setStopped(question),
    again: () => setAttempt(attempt + 1),
  };
}
