import type { FoundFormat } from "../formats/detect.ts";
import type { Hint } from "../insight/hints.ts";
import type { RecipeIssue } from "../engine/recipe/recipe.ts";
import type { PlainPath } from "../json/paths/path.ts";
import type { Kind } from "../json/values/value.ts";
import type { Session } from "./session.ts";

/** The protocol is the session's methods: a message names one, and the answer carries what it gave. */
export type Method = keyof Session;
export type Arguments<M extends Method> = Parameters<Session[M]>;
export type Answer<M extends Method> = Awaited<ReturnType<Session[M]>>;

export interface Request {
  readonly id: number;
  readonly method: Method;
  readonly args: readonly unknown[];
}

export type Response =
  | { readonly id: number; readonly answer: unknown }
  | { readonly id: number; readonly error: string }
  /** The share of a file that has been read, from 0 to 1. */
  | { readonly progress: number }
  /** The step that has begun to match a pattern, or nothing once it is done. */
  | { readonly matching: string | undefined };

/** One row of a value's indented text. */
export interface Row {
  readonly depth: number;
  readonly text: string;
  readonly path: PlainPath;
  readonly line: number;
  /** Its position when nothing is folded. */
  readonly at: number;
  /** Only the first row of a container that can be folded has this. */
  readonly fold?: "open" | "closed";
  readonly mark?: Mark;
}

/** An error or a warning at a value. */
export interface Mark {
  readonly severity: Severity;
  readonly message: string;
}

export interface Folds {
  /** Containers are folded unless they are toggled, and not the other way round. */
  readonly all: boolean;
  readonly toggled: readonly PlainPath[];
}

/** The first rows of a view, sent unasked so that it paints at once. */
export interface Opening<Item> {
  readonly length: number;
  readonly first: readonly Item[];
}

/** The input, the last good result, or what a step or an inner pipeline received or gave on one visit. */
export type View =
  "input" | "result" | { readonly id: string; readonly visit: number; readonly side: "input" | "output" };

export interface TextRange {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Something in the input: the editor needs its range, and the viewer its path too. */
export interface InputSpot {
  readonly range: TextRange;
  readonly path?: string;
}

export type Severity = "error" | "warning";

/** Names an error or a warning of the last run to the worker. */
export type IssueName = readonly [section: string, index: number];

export interface ProblemRow {
  readonly issue?: IssueName;
  readonly severity: Severity;
  readonly message: string;
  readonly key?: string;
  readonly step?: string;
  readonly field?: string;
  readonly spot?: InputSpot;
  /** The messages of errors that were passed over on the way to this one. */
  readonly causes?: readonly string[];
  /** The row stands for a group of alike problems, and its message is the first one's. */
  readonly group?: { readonly id: string; readonly count: number; readonly open: boolean };
  readonly inGroup?: boolean;
}

export interface StepStatus {
  readonly runs: number;
  readonly failures: number;
  readonly effect?: string;
  /** The first error that it gave, and whether it raised that itself. */
  readonly error?: { readonly message: string; readonly own: boolean };
}

export type Verdict = "passed" | "failed" | "differs";

export interface InputSummary {
  readonly bytes: number;
  readonly format: FoundFormat;
  /** Of CSV. */
  readonly delimiter?: string;
  /** The number of records, if the steps run on each. */
  readonly records?: number;
  /** The number of rows or records, if they were made one list. */
  readonly items?: number;
  readonly notice?: string;
  readonly broken?: {
    readonly message: string;
    readonly empty: boolean;
    /** The text on either side of the issue. */
    readonly excerpt?: readonly [before: string, after: string];
  };
  readonly repairable: boolean;
  /** Only of an input that came as a file, which the page shows in a viewer. */
  readonly rows?: Opening<Row>;
}

/** All that the page shows of one run. */
export interface Report {
  readonly input: InputSummary;
  readonly issues: readonly RecipeIssue[];
  /** Absent if the run gave none. The result before it then still is the view `result`. */
  readonly result?: Opening<Row>;
  readonly verdict: Verdict;
  readonly errors: number;
  readonly warnings: number;
  readonly problems: Opening<ProblemRow>;
  /** The first few hundred problems that have a place in the input. */
  readonly marks: readonly ProblemRow[];
  /** By the id of a step or an inner pipeline; one that was not reached has none. Absent if nothing ran. */
  readonly steps?: ReadonlyMap<string, StepStatus>;
  readonly hints: readonly Hint[];
  /** It was made before the code of hints had loaded, so the same run should be asked for again. */
  readonly hintsPending: boolean;
}

/** Where in the main pipeline a check of a value goes, and the value's path there. */
export interface CheckPlace {
  readonly index: number;
  readonly path: PlainPath;
  /** The step at `index` holds checks, and takes this one too. */
  readonly joins: boolean;
}

/** A value that the user points at. */
export interface Pointed {
  /** Its path in the view, within its record if that is JSON Lines. */
  readonly path: PlainPath;
  readonly kind: Kind;
  readonly preview: string;
  /** Where in the main pipeline a step for it goes, and its path at that point. */
  readonly insertAt: { readonly index: number; readonly path: PlainPath };
  /** The step at `insertAt` does not pass the value on. */
  readonly dropped?: boolean;
  /** Of a value of the input: the last `keep` that receives it, and its path there. */
  readonly keeper?: Pointed["insertAt"];
  readonly checkAt: CheckPlace;
  /** Where a value of the result came from. */
  readonly source?: InputSpot;
  readonly madeBy?: string;
}

export interface Inspection {
  readonly input: Opening<Row>;
  readonly output?: Opening<Row>;
  readonly errors: readonly string[];
  /** The row of the first difference on each side, or of what failed. */
  readonly telling: { readonly input?: number; readonly output?: number };
  /** The next visit that is known to have failed, going round. */
  readonly nextFailure?: number;
}

export interface Suggestion {
  readonly text: string;
  readonly type: string;
  readonly sample: string;
}

export interface Completions {
  /** The part of the field's text that a suggestion replaces. */
  readonly start: number;
  readonly end: number;
  readonly suggestions: readonly Suggestion[];
  readonly matches: number | undefined;
  /** If not every value that reaches the step was looked at: how many were. */
  readonly partial?: number;
}

/** How many errors the view "as Play reports it" holds. */
export const MOST_PLAY_ERRORS = 1000;
