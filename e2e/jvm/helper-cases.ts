import type { Trial } from "../support/trial.ts";

export const HELPER_CASES: readonly Trial[] = [];
