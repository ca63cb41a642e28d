import { expect, test } from "vitest";
import { fromRecipe, json, pipe, recipe, step } from "./runtime.ts";

const adult = step("check", ["$.age", step("min", [18])]);

test("text keeps its digits and gives lines, and plain values give plain results", () => {
  expect(adult.runText('\ufeff{"age": 9007199254740993}')).toMatchObject({
    value: '{"age":9007199254740993}',
  });
  expect(adult.runText(Buffer.from('{"age":18}', "utf16le"), { indent: 1 })).toMatchObject({
    value: '{\n "age": 18\n}',
  });
  expect(adult.runText('\n{"age":1}')).toMatchObject({
    errors: [{ key: "error.min", args: [18], line: 2, column: 8 }],
  });
  expect(adult.run({ age: 20, at: new Date(0), gone: undefined })).toEqual({
    ok: true,
    value: { age: 20, at: "1970-01-01T00:00:00.000Z" },
    warnings: [],
  });
  expect(adult.run({ age: 1 })).toMatchObject({ errors: [expect.not.objectContaining({ line: 1 })] });
});

const circle: unknown[] = [];
circle.push(circle);

test.for<[string, unknown]>([
  ["undefined", undefined],
  ["NaN", { age: NaN }],
  ["bigint", { age: 1n }],
  ["Map", new Map()],
  ["circular", circle],
  ["1000 levels", JSON.parse("[".repeat(1001) + "]".repeat(1001))],
])("a plain value that is no JSON is an error that says %s", ([cause, input]) => {
  expect(pipe([]).run(input)).toMatchObject({
    ok: false,
    errors: [{ key: "error.syntax", message: expect.stringContaining(cause) }],
  });
});

test.for<unknown>(["", "{'a':1}", Uint8Array.of(0x1f, 0x8b), null])(
  "%j is an error, not an exception",
  (input) => {
    expect(adult.runText(input as string)).toMatchObject({ ok: false, errors: [{ key: "error.syntax" }] });
  },
);

test("parameters can be overridden, and travel with their steps into a larger pipeline", () => {
  const scale = recipe([step("compute", ["$ * $rate"]), { params: { rate: 2 } }]);
  expect(pipe([scale, scale]).run(3)).toMatchObject({ value: 12 });
  expect(scale.runText("3", { params: { rate: json(["0.10"]) } })).toMatchObject({ value: "0.3" });
});

test("a recipe file runs, and faulty steps throw with their place", () => {
  expect(fromRecipe(['{"graft":1,"steps":[{"op":"pick","path":"a"}]}']).run({ a: 1 })).toMatchObject({
    value: 1,
  });
  expect(() => pipe([adult, step("pick", ["a["])]).run({})).toThrow('step 2, "path"');
});

test("a result too long to print is an error, not an exception", () => {
  const deep = "[".repeat(1000) + Array(250_000).fill(1) + "]".repeat(1000);
  expect(pipe([]).runText(deep, { indent: 10 })).toMatchObject({ errors: [{ key: "error.limit.size" }] });
});
