import { useMemo, type ReactElement } from "react";
import { create } from "zustand";
import { readDraft } from "../../engine/read-recipe.ts";
import { describeFault, RecipeError, type Recipe, type RecipeFault } from "../../engine/recipe.ts";
import { writeRecipe } from "../../engine/write-recipe.ts";
import type { ProblemRow } from "../../worker/protocol.ts";
import { Editor } from "../editor/Editor.tsx";
import { Notice } from "../kit/Notice.tsx";
import { storableRecipe } from "../state/storable.ts";
import { change, currentWork, useWork, workOf } from "../state/work.ts";

interface Typed {
  readonly text: string;
  /** The recipe that the text was read as, or that stays in force while it cannot be read. */
  readonly recipe: Recipe;
  readonly faults: readonly RecipeFault[];
  readonly readable: boolean;
}

/** It outlives the editor, so that a look at the cards loses nothing. */
const useTypedRecipe = create<{ typed: Typed | undefined }>(() => ({ typed: undefined }));

function useTyped(): Typed | undefined {
  const recipe = useWork((state) => state.work.recipe);
  return useTypedRecipe(({ typed }) => (typed?.recipe === recipe ? typed : undefined));
}

/** Whether the recipe's text has gone ahead of the recipe that runs. */
export function useUnreadableText(): boolean {
  return useTyped()?.readable === false;
}

function type(text: string): void {
  try {
    const { recipe: whole, faults } = readDraft(text);
    const { recipe, samples } = workOf(whole);
    useTypedRecipe.setState({ typed: { text, recipe, faults, readable: true } });
    change(
      (work) => ({ ...work, recipe, ...(whole.samples?.length && { samples, active: 0 }) }),
      "recipe text",
    );
  } catch (error) {
    if (!(error instanceof RecipeError)) throw error;
    useTypedRecipe.setState({
      typed: { text, recipe: currentWork().recipe, faults: error.faults, readable: false },
    });
  }
}

function markOf({ line = 1, column = 1, ...fault }: RecipeFault): ProblemRow {
  return {
    severity: "error",
    message: describeFault(fault),
    spot: { range: { line, column, endLine: line, endColumn: column } },
  };
}

/** The recipe without its samples, as text. The cards follow whenever it can be read. */
export function RecipeText(): ReactElement {
  const recipe = useWork((state) => state.work.recipe);
  const typed = useTyped();
  const written = useMemo(() => writeRecipe(storableRecipe(recipe)), [recipe]);
  const marks = useMemo(() => typed?.faults.map(markOf) ?? [], [typed]);
  return (
    <>
      <Editor label="Recipe JSON" text={typed?.text ?? written} marks={marks} onChange={type} />
      {typed?.readable === false && (
        <Notice tone="error" role="status">
          Line {typed.faults[0]!.line}: {describeFault(typed.faults[0]!)}
        </Notice>
      )}
    </>
  );
}
