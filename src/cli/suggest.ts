import { writeRecipe } from "../engine/recipe/write-recipe.ts";
import { suggest, type Example, type Note } from "../suggest/index.ts";
import { misuse, readArguments } from "./arguments.ts";
import { timeoutOf } from "./run/options.ts";
import { fileValue } from "./run/params.ts";
import { INVALID, monitorOf, SUCCESS, tell, write, type Status, type Terminal } from "./terminal.ts";

export const HELP = `Give several pairs to narrow the search. What is doubtful is listed on stderr.

Options:
    --timeout SECONDS    give up after this long

Exit status: 0 the recipe gives each WANTED file by rules; 1 it is the best attempt, since some
part is unexplained or only a constant; 2 a file is unusable.
`;

const DOUBTS: Readonly<Record<Note["kind"], (chosen: string) => string>> = {
  constant: (chosen) =>
    `is the constant ${chosen}, since nothing in the input gives it; check that it is meant`,
  "by-name": (chosen) => `is taken from ${chosen} by its name alone; the values do not match`,
  "toss-up": (chosen) => `is taken from ${chosen}`,
  unexplained: (chosen) => `is unexplained${chosen && `; ${chosen} stands in for it`}`,
};

function describe({ path, kind, chosen, alternatives }: Note): string {
  const others =
    kind === "toss-up" ? `, but ${alternatives.map(({ label }) => label).join(" or ")} fits too` : "";
  return `note: ${path === "$" ? "The result" : path} ${DOUBTS[kind](chosen)}${others}`;
}

export async function main(args: string[], terminal: Terminal): Promise<Status> {
  const { values, positionals: files } = readArguments(args, ["INPUT", "WANTED", "[…]"], {
    timeout: { type: "string" },
  });
  if (files.length % 2 === 1) throw misuse(`${files.at(-1)} has no WANTED file: the files come in pairs`);
  monitorOf(terminal).announce({ timeout: timeoutOf(values) });
  const examples: Example[] = [];
  for (let i = 0; i < files.length; i += 2)
    examples.push({
      input: await fileValue(files[i]!, {}, terminal),
      output: await fileValue(files[i + 1]!, {}, terminal),
    });
  const { steps, complete, notes } = monitorOf(terminal).compute(() => suggest(examples));
  await write(terminal.stdout, writeRecipe({ steps }));
  await tell(terminal, notes.map(describe));
  return complete ? SUCCESS : INVALID;
}
