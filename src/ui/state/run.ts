import { create } from "zustand";
import { Stopped, WorkerClient } from "../../worker/client.ts";
import type { Opening, Report, Row, Verdict } from "../../worker/protocol.ts";
import { isOtherData } from "./other-data.ts";
import { activeSample, currentWork, useWork, type OpenSample, type Work } from "./work.ts";

/** What the worker has said about the work. */
interface RunState {
  readonly report: Report | undefined;
  /** The work that the report is about. */
  readonly reported: Work | undefined;
  /** The last result that this sample gave, which may be older than the report. */
  readonly shown: Opening<Row> | undefined;
  /** The sample has been replaced by data of another kind, on which the steps have not given a result yet. */
  readonly otherData: boolean;
  readonly verdicts: ReadonlyMap<string, Verdict>;
  /** Set while a run takes long enough to be noticed. `progress` is the share of a file that is read. */
  readonly busy: { readonly progress?: number } | undefined;
  /** Why nothing runs until the next change. */
  readonly halted: string | undefined;
}

export const useRun = create<RunState>(() => ({
  report: undefined,
  reported: undefined,
  shown: undefined,
  otherData: false,
  verdicts: new Map(),
  busy: undefined,
  halted: undefined,
}));

export const worker = new WorkerClient((progress) => useRun.setState({ busy: { progress } }));

/** After this many milliseconds a run is shown, with a way to stop it. */
const NOTICED_AFTER = 300;
/** A run that is out of date is given this many milliseconds more, since a new worker must read the sample again. */
const OUTDATED_GRACE = 2500;

/** The last text of this work that gave a result. */
let passedText = "";
let running = false;
let computing = false;
let again = false;
let overdue: ReturnType<typeof setTimeout> | undefined;

/** Runs the work as it is now, or as soon as the current run is over. */
export function requestRun(): void {
  again = true;
  if (!running) void pump();
  else if (computing) overdue ??= setTimeout(() => worker.stop(), OUTDATED_GRACE);
}

export function stopRun(): void {
  const { matching } = worker;
  again = false;
  worker.stop();
  const cause = matching ? ` while step ${matching} was matching its pattern` : "";
  useRun.setState({ halted: `Stopped${cause}. Change something, or run again.` });
}

async function pump(): Promise<void> {
  running = true;
  while (again) {
    again = false;
    useRun.setState({ halted: undefined });
    const noticed = setTimeout(() => useRun.setState(({ busy }) => ({ busy: busy ?? {} })), NOTICED_AFTER);
    try {
      await runWork(currentWork());
    } catch (error) {
      if (!(error instanceof Stopped)) useRun.setState({ halted: (error as Error).message });
    }
    clearTimeout(noticed);
  }
  useRun.setState({ busy: undefined });
  running = false;
}

async function runWork(work: Work): Promise<void> {
  const keys = work.samples.map((sample) => sample.key);
  const withSample = async <Result>(
    sample: OpenSample,
    compute: () => Promise<Result>,
  ): Promise<Result | undefined> => {
    await worker.provide(sample.key, sample.file ?? sample.text, keys, work.recipe.input);
    useRun.setState(({ busy }) => ({ busy: busy && {} }));
    if (again) return undefined;
    computing = true;
    try {
      return await compute();
    } finally {
      computing = false;
      clearTimeout(overdue);
      overdue = undefined;
    }
  };
  const record = (key: string, verdict: Verdict): void =>
    useRun.setState(({ verdicts }) => ({ verdicts: new Map(verdicts).set(key, verdict) }));

  const active = activeSample(work);
  const report = await withSample(active, () => worker.call("run", active.key, work.recipe, active.expected));
  if (!report || again) return;
  if (report.result) passedText = active.text;
  const otherData = !report.result && isOtherData(active.text, passedText);
  useRun.setState(({ shown }) => ({
    report,
    reported: work,
    shown: report.result ?? (otherData ? undefined : shown),
    otherData,
  }));
  again ||= report.hintsPending;
  if (report.issues.length > 0) return useRun.setState({ verdicts: new Map() });
  record(active.key, report.verdict);

  for (const sample of work.samples.filter((each) => each !== active)) {
    const verdict = await withSample(sample, () =>
      worker.call("verdict", sample.key, work.recipe, sample.expected),
    );
    if (!verdict || again) return;
    record(sample.key, verdict);
  }
}

export function startRunning(): void {
  useWork.subscribe(({ work }, { work: before }) => {
    if (work === before) return;
    const [now, then] = [activeSample(work), activeSample(before)];
    if (now.key !== then.key || now.file !== then.file)
      useRun.setState({ report: undefined, reported: undefined, shown: undefined });
    if (work.identity !== before.identity) passedText = "";
    requestRun();
  });
  requestRun();
}
