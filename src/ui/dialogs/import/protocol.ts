import type { Imported, ImportOptions, Place, SampleOffer } from "../../../import/result.ts";

export interface Order extends ImportOptions {
  readonly text: string;
}

/** Why nothing can be imported. */
export interface ImportIssue {
  readonly reason: string;
  readonly place?: Place;
  readonly samples: readonly SampleOffer[];
}

/** Neither, for a blank text. */
export interface Outcome {
  readonly imported?: Imported;
  readonly issue?: ImportIssue;
}
