import { compileRecipe, type Program } from "../engine/compile.ts";
import { startRun } from "../engine/run.ts";
import { syntaxIssue } from "../engine/issues/unreadable-input.ts";
import { jsonNull } from "../json/values/build.ts";
import { readContent } from "../json/reading/read-document.ts";
import { DecodeError } from "../json/reading/decode.ts";
import { tryParseJson } from "../json/reading/parse.ts";
import { JsonSyntaxError } from "../json/reading/syntax-error.ts";
import type { Json } from "../json/values/value.ts";
import { assignment, misuse, readArguments } from "./arguments.ts";
import { nameOf, readDecoded, readPieces, STDIN } from "./files.ts";
import { runLines } from "./lines.ts";
import { withRecipe } from "./recipe.ts";
import { Reporter } from "./report.ts";
import { isClosedPipe, type Status, type Terminal } from "./terminal.ts";

export const HELP = `Options:
    --compact, -c        no white space
    --report             print {"ok":true,"value":…} or {"ok":false,"errors":[…]}
    --lines              JSON Lines in and out, streamed
    --param NAME=JSON    override a parameter of the recipe
    --encoding NAME      the input's code page, such as windows-1251 or shift_jis
`;

const OPTIONS = {
  compact: { type: "boolean", short: "c", default: false },
  report: { type: "boolean", default: false },
  lines: { type: "boolean", default: false },
  param: { type: "string", multiple: true },
  encoding: { type: "string" },
} as const;

export async function main(args: string[], terminal: Terminal): Promise<Status> {
  const { values, positionals } = readArguments(args, ["RECIPE", "[INPUT]"], OPTIONS);
  const [source, input = STDIN] = positionals as [string, string?];
  if (source === STDIN && input === STDIN)
    throw misuse("The recipe and the input cannot both come from stdin");
  const prepared = await withRecipe(source, terminal, (recipe) => {
    const program = compileRecipe(recipe);
    return { program, params: readParams(values.param ?? [], program) };
  });
  const reporter = new Reporter({ ...values, ...prepared, name: nameOf(input) }, terminal);
  if (input === STDIN && terminal.stdin.isTTY) {
    reporter.say("Type or paste JSON, then press Ctrl+D");
    await reporter.flush();
  }
  try {
    await runInput(input, values, terminal, reporter);
    await reporter.flush();
  } catch (error) {
    // Failures up to here still count, so that `| head` hides none from a script.
    if (!isClosedPipe(error)) throw error;
  }
  return reporter.status;
}

async function runInput(
  input: string,
  { lines, encoding }: { lines: boolean; encoding?: string },
  terminal: Terminal,
  reporter: Reporter,
): Promise<void> {
  try {
    if (lines) await runLines(readPieces(input, terminal), reporter, encoding);
    else await runFile(input, terminal, reporter, encoding);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const advice = error.message.includes("code page") ? ", or name its code page with --encoding" : "";
    reporter.refuse(syntaxIssue(error.message + advice));
  }
}

async function runFile(
  input: string,
  terminal: Terminal,
  reporter: Reporter,
  encoding?: string,
): Promise<void> {
  const decoded = await readDecoded(input, terminal, encoding);
  if (decoded instanceof DecodeError) throw decoded;
  if (decoded.notice) reporter.say(`warning: ${decoded.notice}, or name the code page with --encoding`);
  const content = readContent(decoded.bytes);
  if (content.kind !== "lines") return reporter.run(content);
  reporter.say(
    "This is JSON Lines, so each line is run by itself. --lines does that without holding the file",
  );
  await runLines(piecesOf(decoded.bytes), reporter, "utf-8");
}

function* piecesOf(bytes: Uint8Array, size = 1 << 16): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

/** @throws RecipeError if the recipe has no such parameter, before any input is read */
function readParams(assignments: readonly string[], program: Program): Map<string, Json> {
  const params = new Map<string, Json>();
  for (const [name, text] of assignments.map((each) => assignment(each, "--param NAME=JSON"))) {
    const value = tryParseJson(text);
    if (value instanceof JsonSyntaxError) {
      throw misuse(
        `--param ${name} is not JSON: ${value.reason}. A string needs quotes: --param '${name}="text"'`,
      );
    }
    params.set(name, value);
  }
  startRun(program, jsonNull(), params);
  return params;
}
