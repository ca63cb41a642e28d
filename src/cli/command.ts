import { version } from "../../package.json";
import { misuse, unknown } from "./arguments.ts";
import {
  isClosedPipe,
  CommandError,
  SUCCESS,
  tell,
  UNUSABLE,
  write,
  type Status,
  type Terminal,
} from "./terminal.ts";

const HELP = `Graft reshapes and checks JSON with recipes.

graft                              serve the playground on localhost
    --port NUMBER
graft run RECIPE [INPUT]           print the result; errors go to stderr as file:line:column
    --compact, -c                  no white space
    --report                       print {"ok":true,"value":…} or {"ok":false,"errors":[…]}
    --lines                        JSON Lines in and out, streamed
    --param NAME=JSON              override a parameter of the recipe
    --encoding NAME                the input's code page, such as windows-1251 or shift_jis
graft export RECIPE --to TARGET    print code: scala, munit, spark, typescript, vitest, recipe;
                                   or types: play-json, circe, json4s, spray-json, argonaut,
                                   typescript-types
    --sample FILE                  use this file in place of the recipe's samples; may be repeated
    --from results|inputs          what the types describe
graft import FILE.scala            print the recipe of a Play JSON transformer
    --entry NAME                   which transformer, if not the last
    --assume NAME=input|empty      what an undefined transformer gives
    --samples                      keep the JSON literals of the file as samples

RECIPE is a file or a link, as the playground saves and shares them. The smallest useful one:
    {"graft":1,"steps":[{"op":"remove","paths":["user.password"]}]}
INPUT defaults to stdin, and - stands for stdin.
Exit status: 0 success; 1 validation errors, or Scala left untranslated; 2 anything unusable.
`;

type Command = (args: string[], terminal: Terminal) => Promise<Status>;

/** Each loads when it is called, so that `run` starts quickly. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["serve", async () => (await import("./serve.ts")).serve],
  ["run", async () => (await import("./run.ts")).run],
  ["export", async () => (await import("./export.ts")).exportRecipe],
  ["import", async () => (await import("./import.ts")).importFile],
]);

async function dispatch(args: string[], terminal: Terminal): Promise<Status> {
  const [first = "-"] = args;
  const wantsHelp = first === "help" || args.includes("--help") || args.includes("-h");
  if (wantsHelp || first === "--version" || first === "-v") {
    await write(terminal.stdout, wantsHelp ? HELP : `${version}\n`);
    return SUCCESS;
  }
  const [name, ...rest] = first.startsWith("-") ? ["serve", ...args] : args;
  const load = COMMANDS.get(name!);
  if (!load && /[./]/.test(first))
    throw misuse(
      `A command must come first: ${first.endsWith(".scala") ? "graft import FILE.scala" : "graft run RECIPE [INPUT]"}`,
    );
  if (!load) throw unknown("command", first, [...COMMANDS.keys()]);
  const late = name === "serve" && rest.find((word) => COMMANDS.has(word));
  if (late) throw misuse(`Options come after the command: graft ${late} …`);
  return (await load())(rest, terminal);
}

export async function graft(args: string[], terminal: Terminal): Promise<Status> {
  // A failed write also rejects its promise, and is handled there.
  for (const stream of [terminal.stdout, terminal.stderr]) stream.on("error", () => {});
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    if (isClosedPipe(error)) return SUCCESS;
    const lines = error instanceof CommandError ? error.lines : [`graft: ${(error as Error).message}`];
    await tell(terminal, lines).catch(() => {});
    return UNUSABLE;
  }
}
