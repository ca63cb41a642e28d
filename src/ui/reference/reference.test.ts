import { expect, test } from "vitest";
import { EXAMPLE_INPUT } from "../../engine/expression/functions/definition.ts";
import { FUNCTION_NAMES, FUNCTIONS } from "../../engine/expression/functions/index.ts";
import { PALETTE_ENTRIES, REFERENCE_ENTRIES } from "./entries.ts";
import { exampleResult } from "./example-result.ts";
import { searchPalette, searchReference } from "./search.ts";
import { TOPIC_INPUT, TOPICS } from "./topics.ts";
import { phrasesOf } from "./vocabulary.ts";

test.each([
  ["uppercase", "upper"],
  ["trim", "trim"],
  ["slice", "slice"],
  ["reverse", "reverse"],
  ["mapping", "shape"],
  ["average", "average"],
  ["limit", "take"],
  ["count", "totals"],
  ["map", "shape"],
  ["select", "filter"],
  ["to_entries", "entries"],
  ["ascii_downcase", "lower"],
  ["|=", "replace"],
  ["modify-overwrite-beta", "set"],
  ["squashNulls", "dropEmpty"],
  ["readWithDefault", "default"],
  ["keepAnd", "all"],
  ["sorting", "sort"],
  ["top 10", "take"],
  ["delete a field", "remove"],
  ["array to object", "keyBy"],
  ["string to number", "convert"],
  ["days between two dates", "dateDiff"],
  ["renmae", "rename"],
])("the palette's first answer to %s is %s", (query, name) =>
  expect(searchPalette(query)[0]).toMatchObject({ name }),
);

test("every step comes first for its own name", () => {
  for (const entry of PALETTE_ENTRIES.filter(({ kind }) => kind === "step"))
    expect(searchPalette(entry.name)[0]).toBe(entry);
});

test("every listed word finds its entry among the first four", () => {
  for (const entry of REFERENCE_ENTRIES)
    for (const phrase of Object.values(entry.words).flatMap(phrasesOf))
      expect(searchReference(phrase).slice(0, 4), phrase).toContain(entry);
});

test("a word that means nothing finds nothing", () => {
  expect([...searchPalette("zebra"), ...searchReference("§")]).toEqual([]);
});

test("every example in the reference gives a result", async () => {
  for (const name of FUNCTION_NAMES)
    await expect(exampleResult(FUNCTIONS[name].example, EXAMPLE_INPUT)).resolves.not.toBe("");
  for (const [, expression] of Object.values(TOPICS).flatMap(({ forms }) => forms))
    await expect(exampleResult(expression, TOPIC_INPUT)).resolves.not.toBe("");
});
