import { expect, test } from "vitest";
import { parseJson } from "../json/reading/parse.ts";
import { printJson } from "../json/printing/print.ts";
import { locate } from "./issues/locate.ts";
import { recipeOf } from "./testing.ts";
import { Tracer, visitOf } from "./trace.ts";

const compute = (expression: string) => ({ op: "compute", expression });
const NUMBERS = parseJson(JSON.stringify(Array.from({ length: 300 }, (_, i) => i)));

test("the steps before an edit do not run again, and keep their traces, warnings and Play path", () => {
  const start = [
    { op: "each", path: "r", onError: "skip", steps: [{ op: "expect", type: "int" }] },
    { op: "prune", path: "a" },
  ];
  const tracer = new Tracer(parseJson('{"a":1,"r":[1,"x"]}'));
  const before = tracer.run(recipeOf([...start, { op: "pick", path: "r" }]));
  const after = tracer.run(recipeOf([...start, { op: "pick", path: "z" }]));
  expect([before.reused, after.reused]).toEqual([0, 2]);
  expect(after.values[2]).toBe(before.values[2]);
  expect(after.steps.get("1.1")).toMatchObject({ runs: 2, failures: 1 });
  expect(after.outcome.warnings).toHaveLength(1);
  for (const trace of [after, tracer.run(recipeOf([...start, { op: "pick", path: "z" }]))])
    expect(locate(trace.outcome.errors[0]).playPath).toBe("/a/z");
});

test("a changed parameter, rule or switch is not served from the last run", () => {
  const tracer = new Tracer(parseJson("1"));
  const result = (n: number, expression: string, off = false): string => {
    const more = { params: { n }, rules: { r: [compute(expression)] } };
    return printJson(tracer.run(recipeOf([{ op: "rule", name: "r", off }], more)).outcome.value);
  };
  expect([result(2, "$ + $n"), result(3, "$ + $n"), result(3, "$ - $n"), result(3, "$ - $n", true)]).toEqual([
    "3",
    "4",
    "-2",
    "1",
  ]);
});

test("counts are whole, though few visits are kept, late failures among them", () => {
  const { steps } = new Tracer(NUMBERS).run(
    recipeOf([{ op: "each", steps: [{ op: "max", value: 199 }] }, compute("1")]),
  );
  const { runs, failures, visits } = steps.get("1.1")!;
  expect([runs, failures, visits.length, visits.at(-1)!.index]).toEqual([300, 100, 60, 209]);
  expect(steps.has("2")).toBe(false);
});

test("a visit that was not kept is found again, in a rule too", () => {
  const loop = { op: "each", steps: [{ op: "rule", name: "double" }] };
  const recipe = recipeOf([loop, loop], { rules: { double: [compute("$ * 2")] } });
  const trace = new Tracer(NUMBERS).run(recipe);
  const seen = (id: string, index: number): string => {
    const { input, output } = visitOf(recipe, trace, id, index)!;
    return `${printJson(input)} ${printJson(output!)}`;
  };
  expect([seen("2.1", 250), seen("double:1", 301), seen("double:1", 550)]).toEqual([
    "500 1000",
    "2 4",
    "500 1000",
  ]);
  expect(visitOf(recipe, trace, "2.1", 300)).toBeUndefined();
});
