import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable, Writable } from "node:stream";
import { describe, expect, test } from "vitest";
import { parseRecipe } from "../engine/recipe/read-recipe.ts";
import { exportTypes, TYPE_TARGETS } from "../models/index.ts";
import { exportScala, exportScalaTest } from "../export/scala/index.ts";
import { exportSpark } from "../export/spark/job.ts";
import { TARGET_NAMES } from "../export/targets.ts";
import { writeLink } from "../storage/link.ts";
import { exportTypeScript, exportVitest } from "../export/typescript/export.ts";
import { FUNCTION_NAMES } from "../engine/expression/functions/index.ts";
import { OPS } from "../engine/steps/index.ts";
import { graft } from "./command.ts";
import { OPTIONS } from "./run/options.ts";
import { SUBCOMMANDS } from "./subcommands.ts";
import { call, file, folder, recipeFile, sink } from "./testing.ts";

const ADULT_TEXT = JSON.stringify({
  graft: 1,
  steps: [
    { op: "prune", path: "$.password" },
    { op: "update", path: "$.age", steps: [{ op: "min", value: 18 }] },
  ],
  samples: [{ name: "signup", text: '{"age":40,"password":"x"}' }],
});
const ADULT = file("adult.json", ADULT_TEXT);
const SAME = recipeFile("same.json", []);

describe("run", () => {
  test("prints the result without losing a digit or the order of keys", async () => {
    const input = '{"password":"x", "id":9007199254740993, "1":1.50, "age":18}';
    expect(await call(["run", ADULT, "--compact"], input)).toEqual({
      status: 0,
      stdout: '{"id":9007199254740993,"1":1.50,"age":18}\n',
      stderr: "",
    });
    expect((await call(["run", ADULT, file("in.json", '{"age":18}')])).stdout).toBe('{\n  "age": 18\n}\n');
  });

  test.for([
    '{"op":"remove","paths":["pin"]}',
    '[{"op":"remove","paths":["pin"]}]',
    '{"graft":1,"steps":[{"op":"remove","paths":["pin"]}]}',
  ])("takes %s as the recipe", async (recipe) => {
    expect(await call(["run", recipe, "-c"], '{"id":1,"pin":2}')).toEqual({
      status: 0,
      stdout: '{"id":1}\n',
      stderr: "",
    });
  });

  test("lists errors by file, line and column", async () => {
    expect(await call(["run", ADULT, file("young.json", '{\n  "age": 17, "password": 1\n}')])).toEqual({
      status: 1,
      stdout: "",
      stderr: "young.json:2:10: age must be at least 18, found 17 [step 2.1, error.min]\n",
    });
  });

  test("--report puts results, errors, warnings and syntax errors on stdout", async () => {
    const report = async (input: string) => {
      const { status, stdout } = await call(["run", ADULT, "--report"], input);
      return [status, JSON.parse(stdout)];
    };
    expect(await report('{"age":18,"password":1}')).toEqual([0, { ok: true, value: { age: 18 } }]);
    expect(await report('{"age":1,"age":2}')).toMatchObject([
      1,
      {
        ok: false,
        errors: [
          { key: "error.min", args: [18], path: "$.age", playPath: "/password/age", line: 1, column: 16 },
        ],
        warnings: [{ key: "warning.duplicate.key" }],
      },
    ]);
    expect(await report("[1,]")).toMatchObject([
      2,
      { ok: false, errors: [{ key: "error.syntax", column: 3 }] },
    ]);
  });

  test.for([
    ["a value", '{"age":18,"age":19,"a":[{}]}'],
    ["a large value", JSON.stringify({ age: 18, text: "é".repeat(70_000) })],
    ["errors", '{"age":1,"age":2}'],
  ])("--report lays out %s as any JSON is", async ([, input]) => {
    const args = ["run", ADULT, file("report.json", input), "--report"];
    const [compact, indented] = [(await call([...args, "-c"])).stdout, (await call(args)).stdout];
    const report = JSON.parse(compact);
    expect([compact, indented]).toEqual([0, 2].map((indent) => `${JSON.stringify(report, null, indent)}\n`));
  });

  test("a closed pipe hides no failure", async () => {
    const stdout = new Writable({
      write: (_, __, done) => done(Object.assign(new Error(), { code: "EPIPE" })),
    });
    const terminal = { stdin: Readable.from([Buffer.from('{"age":1}')]), stdout, stderr: sink().stream };
    expect(await graft(["run", ADULT, "--report"], terminal)).toBe(1);
  });

  test("names the cause of a syntax error", async () => {
    expect(await call(["run", SAME], "{\n // note\n}")).toEqual({
      status: 2,
      stdout: "",
      stderr: "<stdin>:2:2: JSON has no comments\n<stdin>: note: --repair can mend this\n",
    });
  });

  test("takes a link as the recipe", async () => {
    const link = `http://localhost/${writeLink(parseRecipe(ADULT_TEXT))}`;
    expect((await call(["run", link, "--compact"], '{"age":20,"password":1}')).stdout).toBe('{"age":20}\n');
    expect(await call(["run", link.slice(0, -20)])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/cut off/),
    });
  });

  test("overrides parameters", async () => {
    const recipe = recipeFile("rate.json", [{ op: "compute", expression: "$ * $rate" }], {
      params: { rate: 2 },
    });
    expect((await call(["run", recipe], "3")).stdout).toBe("6\n");
    expect((await call(["run", recipe, "--param", "rate=0.1"], "3")).stdout).toBe("0.3\n");
  });

  test("reads marked encodings in silence, and code pages with a notice or by name", async () => {
    const args = ["run", SAME, "--compact"];
    expect(await call(args, Buffer.from('\ufeff["é"]', "utf16le"))).toEqual({
      status: 0,
      stdout: '["é"]\n',
      stderr: "",
    });
    expect(await call(args, Buffer.from('["café"]', "latin1"))).toMatchObject({
      stdout: '["café"]\n',
      stderr: expect.stringContaining("Windows-1252"),
    });
    const peace = Buffer.from('["\xec\xe8\xf0"]', "latin1");
    expect(await call(args, peace)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--encoding"),
    });
    expect((await call([...args, "--encoding", "windows-1251"], peace)).stdout).toBe('["мир"]\n');
  });

  test.for([
    ["error.limit.recursion", [{ op: "rule", name: "again" }]],
    [
      "error.limit.size",
      [
        { op: "compute", expression: "[$, $]" },
        { op: "rule", name: "again" },
      ],
    ],
  ])("%s is exit status 2", async ([key, again]) => {
    const recipe = recipeFile("limit.json", [{ op: "rule", name: "again" }], { rules: { again } });
    expect(await call(["run", recipe], "1")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(key as string),
    });
  });

  test("counts errors past the first thousand", async () => {
    const recipe = recipeFile("all.json", [{ op: "each", steps: [{ op: "min", value: 1 }] }]);
    const { stderr } = await call(["run", recipe, file("zeros.json", JSON.stringify(Array(1500).fill(0)))]);
    expect(stderr.trimEnd().split("\n").slice(1000)).toEqual([
      "zeros.json: 500 more errors; --report lists all",
    ]);
    const { stdout } = await call(["run", recipe, join(folder, "zeros.json"), "--report"]);
    expect(JSON.parse(stdout).errors).toHaveLength(1500);
  });

  test("keeps control characters out of the terminal", async () => {
    const recipe = recipeFile("shout.json", [{ op: "fail", message: "\u001b[2J" }]);
    expect((await call(["run", recipe], "1")).stderr).toContain("\\u001b[2J");
  });
});

describe("JSON Lines", () => {
  const RECORDS = '{"age":20,"n":"é","password":1}\r\n\r\n{"age":3}\r\n{"age":\r{"age":21}';
  const expected = {
    status: 2,
    stdout: '{"age":20,"n":"é"}\n{"age":21}\n',
    stderr:
      "<stdin>:3:8: age must be at least 18, found 3 [step 2.1, error.min]\n" +
      "<stdin>:4:8: The JSON is cut off. Expected a value, found the end of the text\n" +
      "<stdin>: 2 of 4 records failed\n",
  };

  test.for(["utf8", "utf16le"] as const)(
    "in %s, bad records are reported by line and the rest run",
    async (encoding) => {
      expect(await call(["run", ADULT, "--lines"], Buffer.from(`\ufeff${RECORDS}`, encoding))).toEqual(
        expected,
      );
    },
  );

  test("it is recognised without --lines", async () => {
    const found = await call(["run", ADULT], RECORDS);
    expect({ ...found, stderr: found.stderr.replace(/^.*This is JSON Lines.*\n/, "") }).toEqual(expected);
  });

  test("an indented document is told from records", async () => {
    expect((await call(["run", SAME, "--lines"], '{\n"a": 1\n}')).stderr).toContain("leave out --lines");
  });

  test("a code page is noticed once", async () => {
    const { stdout, stderr } = await call(["run", SAME, "--lines"], Buffer.from('1\n"né"\n"où"\n', "latin1"));
    expect(stdout).toBe('1\n"né"\n"où"\n');
    expect(stderr).toMatch(/^.*Windows-1252.*"né" on line 2.*\n$/);
  });

  test("--report gives one report for each record", async () => {
    const { status, stdout } = await call(["run", ADULT, "--lines", "--report"], '{"age":20}\n\n{"age":3}\n');
    expect(status).toBe(1);
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { ok: true, line: 1, value: { age: 20 } },
      { ok: false, line: 3, errors: [{ key: "error.min" }] },
    ]);
  });

  test("a record is answered before the next arrives, and a closed pipe ends the command quietly", async () => {
    const [stdin, err, written] = [new PassThrough(), sink(), [] as string[]];
    const stdout = new Writable({
      write(piece, _, done) {
        if (written.length === 1) return done(Object.assign(new Error("write EPIPE"), { code: "EPIPE" }));
        written.push(String(piece));
        stdin.write("2\n");
        done();
      },
    });
    stdin.write("1\n");
    expect(await graft(["run", SAME, "--lines"], { stdin, stdout, stderr: err.stream })).toBe(0);
    expect([written.join(""), err.text()]).toEqual(["1\n", ""]);
  });
});

describe("export", () => {
  const recipe = parseRecipe(ADULT_TEXT);
  test.for<[string, () => string]>([
    ["scala", () => exportScala(recipe)],
    ["munit", () => exportScalaTest(recipe)],
    ["spark", () => exportSpark(recipe)],
    ["typescript", () => exportTypeScript(recipe)],
    ["vitest", () => exportVitest(recipe)],
    ...TYPE_TARGETS.map((target): [string, () => string] => [target, () => exportTypes(recipe, target)]),
  ])("--to %s", async ([target, code]) => {
    const { status, stdout } = await call(["export", ADULT, "--to", target]);
    expect([status, stdout.trimEnd()]).toEqual([0, code().trimEnd()]);
  });

  test("types come from --sample, on the side that --from names", async () => {
    const args = [
      "export",
      ADULT,
      "--to",
      "typescript-types",
      "--sample",
      file("s.json", '{"age":30,"town":"Oulu","password":"x"}'),
    ];
    expect((await call(args)).stdout).toMatch(/^(?![^]*password)[^]*town: string/);
    expect((await call([...args, "--from", "inputs"])).stdout).toContain("password: string");
  });
});

describe("import", () => {
  test("prints the recipe", async () => {
    const { status, stdout } = await call(["import", file("A.scala", 'val t = (__ \\ "a").json.prune')]);
    expect([status, parseRecipe(stdout).steps]).toEqual([0, [{ op: "prune", path: "$.a" }]]);
  });

  test("gives status 1 and the place of what is not translated, until it is answered", async () => {
    const source = file("B.scala", 'val t =\n  (__ \\ "a").json.prune orElse doNothing');
    expect(await call(["import", source])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^B\.scala:2:32: not translated[^]*--assume doNothing=input/m),
    });
    expect(await call(["import", source, "--assume", "doNothing=input"])).toMatchObject({
      status: 0,
      stderr: "B.scala:1:1: imported t\n",
    });
  });

  test("finds what a file uses in a folder, and names the file of what is not translated", async () => {
    const source = file("D.scala", "package d\nobject D extends Base { val t = hide andThen sign }");
    file(
      "Base.scala",
      'package d\ntrait Base {\n val hide = (__ \\ "a").json.prune\n val sign: Reads[JsValue] = hash(1)\n}',
    );
    expect((await call(["import", source])).stderr).toContain("add --with");
    const { status, stdout, stderr } = await call(["import", source, "--with", folder]);
    expect([status, parseRecipe(stdout).steps]).toMatchObject([1, [{ op: "prune" }, { op: "scala" }]]);
    expect(stderr).toContain("Base.scala:4:29: not translated: hash is not defined here");
  });
});

test.for<[string[], string]>([
  [["import", file("E.scala", "1"), "--with", "absent"], "absent: There is no such file"],
  [["rnu"], "There is no command rnu"],
  [["recipe.json", "in.json"], "graft run RECIPE [INPUT]"],
  [["--compact", "run", SAME], "Options come after the command: graft run"],
  [["run", file("noted.json", '{"graft":1,\n// why\n"steps":[]}')], "noted.json:2:1: JSON has no comments"],
  [["export", SAME, "--to", "circe"], "--sample FILE"],
  [["run"], "RECIPE is missing"],
  [["import", "a", "b"], "One argument too many: b"],
  [["run", SAME, "--compcat"], "Did you mean --compact?"],
  [["run", "absent.json"], "absent.json: There is no such file"],
  [["run", ".items[] | .id"], "RECIPE is not a query"],
  [["run", '{"op":"prunee"}'], '<recipe>: step 1: There is no step "prunee"'],
  [["run", "[{op:1}]"], "<recipe>:1:3: "],
  [["run", SAME, "--raw-output"], "Did you mean --raw?"],
  [["run", SAME, "--argjson", "a", "1"], "Did you mean --param NAME=JSON?"],
  [["test", SAME, "--raw-output"], "Choose from: --timeout"],
  [["steps", "limit"], "Did you mean take?"],
  [["functions", "len"], "Did you mean length?"],
  [["run", SAME, folder], "This is a folder"],
  [["run", SAME, "--lines", "absent.jsonl"], "absent.jsonl: There is no such file"],
  [["run", SAME, "--param", "rate=1"], 'no parameter "rate"'],
  [["run", SAME, "--param", "name=Ada"], "A string needs quotes"],
  [["run", SAME, "--encoding", "klingon"], 'no encoding "klingon"'],
  [["run", recipeFile("typo.json", [{ op: "prunee" }])], 'typo.json:1:27: step 1: There is no step "prunee"'],
  [["export", SAME], "--to is missing"],
  [["export", SAME, "--to", "scalla"], "Did you mean scala?"],
  [["import", file("C.scala", "object Empty")], "C.scala:"],
  [["--port", "http"], "--port takes a number"],
])("misuse %# is exit status 2 with its cause", async ([args, cause]) => {
  expect(await call(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});

describe("test", () => {
  const steps = [{ op: "check", path: "age", steps: [{ op: "min", value: 18 }] }];
  const tested = (...samples: object[]) => call(["test", recipeFile("tested.json", steps, { samples })]);
  const GOOD = { name: "lines", text: '{"age":20}\n{"age":30}', expected: '[{"age":20},{"age":30}]' };

  test("passes when every pinned result is given", async () => {
    expect(await tested(GOOD, { name: "young", text: '{"age":1}' })).toEqual({
      status: 0,
      stdout: "passed  lines\nskipped young (no pinned result)\n\n1 passed, 1 skipped\n",
      stderr: "",
    });
  });

  test("shows how a result differs, or why there is none", async () => {
    const other = { name: "other", text: '{"age":19}', expected: '{"age":20}' };
    const { status, stdout } = await tested(GOOD, other, { name: "young", text: '{"age":1}', expected: "1" });
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /failed {2}other\n +\$\.age: expected 20, found 19\nfailed {2}young\n +young:1:8: age must/,
    );
  });

  test("is not green when nothing is pinned", async () => {
    expect(await tested({ name: "a", text: "1" })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("nothing to check"),
    });
  });
});

describe("help", () => {
  test.for([...SUBCOMMANDS.keys()])("%s has its own", async (name) => {
    const { stdout } = await call([name, "--help"]);
    expect(stdout).toContain(`Usage: graft ${name}`);
    expect((await call(["help", name])).stdout).toBe(stdout);
  });

  test("that of run names every option", async () => {
    const { stdout } = await call(["run", "-h"]);
    expect(Object.keys(OPTIONS).filter((name) => !stdout.includes(`--${name}`))).toEqual([]);
  });

  test("every step and function is listed, and has an example", async () => {
    for (const [command, names] of Object.entries({ steps: OPS, functions: FUNCTION_NAMES })) {
      const list = (await call([command])).stdout;
      for (const name of names) {
        expect(list).toContain(name);
        expect((await call([command, name])).stdout).toContain("Example:");
      }
    }
  });
});

test("the manual has every subcommand, and every option and target that the help names", async () => {
  const manual = readFileSync(join(import.meta.dirname, "../../docs/cli.md"), "utf8");
  const words = [...SUBCOMMANDS.keys()].map((name) => `\`graft ${name}`);
  for (const name of SUBCOMMANDS.keys())
    words.push(...((await call([name, "--help"])).stdout.match(/--[a-z][-a-z]+/g) ?? []));
  words.push(...TARGET_NAMES.map((target) => `\`${target}\``));
  expect(words.filter((word) => !manual.includes(word))).toEqual([]);
});
