import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Recipe } from "../engine/recipe/recipe.ts";
import type { PlainPath } from "../json/paths/path.ts";
import { Session } from "./session.ts";

async function started(text: string, recipe: Recipe = { steps: [] }) {
  const session = new Session();
  await session.load("s", text, ["s"], recipe.input);
  return { session, report: session.run("s", recipe) };
}

const ADULTS: Recipe = { steps: [{ op: "check", path: "$[*].age", steps: [{ op: "min", value: "18" }] }] };

describe("the tree", () => {
  test("any window of any folds is the whole outline without the rows that are folded away", async () => {
    const isWithin = (path: PlainPath, outer: PlainPath): boolean =>
      outer.every((name, i) => path[i] === name);
    const folds = fc.tuple(fc.jsonValue({ depthSize: "small" }), fc.boolean(), fc.array(fc.nat()), fc.nat(5));
    const property = fc.asyncProperty(folds, async ([value, all, picks, from]) => {
      const { session } = await started(JSON.stringify({ a: [[1], value], b: value }));
      const whole = (await session.rows("result", 0, Infinity))!.rows;
      const openers = whole.filter((row) => row.fold);
      const toggled = [...new Set(picks.map((pick) => openers[pick % openers.length]!))];
      const folded = openers.filter((row) => toggled.includes(row) !== all);
      const shown = whole.filter(
        (row) => !folded.some((fold) => row !== fold && isWithin(row.path, fold.path)),
      );
      const chosen = { all, toggled: toggled.map((row) => row.path) };

      const { length, rows } = (await session.rows("result", from, 8, chosen))!;
      expect([length, rows.map((row) => row.at)]).toEqual([
        shown.length,
        shown.slice(from, from + 8).map((row) => row.at),
      ]);
      const found = (await session.unfoldTo("result", chosen, 3))!;
      expect((await session.rows("result", found.row, 1, found.folds))!.rows[0]).toEqual(whole[3]);
    });
    await fc.assert(property, { seed: 16, numRuns: 100 });
  });

  test("an error is marked on its value, or on the folded row that hides it", async () => {
    const { session } = await started('[{"age":30},{"age":3}]', ADULTS);
    const marked = async (all: boolean): Promise<string[]> =>
      (await session.rows("input", 0, 20, { all, toggled: [] }))!.rows.flatMap((row) =>
        row.mark ? row.text : [],
      );
    expect([await marked(false), await marked(true)]).toEqual([['"age": 3'], ['{"age": 3}']]);
  });
});

describe("the table", () => {
  test("has the columns of every record, every digit, and the errors", async () => {
    const records = [...Array(5000).fill('{"age":9007199254740993}'), '{"age":1.50,"home":{"zip":"04100"}}'];
    const { session } = await started(`[${records.join()}]`, ADULTS);
    const { columns, length, rows } = (await session.table("input", null, 4999, 10))!;
    expect([length, columns.map((column) => column.name)]).toEqual([5001, ["age", "home.zip"]]);
    expect(columns[0]!.width).toBe(16);
    expect(rows.map(({ cells }) => cells.map((cell) => cell && [cell.text, cell.mark?.severity]))).toEqual([
      [["9007199254740993", undefined], undefined],
      [
        ["1.50", "error"],
        ["04100", undefined],
      ],
    ]);
  });

  test("finds the lists inside an object, the longest first", async () => {
    const { session } = await started('{"tags":[1],"a":[{"x":1}],"data":{"b":[{"y":1},{"y":2}]}}');
    expect(await session.table("result", null, 0, 9)).toMatchObject({
      lists: [["data", "b"], ["a"]],
      length: 2,
    });
    expect(await session.table("result", ["a"], 0, 9)).toMatchObject({ columns: [{ name: "x" }] });
    expect(await (await started('{"a":1}')).session.table("result", null, 0, 9)).toBeUndefined();
  });
});

describe("files", () => {
  test("a CSV cell can be pointed at, and a warning about the table has its line", async () => {
    const { session, report } = await started("Title\n\nname,age\nAda,30\n");
    expect((await session.point("input", { line: 4, column: 6 }))!.path).toEqual([0, "age"]);
    expect(report.problems.first).toMatchObject([{ severity: "warning", spot: { range: { line: 1 } } }]);
  });

  test("each of several documents on one line can be pointed at", async () => {
    const { session } = await started('{"a":1} {"b":2}');
    expect((await session.point("input", { line: 1, column: 10 }))!.path).toEqual(["b"]);
  });

  test("the result is written as the recipe says", async () => {
    const { session } = await started('{"a":1}\n{"b":"=2"}', { steps: [], output: { format: "csv" } });
    const file = (await session.resultFile())!;
    expect([file.name, await file.text()]).toEqual(["result.csv", "a,b\n1,\n,'=2\n"]);
  });

  test("a file is unpacked, and its ending counts where its content does not tell", async () => {
    const session = new Session();
    const { file, format } = await session.prepareFile(new File([gzipSync("id\n1\n2\n")], "ids.csv.gz"));
    expect([file.name, await file.text(), format]).toEqual(["ids.csv", "id\n1\n2\n", "csv"]);
    expect((await session.prepareFile(new File(["a,b\n1,2\n"], "t.csv"))).format).toBeUndefined();
    const cut = new File([gzipSync("[1,2,3]").subarray(0, 15)], "cut.json.gz");
    await expect(session.prepareFile(cut)).rejects.toThrow("cut.json.gz: This gzip file is damaged");
  });
});
