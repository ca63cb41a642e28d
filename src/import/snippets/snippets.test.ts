import { expect, test } from "vitest";
import { differences, SNIPPETS } from "./load.ts";
import recorded from "./play-results.tsv?raw";

// The JVM tests check that the recorded outcomes are those of play-json.
const OUTCOMES = recorded
  .trim()
  .split("\n")
  .map((line) => line.split("\t"));

test.for(SNIPPETS)("$name", (snippet) => {
  const outcomes = OUTCOMES.filter(([name]) => name === snippet.name).map(([, outcome]) => outcome);
  expect(outcomes).toHaveLength(snippet.inputs.length);
  expect(differences(snippet, outcomes)).toEqual([]);
});
