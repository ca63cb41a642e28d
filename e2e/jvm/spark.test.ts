import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync, zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { recipeOf } from "../../src/engine/testing.ts";
import { writeRecipe } from "../../src/engine/recipe/write-recipe.ts";
import { fingerprint } from "../../src/json/values/compare.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { exportSpark, SPARK_BUILDS } from "../../src/export/spark/job.ts";
import { compileScala, mavenClasspath, runJava, type Build, type Exit } from "./toolchain.ts";

const RECIPE = recipeOf(
  [
    {
      op: "all",
      branches: [
        [{ op: "check", path: "$.qty", steps: [{ op: "min", value: 1 }] }],
        [{ op: "check", path: "$.mail", steps: [{ op: "email" }] }],
      ],
    },
    { op: "prune", path: "$.secret" },
    { op: "default", path: "$.unit", value: "box" },
    { op: "set", path: "$.total", steps: [{ op: "compute", expression: "qty * price * $rate" }] },
    { op: "rule", name: "part" },
  ],
  {
    params: { rate: 1.24 },
    rules: {
      part: [
        { op: "rename", from: "$.n", to: "$.number" },
        { op: "optional", path: "$.parts[*]", steps: [{ op: "rule", name: "part" }] },
      ],
    },
  },
);

function order(n: number): string {
  const rest = {
    qty: n % 7,
    mail: n % 11 ? "ops@example.org" : "ops",
    price: 0.1,
    secret: "x",
    note: "é 名前 😀",
  };
  return `{"n":${n},"id":900719925474099${n},"parts":[{"n":1}],${JSON.stringify(rest).slice(1)}`;
}

const MALFORMED = [
  '{"n":1,"qty":',
  "not JSON",
  "{'n':1}",
  `${order(1)} trailing`,
  order(2) + order(3),
  "[".repeat(5000),
  '{"n":01}',
  '{"n":NaN}',
];
const UNUSUAL = [
  "",
  " \t",
  "null",
  "[]",
  '"text"',
  `${order(4)}\r`,
  order(5).replace("😀", "\\ud800 \\n \u2028"),
];
const LINES = Array.from({ length: 3000 }, (_, n) => order(n));
[...MALFORMED, ...UNUSUAL].forEach((line, i) => LINES.splice(100 + i * 190, 0, line));

/** Latin-1, which `graft run` reads with a warning and the job rejects. */
const LEGACY_LINE = Buffer.from('{"note":"caf\xe9"}\n', "latin1");

/** What spark-submit opens on Java 17. */
const OPENED = ["java.lang", "java.lang.invoke", "java.nio", "java.net", "java.util", "sun.nio.ch"].map(
  (name) => `--add-opens=java.base/${name}=ALL-UNNAMED`,
);

function graft(args: string[], input = ""): string {
  const main = join(import.meta.dirname, "../../src/cli/main.ts");
  const options = { input, encoding: "utf8", maxBuffer: 1e8 } as const;
  return spawnSync(process.execPath, ["--import", "tsx", main, ...args], options).stdout;
}

function lines(text: string): string[] {
  return text.split("\n").filter(Boolean);
}

/** Good records in subfolders. Spark would take the second folder for a partition, whose column is the text's own. */
const NESTED = {
  "in/2024/01/a b.jsonl": order(8),
  "in/value=1/b.jsonl": order(9),
  "in/2024/c.jsonl.gz": order(10),
};
const NESTED_LINES = Object.values(NESTED);

const INPUT_FILES: Readonly<Record<string, string | Uint8Array>> = {
  "in/common.jsonl": `\ufeff${LINES.join("\n")}`,
  "in/legacy.jsonl": LEGACY_LINE,
  ...NESTED,
  "in/2024/c.jsonl.gz": gzipSync(Buffer.from(NESTED["in/2024/c.jsonl.gz"])),
  "in/_SUCCESS": "",
  "in/_late/d.jsonl": order(12),
  "hidden/.e.jsonl": order(13),
};

const PACKAGE = "com.example.feeds";

describe.for(SPARK_BUILDS)("on Spark $spark with Scala $scala", ({ spark, scala, play }) => {
  let build: Build;
  let classpath: string[];
  let exit: Exit;
  const at = (name: string): string => `${build.folder}/${name}`;

  /** As spark-submit does it: the job is a jar, and not on the class path. */
  function submit(mainObject: string, ...args: string[]): Promise<Exit> {
    const settings = [
      "spark.ui.enabled=false",
      "spark.driver.host=127.0.0.1",
      "spark.driver.bindAddress=127.0.0.1",
      "spark.sql.files.maxPartitionBytes=100000",
      `spark.local.dir=${at("scratch")}`,
      `spark.sql.warehouse.dir=${at("warehouse")}`,
    ].flatMap((setting) => ["--conf", setting]);
    return runJava({ ...build, classpath }, "org.apache.spark.deploy.SparkSubmit", {
      jvmOptions: OPENED,
      args: [
        "--class",
        `${PACKAGE}.${mainObject}`,
        "--master",
        "local[3]",
        ...settings,
        at("job.jar"),
        ...args.map(at),
      ],
    });
  }

  /** The lines of each part file. */
  function parts(folder: string): string[][] {
    const files = readdirSync(at(folder)).filter((name) => name.startsWith("part-"));
    return files.map((name) => lines(readFileSync(join(at(folder), name), "utf8")));
  }

  function rejects(): { file: string; text: string; errors: Record<string, { msg: string[] }[]> }[] {
    return parts("rejected").flatMap((part) => part.map((line) => JSON.parse(line)));
  }

  beforeAll(async () => {
    process.env.SPARK_LOCAL_IP = "127.0.0.1";
    classpath = await mavenClasspath(join(import.meta.dirname, "spark/pom.xml"), `spark-${spark}`);
    const sources = {
      "OrdersJob.scala": exportSpark(RECIPE, { objectName: "Orders", packageName: PACKAGE }),
      "Attempts.scala": readFileSync(join(import.meta.dirname, "spark/Attempts.scala"), "utf8"),
    };
    build = await compileScala(scala, sources, { classpath, play: play.startsWith("2.9") ? "2.9" : "3.0" });
    const folder = PACKAGE.replaceAll(".", "/");
    const classes = readdirSync(at(`classes/${folder}`)).map((name) => `${folder}/${name}`);
    const jar = zipSync(
      Object.fromEntries(classes.map((name) => [name, readFileSync(at(`classes/${name}`))])),
    );
    const files = { ...INPUT_FILES, "job.jar": jar, "recipe.json": writeRecipe(RECIPE) };
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(at(name)), { recursive: true });
      writeFileSync(at(name), content);
    }
    exit = await submit("OrdersJob", "in", "good", "rejected");
    expect(exit.status, exit.stderr.slice(-5000)).toBe(0);
  });

  afterAll(() => build?.remove());

  test("the good records are those of graft run --lines, from several partitions", () => {
    const expected = lines(
      graft(["run", at("recipe.json"), "--lines"], [...LINES, ...NESTED_LINES].join("\n")),
    );
    const values = (texts: string[]): string[] => texts.map((text) => fingerprint(parseJson(text))).sort();
    expect(expected.length).toBeGreaterThan(2000);
    expect(values(parts("good").flat())).toEqual(values(expected));
    expect(parts("good").filter((part) => part.length > 0).length).toBeGreaterThanOrEqual(4);
  });

  test("the rejects are those of graft run --lines, each with its text and its errors", () => {
    const reports: { ok: boolean; line: number; errors: { key: string }[] }[] = lines(
      graft(["run", at("recipe.json"), at("in/common.jsonl"), "--lines", "--report"]),
    ).map((line) => JSON.parse(line));
    const expected = reports
      .filter(({ ok }) => !ok)
      .map(({ line, errors }) => `${LINES[line - 1]} ${errors.map(({ key }) => key).sort()}`);
    const found = rejects()
      .filter(({ file }) => file.endsWith("/common.jsonl"))
      .map(({ text, errors }) => {
        const keys = Object.values(errors).flatMap((each) => each.flatMap(({ msg }) => msg));
        return `${text} ${keys.sort()}`;
      });
    expect(found.sort()).toEqual(expected.sort());
    expect(found).toEqual(expect.arrayContaining(MALFORMED.map((line) => `${line} error.syntax`)));
    expect(found).toContain(`${order(77)} error.email,error.min`);
  });

  test("a line that is not UTF-8 is a reject", () => {
    expect(rejects().filter(({ file }) => file.endsWith("/legacy.jsonl"))).toMatchObject([
      { errors: { obj: [{ msg: ["error.syntax"], args: ["The line is not UTF-8"] }] } },
    ]);
  });

  test("every line is counted, and every file that was not read is named", () => {
    const total = LINES.length + NESTED_LINES.length + 1;
    const counts = `${parts("good").flat().length} good, ${rejects().length} rejected, 2 blank`;
    expect(lines(exit.stdout)).toEqual([
      expect.stringMatching(`^${counts}: ${total} line`),
      `Not read, as Spark takes it for hidden: file:${at("in/_late/d.jsonl")}`,
    ]);
  });

  test("folders that would lose records are refused before anything is written", async () => {
    mkdirSync(at("real"));
    symlinkSync(at("real"), at("link"));
    const attempts = [
      ["in", "fresh", "rejected", "rejected exists already"],
      ["in", "fresh", "fresh", "must be two folders"],
      ["in", "fresh", "real/../fresh/", "must be two folders"],
      ["in", "fresh/good", "fresh", "must be two folders"],
      ["in", "real/fresh", "link/fresh", "must be two folders"],
      ["in", "fresh", "in/fresh", "is inside the input"],
      ["in", "fresh", "job.jar/fresh", "job.jar"],
      ["gone/*.jsonl", "fresh", "other", "does not exist"],
      ["hidden", "fresh", "other", "has no file to read"],
      ["in/2024/*", "in/out/good", "in/out/good2", "LineCounts(2,0,0,List())"],
    ];
    const { stdout } = await submit("Attempts", ...attempts.flatMap((attempt) => attempt.slice(0, 3)));
    expect(lines(stdout).filter((line) => line.startsWith("Attempt: "))).toEqual(
      attempts.map((attempt) => expect.stringContaining(attempt[3]!)),
    );
    expect(["fresh", "real/fresh", "in/fresh", "other"].filter((name) => existsSync(at(name)))).toEqual([]);
  });
});
