import { plainStart } from "../engine/issues/failure.ts";
import { playErrorJson } from "../engine/issues/locate.ts";
import type { InputOptions } from "../engine/recipe/file-options.ts";
import type { JsonText, Recipe } from "../engine/recipe/recipe.ts";
import { visitOf, visitRaising, type Visit } from "../engine/trace.ts";
import { diffJson, type Diff } from "../insight/diff.ts";
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "../json/limits.ts";
import { parsePath } from "../json/paths/parse-path.ts";
import type { Path, PlainPath } from "../json/paths/path.ts";
import { printFitted } from "../json/printing/print-fitted.ts";
import { printJson } from "../json/printing/print.ts";
import { DecodeError, decodeFile } from "../json/reading/decode.ts";
import type { Position } from "../json/reading/positions.ts";
import { decodeUtf8 } from "../json/reading/utf8.ts";
import { jsonArray } from "../json/values/build.ts";
import type { Json } from "../json/values/value.ts";
import { documentOf } from "../json/values/value.ts";
import { loadCalendar } from "./calendar-on-demand.ts";
import type { DataField } from "./data-fields.ts";
import { loadInput, type Input } from "./input.ts";
import type * as Files from "./files.ts";
import { rowOfPath, type Outline } from "./outline.ts";
import type { Probe, Reading, SourceField } from "./probe.ts";
import { ProblemList } from "./problems.ts";
import type { NoProposal, Proposal, Wish } from "./propose.ts";
import type {
  Completions,
  Folds,
  InputSpot,
  Inspection,
  IssueName,
  Pointed,
  ProblemRow,
  Report,
  Verdict,
  View,
} from "./protocol.ts";
import { MOST_PLAY_ERRORS } from "./protocol.ts";
import { problemsOf, reportOf } from "./report.ts";
import { pinnedValue, runSample, verdictOf, type SampleRun } from "./sample-run.ts";
import type { TableWindow } from "./table.ts";
import type { TreeWindow } from "./tree.ts";

const MOST_CHANGES = 500;

/** What the worker holds: the samples, and the last run, to which all questions refer. */
export class Session {
  readonly #inputs = new Map<string, Input>();
  readonly #onProgress: (share: number) => void;
  #recipe: Recipe = { steps: [] };
  #run: SampleRun | undefined;
  #lastGood: SampleRun | undefined;
  #problems = new ProblemList([]);
  #lastVisit: { run: SampleRun; id: string; visit: Visit | undefined } | undefined;

  constructor(onProgress: (share: number) => void = () => {}) {
    this.#onProgress = onProgress;
  }

  /** Reads a sample, and forgets all samples but those in `keep`. */
  async load(
    key: string,
    source: string | Blob,
    keep: readonly string[],
    options?: InputOptions,
  ): Promise<void> {
    for (const known of this.#inputs.keys())
      if (known === key || !keep.includes(known)) this.#inputs.delete(known);
    if (typeof source !== "string") this.#run = this.#lastGood = undefined;
    this.#inputs.set(
      key,
      await loadInput(typeof source === "string" ? source : await this.#read(source), options),
    );
  }

  async #read(blob: Blob): Promise<Uint8Array> {
    if (blob.size > MAX_DOCUMENT_BYTES) throw new Error(TOO_LARGE);
    const bytes = new Uint8Array(blob.size);
    const piece = 8_000_000;
    for (let at = 0; at < blob.size; at += piece) {
      this.#onProgress(at / blob.size);
      bytes.set(new Uint8Array(await blob.slice(at, at + piece).arrayBuffer()), at);
    }
    this.#onProgress(1);
    return bytes;
  }

  run(key: string, recipe: Recipe, expected?: JsonText): Report {
    const run = runSample(this.#inputs.get(key)!, recipe);
    const verdict = verdictOf(run, expected);
    this.#recipe = recipe;
    this.#run = run;
    if (run.result) this.#lastGood = run;
    this.#problems = problemsOf(run, verdict, recipe);
    return reportOf(run, verdict, this.#problems);
  }

  /** How a sample that is not on screen fares. */
  verdict(key: string, recipe: Recipe, expected?: JsonText): Verdict {
    return verdictOf(runSample(this.#inputs.get(key)!, recipe), expected);
  }

  async rows(view: View, from: number, count: number, folds?: Folds): Promise<TreeWindow | undefined> {
    const outline = this.#outline(view);
    return outline && (await import("./tree.ts")).treeWindow(this.#run!, outline, from, count, folds);
  }

  /** Unfolds what hides the row `at` of the unfolded view. */
  async unfoldTo(view: View, folds: Folds, at: number): Promise<{ folds: Folds; row: number } | undefined> {
    const outline = this.#outline(view);
    return outline && (await import("./tree.ts")).unfoldTo(outline, folds, at);
  }

  async table(
    view: View,
    list: PlainPath | null,
    from: number,
    count: number,
  ): Promise<TableWindow | undefined> {
    const outline = this.#outline(view);
    return outline && (await import("./table.ts")).tableWindow(this.#run!, outline, list, from, count);
  }

  async find(view: View, query: string, from: number): Promise<number | undefined> {
    const outline = this.#outline(view);
    return outline && (await import("./search.ts")).findRow(outline, query, from);
  }

  /** The row of the view `input` that shows a spot. */
  rowOf({ range, path }: InputSpot): number | undefined {
    const input = this.#run?.input;
    if (!input?.outline || path === undefined) return undefined;
    const within = plainStart(parsePath(path)) as PlainPath;
    return rowOfPath(input.outline, input.isLines ? [input.recordAt(range), ...within] : within);
  }

  /** The row of the view `result` that shows the first value at a path. */
  resultRow(path: Path): number | undefined {
    const result = this.#lastGood?.result;
    return (
      result &&
      rowOfPath(
        result,
        path.map((segment) => (typeof segment === "object" ? 0 : segment)),
      )
    );
  }

  problems(open: readonly string[], from: number, count: number): { length: number; rows: ProblemRow[] } {
    return { length: this.#problems.length(open), rows: this.#problems.rows(open, from, count) };
  }

  /** `JsError.toJson` of the first errors. */
  playErrors(): string | undefined {
    const errors = this.#run?.errors.slice(0, MOST_PLAY_ERRORS) ?? [];
    return errors.length > 0 ? printFitted(playErrorJson(errors)) : undefined;
  }

  /** @param at the path of a row, or for the input a position in its text */
  async point(view: "input" | "result", at: PlainPath | Position): Promise<Pointed | undefined> {
    const { pointAtInput, pointAtResult } = await import("./point.ts");
    const run = this.#run;
    const path = "line" in at ? run?.input.pathAt(at) : at;
    return run && path && (view === "input" ? pointAtInput : pointAtResult)(run, path);
  }

  /** The fields at `path` in all samples, after the first `length` steps. */
  async sampleShape(length: number, path: Path): Promise<DataField[]> {
    const { sampleShape } = await import("./sample-shape.ts");
    return this.#run ? sampleShape([...this.#inputs.values()], this.#run.recipe, length, path) : [];
  }

  async inspect(id: string, index: number): Promise<Inspection | undefined> {
    const { inspectVisit } = await import("./inspect.ts");
    const visit = this.#visit(id, index);
    return visit && inspectVisit(this.#run!, id, visit);
  }

  /** On which of its visits a step raised a problem. */
  visitRaising(name: IssueName): number | undefined {
    const run = this.#run;
    const issue = this.#problems.issue(name);
    if (!run?.trace || !issue?.step) return undefined;
    return visitRaising(run.recipe, run.trace, issue, run.input.isLines ? run.input.values : undefined)
      ?.index;
  }

  async complete(id: string, field: string, text: string, caret: number): Promise<Completions | undefined> {
    const { completeField } = await import("./complete-field.ts");
    return this.#run && completeField(this.#run, this.#recipe, id, field, text, caret);
  }

  /** What expressions would give in the place of the step `id`. */
  async probe(id: string, probes: readonly Probe[], visit: number): Promise<Reading[] | undefined> {
    const { readProbes } = await import("./probe.ts");
    return this.#run && readProbes(this.#run, id, probes, visit);
  }

  async sourceFields(id: string): Promise<SourceField[] | undefined> {
    const { sourceFields } = await import("./probe.ts");
    return this.#run && sourceFields(this.#run, id);
  }

  /** Steps for a wanted result. It can take long, so the page asks a worker of its own. */
  async propose(recipe: Recipe, wish: Wish): Promise<Proposal | NoProposal> {
    const [{ propose }] = await Promise.all([import("./propose.ts"), loadCalendar()]);
    return propose(this.#inputs, recipe, wish);
  }

  /** What became of the input, of the pinned result, or of what a step received. */
  changes(
    against: "input" | { readonly expected: JsonText } | { readonly id: string; readonly visit: number },
  ): Diff | undefined {
    const run = this.#lastGood;
    let before: Json | undefined;
    let after = run?.result?.value;
    if (against === "input") {
      before = run?.input.isLines
        ? jsonArray(run.passed.map((record) => run.input.values[record]!))
        : run?.input.values[0];
    } else if ("expected" in against) before = pinnedValue(against.expected);
    else ({ input: before, output: after } = this.#visit(against.id, against.visit) ?? {});
    return before && after && diffJson(before, after, MOST_CHANGES);
  }

  /** The whole result, in the form that the recipe chooses. */
  async resultFile(): Promise<File | undefined> {
    const result = this.#run?.result;
    return result && (await import("./files.ts")).resultFile(result, this.#recipe.output);
  }

  async prepareFile(file: File): ReturnType<typeof Files.prepareFile> {
    return (await import("./files.ts")).prepareFile(file);
  }

  async parameter(file: File, options?: InputOptions): ReturnType<typeof Files.parameterOf> {
    return (await import("./files.ts")).parameterOf(file, options);
  }

  async joinSamples(...args: Parameters<typeof Files.joinSamples>): Promise<Blob> {
    return (await import("./files.ts")).joinSamples(...args);
  }

  /** The result as compact JSON, unless it is larger than `mostBytes`. */
  resultToPin(mostBytes: number): JsonText | undefined {
    const value = this.#run?.result?.value;
    return value && value.size <= mostBytes ? printJson(value) : undefined;
  }

  /** A file's text, however it was saved. */
  async decode(file: Blob): Promise<{ text: string; notice?: string }> {
    const decoded = decodeFile(new Uint8Array(await file.arrayBuffer()));
    if (decoded instanceof DecodeError) throw decoded;
    return { text: decodeUtf8(decoded.bytes), notice: decoded.notice };
  }

  /** The sample's text, mended. What came as a file goes back as one. */
  async repair(asFile: boolean): Promise<{ content: string | Blob; changes: readonly string[] } | undefined> {
    const bytes = this.#run?.input.bytes;
    const { repair } = await import("../json/repair/repair.ts");
    const repaired = bytes && repair(decodeUtf8(bytes));
    return (
      repaired && { content: asFile ? new Blob([repaired.text]) : repaired.text, changes: repaired.changes }
    );
  }

  /** The sample's text, indented. Nothing if that would drop a duplicate key or a bad line. */
  indentedInput(): string | undefined {
    const input = this.#run?.input;
    const value = input?.summary.format === "json" && !this.#recipe.input ? input.values[0] : undefined;
    return value && documentOf(value)?.duplicates.length === 0 ? printJson(value, 2) : undefined;
  }

  #visit(id: string, index: number): Visit | undefined {
    const run = this.#run;
    if (!run?.trace) return undefined;
    const last = this.#lastVisit;
    if (last?.run === run && last.id === id && last.visit?.index === index) return last.visit;
    const visit = visitOf(run.recipe, run.trace, id, index, run.input.isLines ? run.input.values : undefined);
    this.#lastVisit = { run, id, visit };
    return visit;
  }

  #outline(view: View): Outline | undefined {
    if (view === "input") return this.#run?.input.outline;
    if (view === "result") return this.#lastGood?.result;
    const value = this.#visit(view.id, view.visit)?.[view.side];
    return value && { value, records: false };
  }
}
