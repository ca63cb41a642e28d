import { version } from "../../package.json";
import { misuse, unknown } from "./arguments.ts";
import { generalHelp, helpOf } from "./help.ts";
import { SUBCOMMANDS, type Subcommand } from "./subcommands.ts";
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

async function answer(terminal: Terminal, text: string): Promise<Status> {
  await write(terminal.stdout, text);
  return SUCCESS;
}

function subcommand(name: string): Subcommand {
  const found = SUBCOMMANDS.get(name);
  if (found) return found;
  if (!/[./]/.test(name)) throw unknown("command", name, [...SUBCOMMANDS.keys()]);
  const meant = name.endsWith(".scala") ? "graft import FILE.scala" : "graft run RECIPE [INPUT]";
  throw misuse(`A command must come first: ${meant}`);
}

async function dispatch(args: string[], terminal: Terminal): Promise<Status> {
  const [first = "-", second] = args;
  if (first === "--version" || first === "-v") return answer(terminal, `${version}\n`);
  if (first === "help" || args.includes("--help") || args.includes("-h")) {
    const topic = first === "help" ? second : first;
    const general = topic === undefined || topic.startsWith("-");
    return answer(terminal, general ? generalHelp() : await helpOf(topic, subcommand(topic)));
  }
  const [name, ...rest] = first.startsWith("-") ? ["serve", ...args] : args;
  const { load } = subcommand(name!);
  const late = name === "serve" && rest.find((word) => SUBCOMMANDS.has(word));
  if (late) throw misuse(`Options come after the command: graft ${late} …`);
  return (await load()).main(rest, terminal);
}

/** V8 throws these where one string, list or buffer cannot be had, and its own words do not say so. */
function causeOf({ message }: Error): string {
  const isMemory =
    /allocation failed|invalid (string|array|typed array) length|maximum size|string longer than/i;
  return isMemory.test(message) ? `Out of memory: a value is too large to hold (${message})` : message;
}

export async function graft(args: string[], terminal: Terminal): Promise<Status> {
  // A failed write also rejects its promise, and is handled there.
  for (const stream of [terminal.stdout, terminal.stderr]) stream.on("error", () => {});
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    if (isClosedPipe(error)) return SUCCESS;
    const lines = error instanceof CommandError ? error.lines : [`graft: ${causeOf(error as Error)}`];
    await tell(terminal, lines).catch(() => {});
    return UNUSABLE;
  }
}
