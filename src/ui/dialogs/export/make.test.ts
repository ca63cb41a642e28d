import { expect, test } from "vitest";
import { sampled } from "../../../models/fixtures/pitfalls.ts";
import { readLink } from "../../../storage/link.ts";
import { answer } from "./make.ts";
import type { Made } from "./protocol.ts";

test("the shell command holds the steps, none of the samples, and each parameter as one word", () => {
  const recipe = sampled([{}, '{"a":1}\n{"a":2}'], [{ op: "pick", path: "$.a" }], {
    params: { who: "it's $HOME" },
  });
  const { code } = answer({ recipe, target: "shell", sampleIndex: 1 }) as Made;
  const [, link, rest] = /^graft run '(#g1=[\w-]+)' (.*)\n$/.exec(code)!;
  expect(readLink(link!).recipe).toEqual({ steps: recipe.steps, params: recipe.params });
  expect(rest).toBe(String.raw`input.jsonl --lines --param 'who="it'\''s $HOME"'`);
});

test("steps too long for a command are read from the recipe file", () => {
  const value = Array.from({ length: 2000 }, (_, i) => (i * i * 7919) % 100_003);
  expect(answer({ recipe: sampled([{}], [{ op: "pure", value }]), target: "shell", sampleIndex: 0 })).toEqual(
    {
      code: "graft run recipe.graft.json input.json\n",
      notes: [expect.stringContaining("recipe.graft.json")],
    },
  );
});

test("differences from Play name their step or their sample, once", () => {
  const recipe = sampled(['{"a":[]}', `{"a":[],"n":${"7".repeat(40)}}`], [{ op: "prune", path: "$.a[*].b" }]);
  expect((answer({ recipe, target: "scala", sampleIndex: 0 }) as Made).differences).toEqual([
    expect.stringMatching(/^Step 1: Play has no \[\*\]/),
    expect.stringMatching(/^Sample "s2": .* at \$\.n: .*34 digits/),
  ]);
});
