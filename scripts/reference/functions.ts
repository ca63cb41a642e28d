import { FUNCTION_NAMES, FUNCTIONS } from "../../src/engine/expression/functions/index.ts";
import { code, GENERATED, outcomeText, prose, table } from "./markdown.ts";
import { EXAMPLE_INPUT } from "../../src/engine/expression/functions/definition.ts";

/** The text of docs/functions.md. */
export function functionReference(): string {
  const rows = FUNCTION_NAMES.map((name) => [
    code(FUNCTIONS[name].usage),
    prose(FUNCTIONS[name].help),
    `${code(FUNCTIONS[name].example)} → ${outcomeText({ steps: [{ op: "compute", expression: FUNCTIONS[name].example }] }, EXAMPLE_INPUT)}`,
  ]);
  return [
    "# Functions",
    GENERATED,
    `The functions of [expressions](expressions.md). The examples run on ${code(EXAMPLE_INPUT)}.`,
    table(["Function", "Gives", "Example"], rows),
  ].join("\n\n");
}
