import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { build } from "esbuild";
import { beforeAll, expect, test, vi } from "vitest";
import { wantsColour } from "../colour.ts";
import { file, folder, recipeFile } from "../testing.ts";
import { ACTIVITY, PULSE_MILLISECONDS, type News } from "./activity.ts";
import { Job, MOST_MATCH_SECONDS } from "./job.ts";

vi.setConfig({ testTimeout: 60_000 });

const MAIN = join(folder, "graft.mjs");

beforeAll(async () => {
  const entryPoints = [join(import.meta.dirname, "../main.ts")];
  await build({ entryPoints, outfile: MAIN, bundle: true, platform: "node", format: "esm" });
}, 60_000);

/** The real command, as a process. */
async function graft(args: string[], input = "", nodeFlags: string[] = []) {
  const env = { ...process.env, NO_COLOR: "1" };
  const child = spawn(process.execPath, [...nodeFlags, MAIN, ...args], { cwd: folder, env });
  child.stdin.on("error", () => {}).end(input);
  const [[status], stdout, stderr] = await Promise.all([
    once(child, "close"),
    text(child.stdout),
    text(child.stderr),
  ]);
  return { status, stdout, stderr };
}

const SAME = recipeFile("same.json", []);
const RUNAWAY = recipeFile("runaway.json", [
  { op: "check", path: "note", steps: [{ op: "pattern", regex: "(\\w+\\s?)+" }] },
]);
const SENTENCE = '{"note":"A sentence of some sixty characters that ends in a mark like this!"}\n';

test("a small job, and one that is handed on with half its input read, give the same", async () => {
  const padding = " ".repeat(17_000_000);
  for (const input of ["[1, 2]", `[1,${padding}2]`])
    expect(await graft(["run", SAME, "-c"], input)).toEqual({ status: 0, stdout: "[1,2]\n", stderr: "" });
  expect(await graft(["run", RUNAWAY, "--lines"], "{}")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("note is missing"),
  });
});

test("a runaway pattern is stopped and names its step and line, and the output file stays as it was", async () => {
  const output = file("kept.jsonl", "old");
  const input = file("notes.jsonl", `{"note":"fine"}\n${SENTENCE}`);
  expect(await graft(["run", RUNAWAY, input, "-o", output])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(
      /notes\.jsonl:2: A pattern was stopped.*\[step 1\.1, error\.limit\.time\]\n$/,
    ),
  });
  expect(readFileSync(output, "utf8")).toBe("old");
  expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
});

test("--timeout ends a run, also with a report", async () => {
  const { status, stdout, stderr } = await graft(["run", RUNAWAY, "--timeout", "2", "--report"], SENTENCE);
  expect([status, stderr]).toEqual([2, expect.stringContaining("Timed out after 2 s")]);
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, errors: [{ key: "error.limit.time" }] });
});

test("running out of memory is one line and exit status 2", async () => {
  const recipe = recipeFile("upper.json", [{ op: "renameKeys", style: "upper" }]);
  const input = file("many.json", `[${Array(400_000).fill('{"a":{"b":1}}').join()}]`);
  expect(await graft(["run", recipe, input], "", ["--max-old-space-size=32"])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^.*many\.json: Out of memory while .*\n$/),
  });
});

test("only one long match is a runaway, and only without --timeout", () => {
  const after = (matches: (pulse: number) => number, first: News = {}): Job => {
    const job = new Job();
    job.take({ step: "2", file: { name: "in.jsonl", size: 200 }, ...first });
    for (let pulse = 0; pulse <= (MOST_MATCH_SECONDS * 1000) / PULSE_MILLISECONDS; pulse++) {
      const now = { read: 50, line: 1200, phase: 1, matches: matches(pulse), matchingStep: 1 };
      job.take({ activity: Object.keys(ACTIVITY).map((name) => now[name as keyof typeof ACTIVITY]) });
    }
    return job;
  };
  const [stuck, busy, allowed] = [after(() => 1), after((pulse) => pulse), after(() => 1, { timeout: 60 })];
  expect([stuck.isRunaway, busy.isRunaway, allowed.isRunaway]).toEqual([true, false, false]);
  expect(allowed.timedOut()).toMatchObject({
    step: "2",
    message: expect.stringContaining("matching a pattern"),
  });
  expect(busy.progress(3.5)).toBe("in.jsonl: line 1,200, 25%, 3 s");
});

test.for<[boolean, NodeJS.ProcessEnv, boolean]>([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: "1" }, false],
  [true, { TERM: "dumb" }, false],
  [false, { FORCE_COLOR: "1" }, true],
])("on a terminal: %s, with %j, colour is %s", ([isTerminal, env, wanted]) => {
  expect(wantsColour(isTerminal, env)).toBe(wanted);
});
