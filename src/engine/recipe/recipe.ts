import type { Pipeline, Step } from "../steps/index.ts";
import type { InputOptions, OutputOptions } from "./file-options.ts";

export const FORMAT_VERSION = 1;

/** A JSON value held as its text, so that no digit and no key order is lost on the way. */
export type JsonText = string;

export type { Pipeline, Step };

export interface Sample {
  readonly name: string;
  readonly text: string;
  /** The pinned result: compact JSON. */
  readonly expected?: JsonText;
}

export interface Rule {
  readonly name: string;
  readonly steps: Pipeline;
}

export interface Param {
  readonly name: string;
  readonly value: JsonText;
}

/** A recipe in memory: plain data. Rules and params are objects in the file, and lists here to keep their order. */
export interface Recipe {
  /** `$schema` in the file: where an editor finds the format's JSON Schema. It is only carried. */
  readonly $schema?: string;
  readonly name?: string;
  readonly description?: string;
  readonly steps: Pipeline;
  readonly samples?: readonly Sample[];
  readonly rules?: readonly Rule[];
  readonly params?: readonly Param[];
  /** The user's choices for generated types: an object that `models` reads and the engine only carries. */
  readonly types?: JsonText;
  readonly input?: InputOptions;
  readonly output?: OutputOptions;
}

/** What a rule, a parameter or a variable may be called. */
export const NAME_PATTERN = /^[A-Za-z_]\w*$/;
export const NAME_RULE = "letters, digits and _, and no digit first";

export interface RecipeIssue {
  /** The cause, without the place. */
  readonly message: string;
  /** The id of the step at fault. */
  readonly step?: string;
  readonly field?: string;
  /** Which entry of a list field. */
  readonly item?: number;
  /** Where in the field's text. */
  readonly offset?: number;
  /** Where in the recipe's text, if it was read from text. */
  readonly line?: number;
  readonly column?: number;
  /** The recipe's format, where the issue is that it is newer than this Graft. */
  readonly newerFormat?: string;
}

/** The cause of an issue after the step and field that it is in. */
export function describeIssue({ step, field, message }: RecipeIssue): string {
  const place = [step && `step ${step}`, field && `"${field}"`].filter(Boolean).join(", ");
  return place ? `${place}: ${message}` : message;
}

export class RecipeError extends Error {
  override readonly name = "RecipeError";

  constructor(readonly issues: readonly RecipeIssue[]) {
    super(
      issues
        .map(
          (issue) =>
            describeIssue(issue) + (issue.line ? ` (line ${issue.line}, column ${issue.column})` : ""),
        )
        .join("\n"),
    );
  }

  /** The library's first release had `issues` under this name. */
  get faults(): readonly RecipeIssue[] {
    return this.issues;
  }
}
