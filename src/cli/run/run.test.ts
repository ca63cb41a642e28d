import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { call, file, folder, recipeFile } from "../testing.ts";

const SAME = recipeFile("same.json", []);
const NAMED = recipeFile("named.json", [
  { op: "each", steps: [{ op: "check", path: "name", steps: [{ op: "minLength", value: 2 }] }] },
]);
const PEOPLE = file("people.csv", "name,zip\nAda,04100\nBo,10115\n");
const ROWS = '{"name":"Ada","zip":"04100"}\n{"name":"Bo","zip":"10115"}\n';

describe("formats", () => {
  test.for<[string[], string | Uint8Array, string]>([
    [[PEOPLE, "--to", "lines"], "", ROWS],
    [["--to", "lines"], Buffer.from("\ufeffname\tzip\r\nAda\t04100\r\nBo\t10115\r\n", "utf16le"), ROWS],
    [[file("people.csv.gz", gzipSync("name\nAda\n")), "-c"], "", '[{"name":"Ada"}]\n'],
    [["--lines"], Buffer.concat([gzipSync("1\n2"), gzipSync("3\n")]), "1\n23\n"],
    [["--to", "csv"], '{"a":1}\n{"b":{"c":"=x"}}\n', "a,b.c\n1,\n,'=x\n"],
    [["--to", "tsv", "--keep-formulas"], '{"a":"=x","b":2}', "a\tb\n=x\t2\n"],
    [["--from", "csv", "--header", "none", "--numbers", "-c"], "1,a\n2,b", '[[1,"a"],[2,"b"]]\n'],
    [["--from", "text"], 'a "b"\n\nc', '"a \\"b\\""\n""\n"c"\n'],
    [["--from", "text", "-s", "--to", "lines", "-r"], "é\n\nb\n", "é\n\nb\n"],
    [["-r"], '"a\\tb"', "a\tb\n"],
    [["-r", "-c"], '["a"]', '["a"]\n'],
    [[], '{\n"a":1}{"a":2}', '{"a":1}\n{"a":2}\n'],
    [["--lines", "--to", "lines"], "[1,2]\n3\n", "1\n2\n3\n"],
    [["--from", "lines", "--to", "json"], '{"a":1}\n2\n', `${JSON.stringify([{ a: 1 }, 2], null, 2)}\n`],
    [["-", file("two.json", "[2]"), "-c"], "[1]", "[1]\n[2]\n"],
    [["-sc", "-", PEOPLE], "1 [2]", `[1,[2],${ROWS.trim().replace("\n", ",")}]\n`],
  ])("%# gives its output", async ([args, input, stdout]) => {
    expect(await call(["run", SAME, ...args], input)).toMatchObject({ status: 0, stdout });
  });

  test("the recipe's choices hold unless an option overrides them", async () => {
    const recipe = recipeFile("choices.json", [], { input: { asList: true }, output: { format: "csv" } });
    expect((await call(["run", recipe], '{"a":1}\n{"a":2}')).stdout).toBe("a\n1\n2\n");
    expect((await call(["run", recipe, "--to", "json", "-c"], "1")).stdout).toBe("[1]\n");
    expect((await call(["run", recipe, "--no-slurp", "--to", "json"], "1")).stdout).toBe("1\n");
  });

  test("an error names the file, line and column of its cell or record", async () => {
    const table = file("short.csv", 'note,name\n"two\nlines",Ada\nx,B\n');
    const lines = file("short.jsonl", '{"name":"Cy"}\n{"name":"D"}\n');
    const { status, stderr } = await call(["run", NAMED, "--slurp", table, lines]);
    expect([status, stderr.match(/^\S+ \S+/gm)]).toEqual([
      1,
      ["short.csv:4:3: [1].name", "short.jsonl:2:9: [3].name"],
    ]);
    const { stdout } = await call(["run", NAMED, "--slurp", table, lines, "--report"]);
    expect(JSON.parse(stdout).errors).toMatchObject([
      { file: "short.csv" },
      { file: "short.jsonl", line: 2 },
    ]);
  });

  test("a table of one row says which list was probably meant", async () => {
    expect((await call(["run", SAME, "--to", "csv"], '{"data":{"rows":[{"a":1}]}}')).stderr).toContain(
      "each item of data.rows",
    );
  });

  test("--repair passes over comments and code fences in JSON Lines, but not over other text", async () => {
    const fenced = "```jsonl\n// why\n{}\n[1]\n```\n";
    const repaired = (input: string, option: string) =>
      call(["run", SAME, "--repair", "-c", "--from", "lines", option], input);
    expect(await repaired(fenced, "--lines")).toMatchObject({ status: 0, stdout: "{}\n[1]\n" });
    expect(await repaired(fenced, "--slurp")).toMatchObject({ status: 0, stdout: "[{},[1]]\n" });
    for (const option of ["--lines", "--slurp"])
      expect((await repaired("{}\nserver started\n", option)).status).toBe(2);
  });

  test("--repair lists what it did, and errors keep their lines", async () => {
    const input = "[\n// first\n{name: 'A'},\n]";
    expect((await call(["run", NAMED], input)).stderr).toContain("--repair can mend this");
    const { status, stderr } = await call(["run", NAMED, "--repair"], input);
    expect(status).toBe(1);
    expect(stderr).toMatch(/repaired: Removed 1 comment\n[^]*<stdin>:3:\d+: \[0\]\.name/);
    expect(await call(["run", SAME, "--repair", "--lines"], "1\n[2,]\n")).toEqual({
      status: 0,
      stdout: "1\n[2]\n",
      stderr: "<stdin>:2: repaired: Removed 1 trailing comma\n",
    });
  });

  test("a parameter comes from a file of any format", async () => {
    const recipe = recipeFile("zip.json", [{ op: "compute", expression: "$people[1].zip" }], {
      params: { people: [] },
    });
    for (const source of [PEOPLE, file("people.jsonl", ROWS)])
      expect((await call(["run", recipe, "--param", `people=@${source}`], "0")).stdout).toBe('"10115"\n');
    const broken = await call(["run", recipe, "--param", `people=@${file("cut.json", "[\n1")}`], "0");
    expect(broken).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^cut.json:2:2: The JSON is cut off/),
    });
  });

  test.for<[string[], string | Uint8Array, string]>([
    [[], gzipSync("[1,2,3]").subarray(0, 15), "<stdin>: This gzip file is cut off"],
    [[], "a,b;c\nx,y;z\n", "Choose the delimiter with --delimiter"],
    [["--from", "xml"], "", "There is no input format xml"],
    [["--report", "--to", "csv"], "", "cannot go with --to csv"],
    [["--lines", PEOPLE], "", "use --to lines"],
    [["--timeout", "soon"], "", "--timeout takes seconds"],
    [["-", "-"], "", "Only one file can come from stdin"],
    [["-o", join(folder, "absent/out.json")], "1", "Its folder does not exist"],
  ])("refusal %# has its cause", async ([args, input, cause]) => {
    expect(await call(["run", SAME, ...args], input)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
  });
});

describe("--output", () => {
  test("packs a file whose name ends in .gz, in the format of the ending before that", async () => {
    const target = join(folder, "packed.tsv.gz");
    expect(await call(["run", SAME, PEOPLE, "-o", target])).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(gunzipSync(readFileSync(target)).toString()).toBe("name\tzip\nAda\t04100\nBo\t10115\n");
  });

  test("takes its format from the name, may be the input, and keeps the file's permissions", async () => {
    const target = file("in-place.csv", "a;b\n1;2\n");
    chmodSync(target, 0o600);
    const { mode } = statSync(target);
    expect(await call(["run", SAME, target, "-o", target])).toEqual({ status: 0, stdout: "", stderr: "" });
    expect([readFileSync(target, "utf8"), statSync(target).mode]).toEqual(["a,b\n1,2\n", mode]);
  });

  test("is not touched if any record fails", async () => {
    const [old, fresh] = [file("old.jsonl", "old"), join(folder, "fresh.jsonl")];
    for (const target of [old, fresh]) {
      const { status, stderr } = await call(["run", SAME, "--lines", "-o", target], "1\n?\n");
      expect([status, stderr]).toEqual([2, expect.stringContaining("Not written")]);
    }
    expect([readFileSync(old, "utf8"), existsSync(fresh)]).toEqual(["old", false]);
    expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
  });
});

describe("hints", () => {
  const REDACT = recipeFile("redact.json", [{ op: "remove", paths: ["lockers.pin"] }]);
  const LOCKERS = '{"lockers":[{"pin":"0"}]}\n';

  test("go to stderr once, and change the status only under --strict", async () => {
    const stdout = LOCKERS.repeat(3);
    const stderr = expect.stringMatching(/^redact\.json: hint: .*lockers\[\*\].*\[step 1, [\w-]+\]\n$/);
    expect(await call(["run", REDACT, "--lines"], stdout)).toEqual({ status: 0, stdout, stderr });
    expect(await call(["run", REDACT, "--lines", "--strict"], stdout)).toEqual({ status: 1, stdout, stderr });
    expect(await call(["run", REDACT, "--strict", "-c"], '{"lockers":{"pin":1}}')).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  test("are in the last report", async () => {
    const { stdout, stderr } = await call([
      "run",
      REDACT,
      "--report",
      file("lockers.jsonl", LOCKERS.repeat(2)),
    ]);
    const hints = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).hints);
    expect([hints, stderr]).toMatchObject([
      [undefined, [{ step: "1", message: expect.stringContaining("[*]") }]],
      "",
    ]);
  });

  test("do not hold back the report that a sender waits for", async () => {
    const stdin = new PassThrough();
    const stdout = new Writable({ write: (_, __, done) => (stdin.end(), done()) });
    stdin.write(LOCKERS);
    expect((await call(["run", REDACT, "--lines", "--report"], "", { stdin, stdout })).stderr).toContain(
      "hint:",
    );
  });

  test.for(['{"a":1,"a":2}', "Title\n\na,b\n1,2\n"])(
    "--strict also counts the warning about %j",
    async (input) => {
      expect(await call(["run", SAME, "--strict"], input)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining("warning:"),
      });
    },
  );
});

test("colour adds nothing but escapes", async () => {
  const input = '{"a":1,"a":[null,"x\\":",-1.5e3]}';
  const plain = await call(["run", SAME], input);
  const painted = await call(["run", SAME], input, { colours: { stdout: true, stderr: true } });
  for (const stream of ["stdout", "stderr"] as const) {
    expect(painted[stream]).not.toBe(plain[stream]);
    expect(stripVTControlCharacters(painted[stream])).toBe(plain[stream]);
  }
});
