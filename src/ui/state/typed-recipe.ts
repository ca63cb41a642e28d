import { create } from "zustand";
import { readDraft } from "../../engine/recipe/read-recipe.ts";
import { RecipeError, type Recipe, type RecipeIssue } from "../../engine/recipe/recipe.ts";
import { writeRecipe } from "../../engine/recipe/write-recipe.ts";
import { openSteps } from "./files.ts";
import { offerUndo } from "./offer-undo.ts";
import { recall, remember } from "./tab-memory.ts";
import { useView } from "./view.ts";
import { changeRecipe, currentWork, useWork } from "./work.ts";

/** The recipe as the user typed it. It outlives the editor, so that a look at the cards loses nothing. */
interface Typed {
  readonly text: string;
  /** The recipe that the text was read as, or that stays in force while it cannot be read. */
  readonly recipe: Recipe;
  readonly issues: readonly RecipeIssue[];
  readonly readable: boolean;
}

const useStore = create<{ typed: Typed | undefined }>(() => ({ typed: undefined }));

export function useTypedRecipe(): Typed | undefined {
  const recipe = useWork((state) => state.work.recipe);
  return useStore(({ typed }) => (typed?.recipe === recipe ? typed : undefined));
}

/** Goes back to the text of the recipe that runs. */
export function discardTyped(): void {
  useStore.setState({ typed: undefined });
  remember("unreadable", undefined);
}

export function typeRecipe(text: string): void {
  try {
    const { recipe, issues } = readDraft(text);
    if (recipe.samples?.length) {
      openSteps(recipe, "Pasted recipe");
      return offerUndo("Opened with its samples, as new work. Your earlier work is under Recent");
    }
    useStore.setState({ typed: { text, recipe, issues, readable: true } });
    changeRecipe(() => recipe, "recipe text");
  } catch (error) {
    if (!(error instanceof RecipeError)) throw error;
    const { recipe } = currentWork();
    useStore.setState({ typed: { text, recipe, issues: error.issues, readable: false } });
    remember("unreadable", { text, over: writeRecipe(recipe) });
  }
}

/** A draft holds only recipes that can be read, so the tab keeps text that cannot, and shows it after a reload. */
export function keepUnreadableText(): void {
  const kept = recall("unreadable");
  if (kept?.over === writeRecipe(currentWork().recipe)) {
    typeRecipe(kept.text);
    useView.setState({ asText: true });
  }
  useWork.subscribe(
    ({ work }, { work: before }) => work.recipe !== before.recipe && remember("unreadable", undefined),
  );
}
