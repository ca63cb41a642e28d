import { SUBCOMMANDS, type Subcommand } from "./subcommands.ts";

function usage(name: string, { operands }: Subcommand): string {
  return `graft ${name} ${operands}`.trimEnd();
}

/** Rows of two cells, with the second cells below each other. */
export function twoColumns(rows: readonly (readonly [string, string])[], indent = ""): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `${indent}${left.padEnd(width)}   ${right}\n`).join("");
}

export function generalHelp(): string {
  return `Graft reshapes and checks JSON with recipes.

${twoColumns([...SUBCOMMANDS].map(([name, command]) => [usage(name, command), command.summary]))}
graft COMMAND --help lists a command's options.

RECIPE is a file or a link, as the playground saves and shares them. The smallest useful one:
    {"graft":1,"steps":[{"op":"remove","paths":["user.password"]}]}
It may also be a step, or a list of steps, in quotes: graft run '[]' people.csv
INPUT defaults to stdin, and - stands for stdin.
Exit status: 0 success; 1 validation errors, or Scala left untranslated; 2 anything unusable.
`;
}

export async function helpOf(name: string, command: Subcommand): Promise<string> {
  return `Usage: ${usage(name, command)}\n\n${command.summary}.\n\n${(await command.load()).HELP}`;
}
