import { chosenOptions, type InputOptions } from "../../engine/recipe/file-options.ts";
import { formatBytes } from "../kit/format.ts";
import { toast } from "../kit/toasts.tsx";
import { ask } from "../state/ask.ts";
import { offerUndo } from "../state/offer-undo.ts";
import { change, changeRecipe, currentWork, LARGE_SAMPLE, openSample } from "../state/work.ts";

/** A parameter is part of the recipe, which is saved with every keystroke. */
const LARGEST_PARAMETER = 2_000_000;

export function chooseInput(choices: InputOptions): void {
  changeRecipe((recipe) => ({ ...recipe, input: chosenOptions({ ...recipe.input, ...choices }) }));
}

/** Gives the parameter that is named like the file the file's value, for a join. */
export async function openAsParameter(file: File): Promise<void> {
  const tooLarge = (): void =>
    void toast(
      `A parameter holds up to ${formatBytes(LARGEST_PARAMETER)} here. graft run --param NAME=@FILE takes more`,
      "warning",
    );
  const read =
    file.size > LARGEST_PARAMETER ? tooLarge() : await ask("parameter", file, currentWork().recipe.input);
  if (!read) return;
  if (read.value.length > LARGEST_PARAMETER) return tooLarge();
  const name = file.name
    .split(".")[0]!
    .replace(/\W+/g, "_")
    .replace(/^(?![A-Za-z_])/, "_");
  const param = { name, value: read.value };
  changeRecipe(({ params = [], ...recipe }) => {
    const index = params.findIndex((each) => each.name === name);
    return { ...recipe, params: index < 0 ? [...params, param] : params.with(index, param) };
  });
  offerUndo(`${file.name} is $${name} in expressions`);
  for (const note of read.notes) toast(`${file.name}: ${note}`, "warning");
}

/** Puts one sample in the place of all, on whose records the steps run once. */
export async function joinSamples(): Promise<void> {
  const before = currentWork();
  const filled = before.samples.filter(({ text, file }) => file ?? text.trim());
  const contents = filled.map(({ name, text, file }) => ({ name, content: file ?? new Blob([text]) }));
  const joined = contents.length > 0 && (await ask("joinSamples", contents, before.recipe.input));
  if (!joined) return;
  const isLarge = joined.size > LARGE_SAMPLE;
  const sample = { name: "joined", text: isLarge ? "" : await joined.text() };
  if (currentWork().samples !== before.samples) return;
  change((work) => ({
    ...work,
    recipe: { ...work.recipe, input: { asList: true } },
    samples: [openSample(sample, isLarge ? joined : undefined)],
    active: 0,
  }));
  offerUndo("Joined the samples into one list");
}
