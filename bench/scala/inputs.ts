import type { Recipe } from "../../src/engine/recipe/recipe.ts";

/** The numbers that differ from one record to the next. */
const VARIED = /"(id|qty|price|total|created)":(\d+)/g;

/** About so many bytes like the sample, as JSON Lines: one document if it has a list to grow, and else many. */
export function grown(sample: string, bytes: number): string {
  const [, before = "", record = sample, after = ""] = /^(.*?\[)(.*)(\].*)$/.exec(sample) ?? [];
  const records = Array.from({ length: Math.ceil(bytes / (record.length + 4)) }, (_, i) =>
    record.replace(
      VARIED,
      (_all, key: string, n: string) => `"${key}":${(Number(n) * (1 + ((i * 7919) % 997))) % 4e12}`,
    ),
  );
  return before ? before + records.join() + after : records.join("\n");
}

const upTo = (size: number): number[] => Array.from({ length: size }, (_, i) => i);
const keyed = (size: number, key: (i: number) => string): object =>
  Object.fromEntries(upTo(size).map((i) => [key(i), i]));
const compute = (expression: string): Recipe["steps"] => [{ op: "compute", expression }];
const records = (size: number): object[] => upTo(size).map((id) => ({ id, up: id >> 3, [`k${id}`]: [id] }));

/** The steps whose obvious Scala takes quadratic time, each with an input of any size. */
export const GROWING: readonly [name: string, steps: Recipe["steps"], input: (size: number) => unknown][] = [
  [
    "merge as a patch",
    [{ op: "merge", base: "a", with: "b", mode: "patch" }],
    (size) => ({ a: keyed(size, (i) => `k${i}`), b: keyed(size, (i) => `k${2 * i}`) }),
  ],
  ["mergeAll", [{ op: "mergeAll", mode: "append" }], records],
  ["nestKeys", [{ op: "nestKeys" }], (size) => keyed(size, (i) => `a${i % 7}.k${i}`)],
  ["flattenKeys", [{ op: "flattenKeys", arrays: true }], records],
  ["transpose", [{ op: "transpose" }], (size) => ({ a: keyed(size, (i) => `k${i}`) })],
  ["renameKeys", [{ op: "renameKeys", style: "pascal" }], (size) => keyed(size, (i) => `key_${i}`)],
  ["keyBy", [{ op: "keyBy", by: "id" }], records],
  ["distinct", [{ op: "distinct" }], records],
  ["totals", [{ op: "totals", by: ["$.up"], sum: ["$.id"] }], records],
  ["joinLists", [{ op: "joinLists", right: "$", leftKey: "up", rightKey: "id", as: "top" }], records],
  ["buildTree", [{ op: "buildTree", parent: "if id == 0 then null else up" }], records],
  ["A running fold", [{ op: "fold", next: "$total + id", running: true }], records],
  ["A search", compute("$..id"), (size) => Object.fromEntries(records(size).entries())],
  ["contains on a variable", [{ op: "filter", where: "contains($root, $)" }], upTo],
  ["A sum in a loop", [{ op: "each", steps: compute("$ / sum($parent)") }], upTo],
  [
    "Errors on every item",
    [{ op: "orElse", branches: [[{ op: "each", steps: [{ op: "email" }] }], []] }],
    upTo,
  ],
];
