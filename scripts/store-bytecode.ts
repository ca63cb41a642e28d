// Runs the built command in the folder that is given, and stores the bytecode of all that ran. V8 compiles a function
// when it is first called, so the run uses the common steps.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RUN_BYTECODE, loadBundle } from "../src/cli/load-bundle.ts";

const STEPS = [
  { op: "pick", path: "$.orders" },
  { op: "filter", where: "status != 'lost' and total > 0" },
  { op: "sort", by: "total" },
  { op: "remove", paths: ["$[*].status"] },
  { op: "default", path: "$[*].note", value: "none" },
  { op: "each", steps: [{ op: "compute", expression: "{id, label: `${upper(note)}`, twice: total * 2}" }] },
];

async function main(folder: string): Promise<void> {
  const { bundle, script } = loadBundle(folder, "run");
  const [recipe, input] = [join(folder, "recipe.json"), join(folder, "input.json")];
  writeFileSync(recipe, JSON.stringify({ graft: 1, steps: STEPS }));
  writeFileSync(input, JSON.stringify({ orders: [{ id: 1, status: "paid", total: 2.5 }] }));
  process.exitCode = await bundle.start(["run", recipe, input]);
  for (const file of [recipe, input]) rmSync(file);
  writeFileSync(join(folder, RUN_BYTECODE), script.createCachedData());
}

void main(process.argv[2]!);
