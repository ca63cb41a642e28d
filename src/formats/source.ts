import { Positions, type Position } from "../json/reading/positions.ts";
import type { Diagnosis } from "../json/repair/diagnose.ts";

/** The text of one input. */
export interface Source {
  /** UTF-8, without a byte-order mark. */
  readonly bytes: Uint8Array;
  /** The file's name, whose ending tells its format. */
  readonly name?: string;
}

/** Something about an input that was read, which the user must see: a title was left out, a name was changed. */
export interface Note extends Position {
  readonly message: string;
}

export function noteAt({ bytes, name }: Source, offset: number, message: string): Note {
  return { message, ...new Positions(bytes).at(offset), file: name };
}

/** An input that cannot be read in its format, or that could be read in more ways than one. */
export class FormatError extends Error {
  override readonly name = "FormatError";
  readonly diagnosis: Diagnosis;

  constructor(source: Source, offset: number, message: string) {
    super(message);
    this.diagnosis = { ...noteAt(source, offset, message), cause: "other", offset, repairable: false };
  }
}
