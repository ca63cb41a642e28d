import { expect, test } from "vitest";
import { parseJson } from "../json/reading/parse.ts";
import { stepAt } from "../engine/recipe/step-ids.ts";
import { exampleRecipe } from "../engine/declaration/example.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import { definitionOf, OPS } from "../engine/steps/index.ts";
import { recipeOf } from "../engine/testing.ts";
import { Tracer } from "../engine/trace.ts";
import { effectOf } from "./effects.ts";
import { HINT_WATCHER } from "./watches.ts";

function effect(recipe: Recipe, input: string, id = "1"): string | undefined {
  return effectOf(stepAt(recipe, id)!, id, new Tracer(parseJson(input), HINT_WATCHER).run(recipe));
}

const rows = (length: number): string =>
  JSON.stringify(Array.from({ length }, (_, n) => (n % 2 ? { n } : { n, x: 0 })));
const pick = (path: string) => ({ op: "pick", path });
const each = (step: object, more = {}) => ({ op: "each", steps: [step], ...more });
const EITHER = { op: "orElse", branches: [[pick("x")], [pick("n")]] };
const DROP = { op: "remove", paths: ["..x"] };

test.for<[string | undefined, object, string, string?]>([
  ["removed 3 keys", DROP, rows(6)],
  ["removed 1 key", DROP, rows(1)],
  ["changed nothing", DROP, "{}"],
  ["removed 2,500 keys", DROP, rows(5000)],
  ["removed 2,500 keys", { op: "keep", paths: ["[*].n"] }, rows(5000)],
  ["removed 2 items", { op: "remove", paths: ["[1]", "[7]"] }, rows(9000)],
  ["removed 1 item, removed 4,500 keys", { op: "remove", paths: ["[1]", "[*].x"] }, rows(9000)],
  ["renamed 2,500 keys", { op: "rename", from: "[*].x", to: "[*].y" }, rows(5000)],
  ["moved 2,500 values", { op: "rename", from: "[*].x", to: "[*].y.z" }, rows(5000)],
  ["renamed 7,500 keys", { op: "renameKeys", style: "upper" }, rows(5000)],
  ["added 2,500 keys", { op: "default", path: "[*].x", value: 1 }, rows(5000)],
  ["changed 5,000 values", { op: "convert", path: "[*].n", to: "text" }, rows(5000)],
  ["changed 4,999 values", { op: "set", path: "[*].n", steps: [{ op: "pure", value: 7 }] }, rows(5000)],
  ["removed 3 keys", each(DROP), rows(6), "1.1"],
  ["changed 2,500 of 5,000 values", each(DROP), rows(5000), "1.1"],
  ["ran 5,000 times", each({ op: "set", path: "n", steps: [pick("n")] }), rows(5000), "1.1"],
  ["renamed 2 keys", { op: "rename", from: "[*].n", to: "[*].m" }, rows(2)],
  ["moved 1 value", { op: "rename", from: "a.b", to: "b" }, '{"a":{"b":1}}'],
  ["added 1 key", { op: "default", path: "[*].x", value: 1 }, rows(2)],
  ['"42" → 42', { op: "convert", path: "a", to: "number" }, '{"a":"42"}'],
  ["branch b won", EITHER, '{"n":1}'],
  ["no branch worked", EITHER, "{}"],
  ["branch a won 3 times, branch b won 2 times", each(EITHER), rows(5), "1.1"],
  ["branch a won once, all failed 2 times", each(EITHER), '[{"x":1},{},{}]', "1.1"],
  ["12 items, 6 skipped", each(pick("x"), { onError: "skip" }), rows(12)],
  ["12 items, 6 failed", each(pick("x")), rows(12)],
  ["failed 6 of 12 times", each(pick("x")), rows(12), "1.1"],
  ["0 items", each(pick("x")), "[]"],
  [undefined, each(pick("x")), "[]", "1.1"],
  [undefined, each(pick("x")), "{}"],
  [undefined, { ...DROP, off: true }, rows(1)],
  ["took then ×2, else ×1", each({ op: "when", condition: "exists(x)", branches: [[], []] }), rows(3), "1.1"],
  ["took any other", { op: "switch", path: "n", tags: [1], branches: [[], []] }, '{"n":2}'],
  ["1 of 2 branches failed", { op: "all", branches: [[pick("x")], [pick("n")]] }, '{"n":2}'],
  ["kept 2 of 5 items", { op: "filter", path: "a", where: "n > 2" }, `{"a":${rows(5)}}`],
  ["sorted 5,002 items", { op: "sort", path: "[*]", by: "-n" }, `[${rows(5000)},${rows(2)}]`],
  ["gave 3 rows", { op: "unnest", path: "a" }, '[{"a":[1,2]},{"a":[3]}]'],
  ["matched 3 records, gave 5 rows", { op: "joinLists", right: "$", leftKey: "x", rightKey: "n" }, rows(5)],
  ["5 items → 2 rows", { op: "totals", by: ["x"] }, rows(5)],
  ["totalled 5 items", { op: "totals", sum: ["n"] }, rows(5)],
  ["nested 1 record", { op: "buildTree", parent: "up" }, '[{"id":1},{"id":2,"up":1}]'],
  ["found 2,500 values", { op: "anywhere", where: "$key == 'x'", action: "remove" }, rows(5000)],
  ["gave 5 items", pick("a"), `{"a":${rows(5)}}`],
  ["accepted 21", { op: "min", value: 18 }, "21"],
  ["accepted a text of 100 KB", { op: "expect", type: "string" }, `"${"x".repeat(100_000)}"`],
  ["missing or null, so passed over", { op: "optional", path: "a", steps: [] }, "{}"],
])("%s", ([expected, step, input, id]) => expect(effect(recipeOf([step]), input, id)).toBe(expected));

test("a change far into a long array is counted", () => {
  expect(effect(recipeOf([DROP]), `[${"1,".repeat(10_000)}{"x":1}]`)).toBe("removed 1 key");
});

test.for(OPS.filter((op) => "output" in definitionOf(op).example))(
  "the example of %s has an effect",
  (op) => {
    expect(effect(exampleRecipe(op), definitionOf(op).example.input)).toMatch(
      /^(?!.*(undefined|NaN|nothing)).{3,60}$/,
    );
  },
);
