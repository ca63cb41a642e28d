import { createRequire } from "node:module";
import type { Calendar } from "../engine/dates/access.ts";

// The command's build puts this file in the place of engine/dates/access.ts, and writes calendar.cjs beside it.

let loaded: Calendar | undefined;

export function calendar(): Calendar {
  return (loaded ??= createRequire(import.meta.filename)("./calendar.cjs") as Calendar);
}
