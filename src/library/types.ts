export type JsonValue = null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue };

/** JSON held as text, made by `json`. */
export interface ExactJson {
  readonly exactJson: string;
}

/** A constant in a step: a plain value, or `json(text)` where digits or key order would be lost. */
export type Constant = null | boolean | number | string | object | ExactJson;

/** An error or a warning. */
export interface Problem {
  /** Play's key where Play has one, such as `error.path.missing`. Unreadable input gives `error.syntax`. */
  readonly key: string;
  readonly args: readonly JsonValue[];
  readonly message: string;
  /** The step that raised it, such as `2.1`. */
  readonly step?: string;
  /** Where the value is in the input, as a JSONPath. */
  readonly path: string;
  /** Where the value is in the input's text. Only `runText` gives it. */
  readonly line?: number;
  readonly column?: number;
  /** The step or parameter that made the value, if it is not from the input. */
  readonly madeBy?: string;
  /** The path that Play reports. */
  readonly playPath: string;
  /** Errors that were passed over on the way to this one. */
  readonly causes?: readonly Problem[];
}

/** A sign that a step probably does not do what was meant. It never changes the result. */
export interface Hint {
  /** The step that it is about, such as `2.1`. */
  readonly step: string;
  readonly kind: string;
  /** The cause, and what to write instead. */
  readonly message: string;
}

interface Remarks {
  readonly warnings: readonly Problem[];
  /** In a bundle, it is there only after `includeHints()`. */
  readonly hints?: readonly Hint[];
}

export type Result<Value> =
  | ({ readonly ok: true; readonly value: Value } & Remarks)
  | ({ readonly ok: false; readonly errors: readonly Problem[] } & Remarks);

/** Thrown for a mistake in the steps or in a call, never for bad data. */
export interface RecipeError extends Error {
  readonly issues: readonly {
    readonly message: string;
    /** The step that it is in, such as `2.1`, and its field. */
    readonly step?: string;
    readonly field?: string;
    /** Where it is in a recipe's text. */
    readonly line?: number;
    readonly column?: number;
  }[];
}

export interface RunOptions {
  /** Values for the recipe's parameters, by name. */
  readonly params?: object;
}

export interface TextOptions extends RunOptions {
  /** Spaces for each level of the result, up to 10. Without it there is no white space. */
  readonly indent?: number;
}

/**
 * A function from JSON to JSON or errors. Bad data never throws. An issue in the steps, such as a malformed path,
 * throws a `RecipeError` on the first run.
 */
export interface Transformer {
  /** Runs on a plain value. The result's numbers are JavaScript's, so those past 2⁵³ are rounded. */
  run(input: unknown, options?: RunOptions): Result<JsonValue>;
  /** Runs on JSON text or a file's bytes, and keeps every digit and the order of keys. */
  runText(input: string | Uint8Array, options?: TextOptions): Result<string>;
}

export interface RecipeOptions {
  /** Named pipelines for `rule`. They may run each other and themselves. */
  readonly rules?: Readonly<Record<string, Transformer>>;
  /** Values that expressions read as `$name`, and that a run may override, by name. */
  readonly params?: object;
}
