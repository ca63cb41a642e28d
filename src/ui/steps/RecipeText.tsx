import { useMemo, type ReactElement } from "react";
import { describeFault, type RecipeFault } from "../../engine/recipe.ts";
import { writeRecipe } from "../../engine/write-recipe.ts";
import type { ProblemRow } from "../../worker/protocol.ts";
import { Editor } from "../editor/Editor.tsx";
import { Notice } from "../kit/Notice.tsx";
import { typeRecipe, useTypedRecipe } from "../state/typed-recipe.ts";
import { useWork } from "../state/work.ts";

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
  const typed = useTypedRecipe();
  const written = useMemo(() => writeRecipe(recipe), [recipe]);
  const marks = useMemo(() => typed?.faults.map(markOf) ?? [], [typed]);
  return (
    <>
      <Editor label="Recipe JSON" text={typed?.text ?? written} marks={marks} onChange={typeRecipe} />
      {typed?.readable === false && (
        <Notice tone="error" role="status">
          Line {typed.faults[0]!.line}: {describeFault(typed.faults[0]!)}
        </Notice>
      )}
    </>
  );
}
