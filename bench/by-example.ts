// Counts the tasks for which the recipe suggested from one example also gives the right result for an unseen input.
// Arguments: files of tasks, --only to narrow them by name, and --show to print every recipe.
import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { suggest } from "../src/suggest/index.ts";
import { resultsOf, sameAll } from "../src/suggest/proposal.ts";
import { readTasks } from "../src/suggest/tasks/load.ts";

const FOLDER = `${import.meta.dirname}/../src/suggest/tasks`;
const OWN_FILES = readdirSync(FOLDER)
  .filter((name) => name.endsWith(".json"))
  .map((name) => `${FOLDER}/${name}`);

const { values, positionals } = parseArgs({
  options: { show: { type: "boolean" }, only: { type: "string" } },
  allowPositionals: true,
});

for (const file of positionals.length > 0 ? positionals : OWN_FILES) {
  const tasks = readTasks(readFileSync(file, "utf8")).filter(({ name }) => name.includes(values.only ?? ""));
  const tally = { right: 0, wronglySure: 0, slowest: 0 };
  for (const { name, input, output, input2, output2 } of tasks) {
    const start = process.cpuUsage();
    const { steps, complete, notes } = suggest([{ input, output }]);
    const milliseconds = process.cpuUsage(start).user / 1000;
    const isRight = sameAll(resultsOf(steps, [input, input2]), [output, output2]);
    tally.right += Number(isRight);
    tally.wronglySure += Number(complete && !isRight);
    tally.slowest = Math.max(tally.slowest, milliseconds);
    if (isRight && !values.show) continue;
    const verdict = isRight ? "right" : complete ? "WRONG, and sure" : "wrong, and says so";
    console.log(`${name}: ${verdict}, ${milliseconds.toFixed(0)} ms\n  ${JSON.stringify(steps)}`);
    for (const { path, kind, alternatives } of notes)
      console.log(`  ${path}: ${[kind, ...alternatives.map(({ label }) => label)].join(" | ")}`);
  }
  console.log(
    `${basename(file)}: ${tally.right} of ${tasks.length} right, ${tally.wronglySure} wrong without saying so, slowest ${tally.slowest.toFixed(0)} ms of CPU`,
  );
}
