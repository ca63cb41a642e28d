import { expect, test } from "vitest";
import { readLink } from "../storage/link.ts";
import { call, file } from "./testing.ts";

function recipe(name: string, more: object = {}): string {
  const steps = [{ op: "rename", from: "a", to: "b" }];
  return file(name, JSON.stringify({ graft: 1, steps, samples: [{ name: "s", text: '{"a":1}' }], ...more }));
}

const RENAME = recipe("rename.json");

test.for<[string[], RegExp]>([
  [["scala", "--name", "Orders", "--package", "com.example"], /^package com\.example$[^]*^object Orders /m],
  [["scala", "--shared-helpers"], /import GraftHelpers\._/],
  [["scala-helpers", "--package", "com.example"], /^package com\.example$[^]*^object GraftHelpers /m],
  [["munit", "--name", "Orders"], /class OrdersSuite[^]*Orders\.transformer/],
  [["spark", "--name", "Orders"], /object OrdersJob/],
  [["circe", "--name", "Order", "--package", "com.example"], /^package com\.example$[^]*class Order\(/m],
  [["typescript-plain"], /^export function transform\(input: unknown\)/m],
  [["typescript-plain", "--name", "cleanOrder"], /^export function cleanOrder\(/m],
  [["typescript", "--name", "orders"], /^export const orders = /m],
  [["vitest", "--name", "orders"], /import \{ orders \} from "\.\/orders"/],
])("--to %s", async ([args, code]) => {
  expect(await call(["export", RENAME, "--to", ...args])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(code),
  });
});

test("only the shared helpers need no recipe", async () => {
  expect((await call(["export", "--to", "scala-helpers"])).stdout).toContain("object GraftHelpers");
  expect((await call(["export", "--to", "scala"])).stderr).toContain("RECIPE is missing");
});

test.for<[string[], string]>([
  [["scala", "--name", "my-name"], "cannot name a Scala object"],
  [["circe", "--package", "a b"], "cannot name a Scala package"],
  [["typescript-plain", "--name", "f(){}"], "cannot be a name in TypeScript"],
  [["typescript-plain", "--name", "fail"], "needs the name fail"],
  [["typescript", "--name", "rename"], "needs the name rename"],
  [["typescript", "--package", "a"], "--package does not apply to typescript"],
])("--to %s is refused", async ([args, message]) => {
  expect(await call(["export", RENAME, "--to", ...args])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("a sample that cannot be read is named, with the place and the cause", async () => {
  const commented = file("commented.json", '{\n  // why\n  "a": 1\n}');
  const cause = expect.stringMatching(/^commented\.json:2:3: .*comment/i);
  expect(await call(["export", RENAME, "--to", "circe", "--sample", commented])).toEqual({
    status: 2,
    stdout: "",
    stderr: cause,
  });
  expect(await call(["export", RENAME, "--to", "typescript-plain", "--sample", commented])).toMatchObject({
    status: 0,
    stderr: cause,
  });
  const empty = await call(["export", RENAME, "--to", "circe", "--sample", file("empty.json", "")]);
  expect(empty).toMatchObject({ status: 2, stderr: expect.stringMatching(/^empty\.json.*empty/) });
});

test("a number that JavaScript would change is named on stderr", async () => {
  const sample = file("long.json", '{"a":9007199254740993}');
  const { stderr } = await call(["export", RENAME, "--to", "typescript-plain", "--sample", sample]);
  expect(stderr).toMatch(/^note: sample "long": \$\.b is 9007199254740993.*\n.*--to typescript/);
});

const FILES = { input: { format: "csv" }, output: { format: "tsv" } };
const TABLE = recipe("table.json", { ...FILES, samples: [{ name: "s", text: "a\n1\n" }] });

test.for(["scala", "spark", "typescript", "typescript-plain"])(
  "%s says what it leaves to the caller",
  async (target) => {
    const { stdout, stderr } = await call(["export", TABLE, "--to", target]);
    expect(stdout).toMatch(/^\/\/ Reading CSV is left to the caller[^]*^\/\/ Writing the result as TSV/m);
    expect(stderr).toContain("note: Reading CSV is left to the caller");
  },
);

test("the shell command carries the file choices", async () => {
  const [, link] = /^graft run '(.*)' input\.csv$/m.exec(
    (await call(["export", TABLE, "--to", "shell"])).stdout,
  )!;
  expect(readLink(link!).recipe).toMatchObject(FILES);
});
