import { expect, test } from "vitest";
import { dateTrials } from "../support/date-cases.ts";
import { compareWithPlay, disagreements } from "./comparison.ts";

test("random patterns, zones and calculations give in java.time what they give in the engine", async () => {
  const comparisons = await compareWithPlay("2.13", dateTrials(1, 80));
  expect(disagreements(comparisons).slice(0, 10)).toEqual([]);
  // Errors on everything would agree too.
  const successes = comparisons.filter(({ engine }) => engine.kind === "object" && engine.get("value"));
  expect(successes.length).toBeGreaterThan(comparisons.length / 2);
});
