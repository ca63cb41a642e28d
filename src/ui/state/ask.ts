import { useEffect, useState } from "react";
import { Stopped } from "../../worker/client.ts";
import type { Answer, Arguments, Method, Report } from "../../worker/protocol.ts";
import { toast } from "../kit/toasts.tsx";
import { useRun, worker } from "./run.ts";

/** Asks the worker. A failure is told to the user, and then there is no answer. */
export async function ask<M extends Method>(
  method: M,
  ...args: Arguments<M>
): Promise<Answer<M> | undefined> {
  try {
    return await worker.call(method, ...args);
  } catch (error) {
    if (!(error instanceof Stopped)) toast((error as Error).message, "error");
    return undefined;
  }
}

/** An answer, with the question and the run that it is about. */
interface Known<M extends Method> {
  readonly args: Arguments<M>;
  readonly answer: Answer<M> | undefined;
  readonly report: Report;
}

/**
 * The answer to a question about the last run, asked again after every run. The old answer stays until the
 * new one is there, and an answer to an outdated question is dropped. The arguments must be plain JSON.
 */
export function useAnswer<M extends Method>(method: M, args: Arguments<M> | undefined): Known<M> | undefined {
  const report = useRun((state) => state.report);
  const question = JSON.stringify(args);
  const [known, setKnown] = useState<Known<M>>();
  useEffect(() => {
    if (question === undefined || !report || useRun.getState().halted) return setKnown(undefined);
    let wanted = true;
    const asked = JSON.parse(question) as Arguments<M>;
    void ask(method, ...asked).then((answer) => wanted && setKnown({ args: asked, answer, report }));
    return () => {
      wanted = false;
    };
  }, [method, question, report]);
  return args && known;
}
