import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readCases } from "../engine/cases/load.ts";
import { hintsOf } from "./testing.ts";

const FOLDER = `${import.meta.dirname}/../engine/cases`;

test("of the engine's cases that succeed, only those that show a trap or a path that finds nothing get a hint", async () => {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(".cases.json"));
  const lines = files
    .sort()
    .flatMap((file) =>
      readCases(readFileSync(`${FOLDER}/${file}`, "utf8")).flatMap(({ name, recipe, input, output }) =>
        output === undefined ? [] : hintsOf(recipe, input).map(({ kind }) => `${kind}: ${name}`),
      ),
    );
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("./fixtures/cases-with-hints.txt");
});
