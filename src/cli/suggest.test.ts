import { expect, test } from "vitest";
import { call, file } from "./testing.ts";

const files = (...documents: unknown[]) =>
  documents.map((each, i) => file(`example-${i}.json`, JSON.stringify(each)));

test("it prints a recipe that the command runs", async () => {
  const [input, wanted] = files({ id: 7, pin: "0410", name: "Io" }, { id: 7, name: "Io" });
  const { status, stdout, stderr } = await call(["suggest", input, wanted]);
  expect([status, JSON.parse(stdout).steps, stderr]).toEqual([0, [{ op: "remove", paths: ["$.pin"] }], ""]);
  expect(JSON.parse((await call(["run", file("suggested.json", stdout), input])).stdout)).toEqual({
    id: 7,
    name: "Io",
  });
});

test("a value from nowhere gives the best attempt, a note and status 1", async () => {
  const { status, stdout, stderr } = await call(["suggest", ...files({ id: 7 }, { id: 7, token: "zq81" })]);
  expect([status, JSON.parse(stdout).steps]).toEqual([1, [{ op: "set", path: "$.token", value: "zq81" }]]);
  expect(stderr).toMatch(/^note: \$\.token is the constant 'zq81'/);
});

test("a second pair settles a toss-up", async () => {
  const first = [{ a: "same", b: "same" }, { c: "same" }];
  expect((await call(["suggest", ...files(...first)])).stderr).toBe(
    "note: $.c is taken from a, but b fits too\n",
  );
  const { stdout, stderr } = await call(["suggest", ...files(...first, { a: "x", b: "y" }, { c: "y" })]);
  expect([JSON.parse(stdout).steps, stderr]).toEqual([[{ op: "compute", expression: "{c: b}" }], ""]);
});

test("a broken file and a file without its pair are named", async () => {
  const [good] = files({});
  expect(await call(["suggest", good, file("broken.json", '{"a":}')])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/broken\.json:1:6: /),
  });
  expect(await call(["suggest", good, good, good])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("has no WANTED file"),
  });
});
