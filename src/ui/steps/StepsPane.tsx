import {
  Braces,
  ChevronsDownUp,
  ChevronsUpDown,
  Ellipsis,
  PencilLine,
  SquareFunction,
  Trash2,
  Variable,
} from "lucide-react";
import type { ReactElement } from "react";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { allSteps, MAIN } from "../../engine/recipe/step-ids.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { opensMenu } from "../kit/menu.tsx";
import { Notice } from "../kit/Notice.tsx";
import { shapeOf } from "../mapper/shape.ts";
import { Pane } from "../shell/Pane.tsx";
import { FIRST_EXAMPLE } from "../state/first-example.ts";
import { useRun } from "../state/run.ts";
import { deleteAllSteps } from "../state/step-actions.ts";
import { discardTyped, useTypedRecipe } from "../state/typed-recipe.ts";
import { selectStep, useView } from "../state/view.ts";
import { changeRecipe, useWork } from "../state/work.ts";
import { addParam, addRule, Definitions } from "./Definitions.tsx";
import { HintNote } from "./HintNote.tsx";
import { NoteInput } from "./NoteInput.tsx";
import { RecipeText } from "./RecipeText.tsx";
import { StepList } from "./StepList.tsx";
import "./steps.css";

const ABOUT = [
  ["name", "Name of the recipe"],
  ["description", "What the recipe is for"],
] as const;

function describe(field: "name" | "description", text: string | undefined): void {
  changeRecipe((recipe) => ({ ...recipe, [field]: text }), field);
}

function collapseAll({ steps, rules = [] }: Recipe): void {
  const outermost = [...steps, ...rules.flatMap((rule) => rule.steps)];
  const foldable = outermost.filter((step) => allSteps({ steps: [step] }).length > 1 || shapeOf(step));
  selectStep(undefined);
  useView.setState({ collapsed: new Set(foldable) });
}

export function StepsPane(): ReactElement {
  const recipe = useWork((state) => state.work.recipe);
  const asText = useView((state) => state.asText);
  const inputHint = useRun(({ report }) => report?.hints.find((hint) => hint.step === ""));
  const unreadable = useTypedRecipe()?.readable === false;
  const tools = (
    <>
      <span className="spacer" />
      <Button
        small
        variant="quiet"
        icon={Braces}
        aria-pressed={asText}
        onClick={() => useView.setState({ asText: !asText })}
      >
        Edit as text
      </Button>
      <IconButton
        icon={Ellipsis}
        label="Recipe actions"
        {...opensMenu(() => [
          ABOUT.map(([field]) => ({
            label: `Add a ${field}`,
            icon: PencilLine,
            disabled: recipe[field] !== undefined,
            run: () => describe(field, ""),
          })),
          [
            { label: "Add a rule", icon: SquareFunction, run: addRule },
            { label: "Add a parameter", icon: Variable, run: addParam },
          ],
          [
            {
              label: "Collapse all",
              icon: ChevronsDownUp,
              run: () => collapseAll(recipe),
            },
            {
              label: "Expand all",
              icon: ChevronsUpDown,
              run: () => useView.setState({ collapsed: new Set() }),
            },
          ],
          [
            {
              label: "Delete all steps",
              icon: Trash2,
              disabled: recipe.steps.length === 0,
              run: deleteAllSteps,
            },
          ],
        ])}
      />
    </>
  );
  return (
    <Pane name="Steps" tools={tools}>
      {unreadable && !asText && (
        <Notice
          tone="warning"
          actions={
            <Button small onClick={discardTyped}>
              Discard it
            </Button>
          }
        >
          The recipe's text cannot be read. These are the steps from before that.
        </Notice>
      )}
      {asText ? (
        <RecipeText />
      ) : (
        <div
          className="steps"
          onClick={(event) => event.target === event.currentTarget && selectStep(undefined)}
        >
          {ABOUT.map(
            ([field, label]) =>
              recipe[field] !== undefined && (
                <NoteInput
                  key={field}
                  label={label}
                  className={`recipe-${field}`}
                  text={recipe[field]}
                  onChange={(text) => describe(field, text)}
                />
              ),
          )}
          {inputHint && (
            <div className="card input-hint">
              <HintNote hint={inputHint} />
            </div>
          )}
          <StepList id={MAIN} steps={recipe.steps} />
          {recipe.steps.length === 0 && (
            <p className="muted steps-empty">
              With no steps, the input passes through. Click a key in the input, build a new shape from its
              fields, show the result that you want, or paste Play JSON Scala here.
            </p>
          )}
          {recipe.steps === FIRST_EXAMPLE.steps && (
            <p className="muted steps-empty">
              Need another structure? <strong>New shape</strong> maps fields as you click them, and{" "}
              <strong>By example</strong> works out the steps for a result that you paste.
            </p>
          )}
          <Definitions recipe={recipe} />
        </div>
      )}
    </Pane>
  );
}
