import { readDraft } from "../../engine/recipe/read-recipe.ts";
import { RecipeError, type Recipe } from "../../engine/recipe/recipe.ts";
import { writeRecipe } from "../../engine/recipe/write-recipe.ts";
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "../../json/limits.ts";
import { toast } from "../kit/toasts.tsx";
import { download } from "../kit/transfer.ts";
import { ask } from "./ask.ts";
import { FIRST_EXAMPLE, isFirstOrder } from "./first-example.ts";
import { offerUndo } from "./offer-undo.ts";
import { freeName } from "./recipe-edits.ts";
import { openDialog } from "./view.ts";
import {
  activeSample,
  change,
  changeRecipe,
  changeSample,
  contentOf,
  currentWork,
  recipeOf,
  LARGE_SAMPLE,
  openSample,
  withSample,
  workOf,
  type OpenSample,
  type Work,
} from "./work.ts";

/**
 * Starts other work with the steps of a recipe, and with its samples if it has any. The work before it stays in
 * its own draft, and Undo brings it back.
 */
export function openSteps(recipe: Recipe, title: string): void {
  change(({ samples, active }) => ({
    ...workOf(recipe, title),
    ...(!recipe.samples?.length && { samples, active }),
  }));
}

function baseName(file: File): string {
  return file.name.replace(/(\.graft)?\.\w+$/, "") || "sample";
}

/** Recipes as Graft writes them start with their version, or with their schema and then their version. */
export function startsAsRecipe(text: string): boolean {
  return /^\s*\{\s*(?:"\$schema"\s*:\s*"[^"]*"\s*,\s*)?"graft"\s*:/.test(text);
}

/** A small file may have the version anywhere at the top. */
function isRecipe(text: string): boolean {
  if (startsAsRecipe(text)) return true;
  try {
    return /"graft"\s*:/.test(text) && "graft" in JSON.parse(text);
  } catch {
    return false;
  }
}

async function openAsRecipe(file: File): Promise<void> {
  const decoded = await ask("decode", file);
  try {
    if (decoded) openSteps(readDraft(decoded.text).recipe, baseName(file));
  } catch (error) {
    if (!(error instanceof RecipeError)) throw error;
    toast(`${file.name} cannot be opened: ${error.message}`, "error");
  }
}

/** A recipe file opens as a recipe, and any other as a new sample. It replaces only a blank one, the first example's or its own. */
export async function openFiles(files: readonly File[], asRecipe = false): Promise<void> {
  for (const [position, given] of files.entries()) {
    if (given.size > MAX_DOCUMENT_BYTES) return void toast(`${given.name}: ${TOO_LARGE}`, "error");
    if (asRecipe) return openAsRecipe(given);
    // Plain JSON need not wait for the other formats to load. Gzip starts with the byte 1f.
    const isPlain = /\.json$/i.test(given.name) && (await given.slice(0, 1).text()) !== "\x1f";
    const { file, format } = (isPlain ? { file: given } : await ask("prepareFile", given)) ?? {};
    if (!file) return;
    const small = file.size <= LARGE_SAMPLE;
    const decoded = small
      ? await ask("decode", file)
      : { text: await file.slice(0, 100).text(), notice: undefined };
    if (!decoded) return;
    if (small && /\.(scala|sc)$/i.test(file.name)) return openDialog({ name: "import", text: decoded.text });
    if (isRecipe(decoded.text)) return openAsRecipe(file);

    const content = contentOf(small ? decoded.text : file);
    const name = baseName(file);
    const shown = activeSample(currentWork());
    const spare = !shown.file && (shown.text.trim() === "" || shown.text === FIRST_EXAMPLE.samples![0]!.text);
    if (spare)
      editSample({
        ...content,
        name: freeName(
          name,
          currentWork().samples.filter((each) => each !== shown),
          " ",
        ),
        expected: undefined,
      });
    else if (position === 0 && shown.name === name) editSample(content);
    else addSample(name, content);
    if (format) changeRecipe((recipe) => ({ ...recipe, input: { ...recipe.input, format } }));
    if (decoded.notice) toast(`${file.name}: ${decoded.notice}`, "warning");
  }
}

export function addSample(name: string, content = contentOf("")): void {
  const isOtherData = (content.text !== "" || content.file) && leavesFirstExample(content.text);
  (isOtherData ? changeWithoutSteps : change)((work) => ({
    ...work,
    samples: [
      ...work.samples,
      openSample({ name: freeName(name, work.samples, " "), text: content.text }, content.file),
    ],
    active: work.samples.length,
  }));
}

/**
 * Changes the sample on screen. Other data in place of the first example's takes its steps away too, since they
 * would greet the newcomer with errors.
 */
export function editSample(fields: Partial<OpenSample> & { readonly text: string }, typing = false): void {
  const { key } = activeSample(currentWork());
  const field = typing ? `sample ${key}` : undefined;
  if (!leavesFirstExample(fields.text)) return changeSample(key, fields, field);
  changeWithoutSteps((work) => withSample(work, key, { name: "sample", ...fields }), field);
}

/** Whether the first example is on screen, perhaps with its data edited or a blank sample added, and `text` is other data. */
function leavesFirstExample(text: string): boolean {
  const work = currentWork();
  const shown = activeSample(work);
  const isNew = shown.text === "" && !shown.file;
  return (
    (isNew ? work.samples : [shown]).some((sample) => isFirstOrder(sample.text)) &&
    !isFirstOrder(text) &&
    writeRecipe({ steps: work.recipe.steps }) === writeRecipe({ steps: FIRST_EXAMPLE.steps })
  );
}

function changeWithoutSteps(edit: (work: Work) => Work, field?: string): void {
  const { recipe } = currentWork();
  change((work) => ({ ...edit(work), recipe: { ...recipe, steps: [] } }), field);
  const restore = (): void => changeRecipe((now) => ({ ...now, steps: [...recipe.steps, ...now.steps] }));
  toast("The example's steps went with its data", "info", { label: "Keep them", run: restore });
}

export function pasteSample(text: string): void {
  const { recipe } = currentWork();
  editSample(contentOf(text));
  if (currentWork().recipe === recipe) offerUndo("Pasted as the input");
}

export function deleteSample(): void {
  const { name } = activeSample(currentWork());
  change((work) => ({
    ...work,
    samples: work.samples.toSpliced(work.active, 1),
    active: Math.max(0, work.active - 1),
  }));
  offerUndo(`Deleted the sample ${name}`);
}

export async function repairSample(): Promise<void> {
  const sample = activeSample(currentWork());
  const repaired = await ask("repair", sample.file !== undefined);
  if (activeSample(currentWork()) !== sample) return;
  if (!repaired) return void toast("No safe repair was found. The place is marked in the input", "warning");
  changeSample(sample.key, contentOf(repaired.content));
  offerUndo(repaired.changes.join(". "));
}

export async function indentSample(): Promise<void> {
  const sample = activeSample(currentWork());
  const text = await ask("indentedInput");
  if (text === undefined) toast("Only one valid document without duplicate keys can be indented", "warning");
  else if (activeSample(currentWork()) === sample) changeSample(sample.key, contentOf(text));
}

/** The work as one recipe, with the text of its large samples up to `mostBytes` each. */
export async function wholeRecipe(work: Work, mostBytes = Infinity): Promise<Recipe> {
  const samples = work.samples.map(async (sample) =>
    sample.file && sample.file.size <= mostBytes
      ? { ...sample, text: (await ask("decode", sample.file))?.text ?? "" }
      : sample,
  );
  return recipeOf({ ...work, samples: await Promise.all(samples) });
}

export async function saveRecipeFile(): Promise<void> {
  download(writeRecipe(await wholeRecipe(currentWork())), "recipe.graft.json");
}
