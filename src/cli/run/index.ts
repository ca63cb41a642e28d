import { HintCollector } from "../../insight/hint-collector.ts";
import { misuse, readArguments } from "../arguments.ts";
import { STDIN } from "../files.ts";
import { recipeName, withRecipe } from "../recipe.ts";
import { INVALID, isClosedPipe, monitorOf, SUCCESS, tell, type Status, type Terminal } from "../terminal.ts";
import { openDestination } from "./destination.ts";
import { InputRunner } from "./inputs.ts";
import { inputOptions, OPTIONS, outputOptions, timeoutOf } from "./options.ts";
import { paramFiles, withParams } from "./params.ts";
import { Reporter } from "./report.ts";

export { HELP } from "./options.ts";

export async function main(args: string[], terminal: Terminal): Promise<Status> {
  const { values: flags, positionals } = readArguments(args, ["RECIPE", "[INPUT…]"], OPTIONS);
  const [source, ...given] = positionals as [string, ...string[]];
  const files = given.length > 0 ? given : [STDIN];
  const { param = [], report = false, encoding } = flags;
  if ([source, ...files, ...paramFiles(param)].filter((file) => file === STDIN).length > 1)
    throw misuse(
      source === STDIN
        ? "The recipe and the input cannot both come from stdin"
        : "Only one file can come from stdin",
    );
  monitorOf(terminal).announce({ timeout: timeoutOf(flags), report: report && flags.output === undefined });

  const { reading, ...prepared } = await withRecipe(source, terminal, async (recipe) => {
    const reading = { ...inputOptions(flags, recipe, files), encoding };
    const output = outputOptions(flags, recipe);
    return {
      reading,
      output,
      collector: new HintCollector(await withParams(recipe, param, reading, terminal)),
    };
  });
  if (files.includes(STDIN) && terminal.stdin.isTTY)
    await tell(terminal, ["<stdin>: note: Type or paste the input, then press Ctrl+D"]);

  const destination = await openDestination(flags.output, terminal);
  const severalInputs = files.length > 1 && !reading.asList;
  const settings = { ...prepared, recipeName: recipeName(source), report, severalInputs };
  const reporter = new Reporter(settings, destination, terminal);
  const runner = new InputRunner(reading, reporter, terminal);
  let isWhole = false;
  try {
    if (reading.asList) await runner.runAsList(files);
    else for (const file of files) await runner.runFile(file);
    await reporter.finish();
    isWhole = report || reporter.status === SUCCESS;
  } catch (error) {
    // Failures up to here still count, so that `| head` hides none from a script.
    if (!isClosedPipe(error)) {
      await reporter.flush("waiting");
      throw error;
    }
  } finally {
    await destination.close(isWhole);
  }
  if (destination.file && !isWhole)
    await tell(terminal, [`${destination.file}: note: Not written, because of the errors`]);
  return flags.strict && reporter.doubtful && reporter.status === SUCCESS ? INVALID : reporter.status;
}
