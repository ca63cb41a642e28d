import type { Recipe, Sample } from "../engine/recipe/recipe.ts";

export const MAX_SOURCE_LENGTH = 1_000_000;

/** A place in the Scala source. Both count from 1. */
export interface Place {
  /** The name of one of `others`. A place in the text itself has none. */
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

export interface Remark extends Place {
  readonly message: string;
}

/** Scala that became a `scala` step. The message says why. */
export interface Untranslated extends Remark {
  readonly code: string;
}

/** A transformer that the source defines, and that can be the recipe's main pipeline. */
export interface Entry extends Place {
  readonly name: string;
}

/** What an undefined transformer does: pass its input on, or give `{}`. */
export type Answer = "input" | "empty";

/** A transformer that the source uses and does not define. Until it is answered it is untranslated. */
export interface Question extends Place {
  readonly name: string;
  readonly answer?: Answer;
}

export type SampleOffer = Sample & Place;

export interface ScalaFile {
  /** Its path. */
  readonly name: string;
  readonly text: string;
}

export interface ImportOptions {
  /** The path of the text. Of two files that define one name, the nearer counts. */
  readonly name?: string;
  /** The files in which to look for what the text uses and does not define. */
  readonly others?: readonly ScalaFile[];
  /** The name of one of `entries`. The main transformer, if left out. */
  readonly entry?: string;
  /** By the names of `questions`. */
  readonly answers?: Readonly<Record<string, Answer>>;
}

export interface Imported {
  /** It compiles, and has no samples. */
  readonly recipe: Recipe;
  /** The name of the entry that was imported. */
  readonly entry: string;
  /** The definition that the entry is a part of, if the recipe leaves out the code around it. */
  readonly partOf?: string;
  readonly entries: readonly Entry[];
  /** The names of those of `others` that had to be read. */
  readonly filesRead: readonly string[];
  readonly questions: readonly Question[];
  /** Where the recipe and the compiled Scala can differ, and where Play would throw. */
  readonly warnings: readonly Remark[];
  readonly untranslated: readonly Untranslated[];
  readonly samples: readonly SampleOffer[];
}

/** Nothing can be imported: the source is not Scala, holds no transformer, or lacks the entry asked for. */
export class ImportError extends Error {
  override readonly name = "ImportError";
  readonly line: number;
  readonly column: number;

  constructor(
    readonly reason: string,
    { line, column }: Place,
    /** The JSON that the source holds all the same. */
    readonly samples: readonly SampleOffer[] = [],
  ) {
    super(`${reason} (line ${line}, column ${column})`);
    this.line = line;
    this.column = column;
  }
}
