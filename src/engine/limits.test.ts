import { describe, expect, test } from "vitest";
import { parseJson } from "../json/reading/parse.ts";
import { compileRecipe } from "./compile.ts";
import { runProgram } from "./run.ts";
import { briefly, recipeOf, resultOf } from "./testing.ts";
import { Tracer } from "./trace.ts";

const compute = (expression: string) => ({ op: "compute", expression });
const again = { op: "rule", name: "r" };

function errorKeys(steps: object[], input: string, more = {}): string[] {
  const outcome = runProgram(compileRecipe(recipeOf(steps, more)), parseJson(input));
  return outcome.ok ? [] : outcome.errors.map(({ key }) => key);
}

test("endless recursion ends the run, and no orElse or skip catches it", () => {
  const steps = [{ op: "each", onError: "skip", steps: [{ op: "orElse", branches: [[again], []] }] }];
  expect(errorKeys(steps, "[1]", { rules: { r: [again] } })).toEqual(["error.limit.recursion"]);
});

test("recursion through deeply nested steps is no stack overflow", () => {
  const nested = Array.from({ length: 90 }).reduce((inner) => ({ op: "all", branches: [[inner]] }), again);
  const { outcome } = new Tracer(parseJson("1")).run(recipeOf([again], { rules: { r: [nested] } }));
  expect(outcome).toMatchObject({ limit: true, errors: [{ key: "error.limit.recursion" }] });
});

const times = (amount: number, ...steps: object[]): object[] => Array(amount).fill(steps).flat();
const WIDE = JSON.stringify({ r: Array(20_000).fill(1), s: "x".repeat(50_000) });

test.for<[string, object[], string]>([
  ["doubled arrays", times(40, compute("[$, $]")), "1"],
  ["doubled text", times(40, compute("$ + $")), '"ab"'],
  ["doubled templates", times(40, compute("`${$}${$}`")), '"ab"'],
  ["escaped escapes", times(40, { op: "convert", to: "jsonText" }), '"\\""'],
  ["a copy in every item", [{ op: "set", path: "r[*]", steps: [] }], WIDE],
  ["a long separator", [compute("join(r, s)")], WIDE],
  ["a long replacement", [compute("replace(s, 'x', s)")], WIDE],
])("output that explodes is refused: %s", ([, steps, input]) => {
  expect(errorKeys(steps, input)).toEqual(["error.limit.size"]);
});

describe("a document of 1,000 levels", () => {
  const nest = (key: string, leaf: string, levels = 1000): string =>
    `${`{"${key}":`.repeat(levels)}${leaf}${"}".repeat(levels)}`;
  const DEEP = nest("a", "null");

  test.for<[object, string]>([
    [{ op: "renameKeys", style: "upper" }, nest("A", "null")],
    [{ op: "rename", from: "..a", to: "..b" }, nest("b", "null")],
    [{ op: "dropEmpty", what: "empty" }, "{}"],
    [{ op: "default", path: "..a", value: 1 }, nest("a", "1")],
    [{ op: "update", path: "..a", steps: [] }, DEEP],
    [{ op: "prune", path: "..z" }, DEEP],
    [{ op: "remove", paths: ["..z"] }, DEEP],
    [{ op: "keep", paths: ["..z"] }, "{}"],
    [{ op: "merge", with: "$", mode: "patch" }, nest("a", "{}", 999)],
    [{ op: "merge", with: "a" }, nest("a", "null", 999)],
    [{ op: "flattenKeys" }, `{"${Array(1000).fill("a").join(".")}":null}`],
    [{ op: "convert", to: "jsonText" }, JSON.stringify(DEEP)],
    [compute("[length($..a), $ == a]"), "[1000,false]"],
  ])("passes %j", ([step, output]) => expect(resultOf(recipeOf([step]), DEEP)).toBe(output));

  test.for<object>([
    { op: "renameKeys", style: "upper" },
    { op: "rename", from: "..x", to: "..y" },
    { op: "dropEmpty" },
    { op: "remove", paths: ["..x", "..list[0]"] },
    { op: "keep", paths: ["..x"] },
    { op: "replace", path: "..x", steps: [{ op: "pure", value: 0 }] },
    { op: "merge", with: "$", mode: "patch" },
    { op: "merge", with: "a" },
    { op: "convert", to: "jsonText" },
  ])("gives for %j what a low document gives, level by level", (step) => {
    const layered = (levels: number) =>
      `${'{"x":1,"n":null,"list":[{"x":2},3],"a":'.repeat(levels)}{"x":4}${"}".repeat(levels)}`;
    // Each level adds the same text at the front, and closes at the end.
    const [three, four] = [3, 4].map((levels) => resultOf(recipeOf([step]), layered(levels))) as [
      string,
      string,
    ];
    const level = four.slice(1, four.length - three.length);
    expect(resultOf(recipeOf([step]), layered(303))).toBe(
      three[0] + level.repeat(300) + three.slice(1).replace("}}}", "}".repeat(303)),
    );
  });

  test("comes back from dotted keys and from text", () => {
    const steps = [
      { op: "flattenKeys" },
      { op: "nestKeys" },
      { op: "convert", to: "jsonText" },
      { op: "convert", to: "json" },
    ];
    expect(resultOf(recipeOf(steps), DEEP)).toBe(DEEP);
  });

  test("is walked by a recursive rule, traced too", () => {
    const recipe = recipeOf([again], { rules: { r: [{ op: "optional", path: "a", steps: [again] }] } });
    expect(resultOf(recipe, DEEP)).toBe(DEEP);
    expect(new Tracer(parseJson(DEEP)).run(recipe).outcome.ok).toBe(true);
  });

  test("cannot be nested further", () => {
    expect(briefly(recipeOf([{ op: "copyFrom", path: "x", steps: [] }]), DEEP)).toBe("$ error.limit.depth");
    expect(errorKeys([{ op: "nestKeys" }], `{"${"a.".repeat(100_000)}":1}`)).toEqual(["error.limit.depth"]);
  });
});

test("a parameter can be overridden, and an unknown one is refused", () => {
  const program = compileRecipe(recipeOf([compute("$n")], { params: { n: 1 } }));
  expect(runProgram(program, parseJson("0"), new Map([["n", parseJson("2")]])).value.text).toBe("2");
  expect(() => runProgram(program, parseJson("0"), new Map([["m", parseJson("2")]]))).toThrow(
    'no parameter "m". It has: n',
  );
});
