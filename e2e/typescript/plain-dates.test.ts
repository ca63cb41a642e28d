import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { dateTrials } from "../support/date-cases.ts";
import { comparePlain } from "./plain-comparison.ts";
import { typeErrors } from "./support.ts";

test("random patterns, zones and calculations give in plain TypeScript what they give in the engine", () => {
  const folder = mkdtempSync(join(tmpdir(), "graft-plain-dates-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { differences, files, runs, errors, announced } = comparePlain(dateTrials(2, 50, 60), folder);
  expect(differences.slice(0, 10)).toEqual([]);
  // Errors on everything would agree too, and so would an excuse for everything.
  expect(errors).toBeLessThan(runs / 2);
  expect(announced).toBeLessThan(runs / 20);
  expect(typeErrors(files)).toEqual([]);
});
