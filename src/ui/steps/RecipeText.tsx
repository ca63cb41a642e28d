import { useMemo, type ReactElement } from "react";
import { describeIssue, type RecipeIssue } from "../../engine/recipe/recipe.ts";
import { writeRecipe } from "../../engine/recipe/write-recipe.ts";
import type { ProblemRow } from "../../worker/protocol.ts";
import { Editor } from "../editor/Editor.tsx";
import { Notice } from "../kit/Notice.tsx";
import { typeRecipe, useTypedRecipe } from "../state/typed-recipe.ts";
import { useWork } from "../state/work.ts";

function markOf({ line = 1, column = 1, ...issue }: RecipeIssue): ProblemRow {
  return {
    severity: "error",
    message: describeIssue(issue),
    spot: { range: { line, column, endLine: line, endColumn: column } },
  };
}

/** The recipe without its samples, as text. The cards follow whenever it can be read. */
export function RecipeText(): ReactElement {
  const recipe = useWork((state) => state.work.recipe);
  const typed = useTypedRecipe();
  const written = useMemo(() => writeRecipe(recipe), [recipe]);
  const marks = useMemo(() => typed?.issues.map(markOf) ?? [], [typed]);
  return (
    <>
      <Editor
        isRecipe
        label="Recipe JSON"
        text={typed?.text ?? written}
        marks={marks}
        onChange={typeRecipe}
      />
      {typed?.readable === false && (
        <Notice tone="error" role="status">
          Line {typed.issues[0]!.line}: {describeIssue(typed.issues[0]!)}
        </Notice>
      )}
    </>
  );
}
