import { compileRecipe } from "../engine/compile.ts";
import { functionKnownAs } from "../engine/expression/advice.ts";
import { EXAMPLE_INPUT } from "../engine/expression/functions/definition.ts";
import {
  FUNCTION_NAMES,
  FUNCTIONS,
  isFunctionName,
  type FunctionName,
} from "../engine/expression/functions/index.ts";
import { issueMessage } from "../engine/issues/locate.ts";
import { runProgram } from "../engine/run.ts";
import { printJson } from "../json/printing/print.ts";
import { parseJson } from "../json/reading/parse.ts";
import { readArguments, unknown } from "./arguments.ts";
import { twoColumns } from "./help.ts";
import { SUCCESS, write, type Status, type Terminal } from "./terminal.ts";

export const HELP = `Functions stand in the expressions of steps such as compute and filter.\n`;

export async function main(args: string[], terminal: Terminal): Promise<Status> {
  const [name] = readArguments(args, ["[NAME]"], {}).positionals;
  if (name !== undefined && !isFunctionName(name))
    throw unknown("function", name, FUNCTION_NAMES, functionKnownAs(name));
  const rows = FUNCTION_NAMES.map((each) => [FUNCTIONS[each].usage, FUNCTIONS[each].help] as const);
  await write(terminal.stdout, name === undefined ? twoColumns(rows) : details(name));
  return SUCCESS;
}

function details(name: FunctionName): string {
  const { usage, help, example } = FUNCTIONS[name];
  const program = compileRecipe({ steps: [{ op: "compute", expression: example }] });
  const outcome = runProgram(program, parseJson(EXAMPLE_INPUT));
  const rows = [
    ["expression", example],
    ["input", EXAMPLE_INPUT],
    outcome.ok ? ["result", printJson(outcome.value)] : ["error", issueMessage(outcome.errors[0]!)],
  ] satisfies [string, string][];
  return `${usage}\n\n${help}\n\nExample:\n${twoColumns(rows, "    ")}`;
}
