import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { recipeOf } from "../../src/engine/testing.ts";
import { writeRecipe } from "../../src/engine/recipe/write-recipe.ts";
import { fingerprint } from "../../src/json/values/compare.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { SPARK_JOB } from "../../src/export/spark/job.ts";
import { compileScala, mavenClasspath, runJava, type Build, type Exit } from "./toolchain.ts";

const RECIPE = writeRecipe(
  recipeOf(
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
  ),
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

let build: Build;
let spark: string[];
let exit: Exit;
const at = (name: string): string => join(build.folder, name);

/** As spark-submit does it: the job is a jar, and not on the class path. */
function submit(...args: string[]): Promise<Exit> {
  const settings = [
    "spark.ui.enabled=false",
    "spark.driver.host=127.0.0.1",
    "spark.driver.bindAddress=127.0.0.1",
    "spark.sql.files.maxPartitionBytes=100000",
    `spark.local.dir=${at("scratch")}`,
    `spark.sql.warehouse.dir=${at("warehouse")}`,
  ].flatMap((setting) => ["--conf", setting]);
  return runJava({ ...build, classpath: spark }, "org.apache.spark.deploy.SparkSubmit", {
    jvmOptions: OPENED,
    args: ["--class", SPARK_JOB, "--master", "local[3]", ...settings, at("job.jar"), ...args.map(at)],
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
  spark = await mavenClasspath(join(import.meta.dirname, "spark/pom.xml"));
  const job = graft(["export", "-", "--to", "spark"], RECIPE);
  build = await compileScala("2.13", { "TransformerJob.scala": job }, { classpath: spark });
  const classes = readdirSync(at("classes")).map((name) => [name, readFileSync(join(at("classes"), name))]);
  writeFileSync(at("job.jar"), zipSync(Object.fromEntries(classes)));
  writeFileSync(at("recipe.json"), RECIPE);
  writeFileSync(at("common.jsonl"), `\ufeff${LINES.join("\n")}`);
  writeFileSync(at("legacy.jsonl"), LEGACY_LINE);
  exit = await submit("*.jsonl", "good", "rejected");
  expect(exit.status, exit.stderr.slice(-5000)).toBe(0);
});

afterAll(() => build?.remove());

test("the good records are those of graft run --lines, from several partitions", () => {
  const expected = lines(graft(["run", at("recipe.json"), at("common.jsonl"), "--lines"]));
  const values = (texts: string[]): string[] => texts.map((text) => fingerprint(parseJson(text))).sort();
  expect(expected.length).toBeGreaterThan(2000);
  expect(values(parts("good").flat())).toEqual(values(expected));
  expect(parts("good").filter((part) => part.length > 0).length).toBeGreaterThanOrEqual(4);
  expect(exit.stdout).toContain(`${expected.length} good, ${rejects().length} rejected`);
});

test("the rejects are those of graft run --lines, each with its text and its errors", () => {
  const reports: { ok: boolean; line: number; errors: { key: string }[] }[] = lines(
    graft(["run", at("recipe.json"), at("common.jsonl"), "--lines", "--report"]),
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

test("nothing is written if one of the folders exists", async () => {
  const { status, stderr } = await submit("common.jsonl", "fresh", "rejected");
  expect(status).not.toBe(0);
  expect(stderr).toContain("rejected exists already");
  expect(existsSync(at("fresh"))).toBe(false);
});
