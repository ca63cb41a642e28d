import { expect, test } from "vitest";
import { exportTypeScript, exportVitest } from "./export.ts";

test("the export is short, imports what it uses, and keeps only lossy constants as text", () => {
  const code = exportTypeScript({
    steps: [
      { op: "prune", path: "user.password" },
      { op: "email", off: true },
      {
        op: "each",
        path: "$.orders",
        onError: "fail",
        steps: [{ op: "default", path: "$.fee", value: "1.50" }],
      },
      { op: "default", path: "$.meta", value: '{"v":2}' },
    ],
  });
  expect(code).toContain(`import { each, json, pipe, prune, withDefault } from "json-graft";`);
  expect(code).toContain(`export const transformer = pipe(
  prune("$.user.password"),
  each(withDefault("$.fee", json("1.50")), { path: "$.orders" }),
  withDefault("$.meta", { v: 2 }),
);`);
});

test("a recipe that cannot run is not exported", () => {
  expect(() => exportTypeScript({ steps: [{ op: "pick", path: "" }] })).toThrow("Type a path");
});

test("a pinned result outranks the present one", () => {
  const code = exportVitest({ steps: [], samples: [{ name: "one", text: "1", expected: "2" }] });
  expect(code).toContain('{ ok: true, value: "2" }');
});
