import type { ReactElement } from "react";
import { FUNCTIONS, type FunctionName } from "../../engine/expression/functions/index.ts";
import { parseExpression } from "../../engine/expression/parse.ts";
import { printExpression } from "../../engine/expression/print.ts";
import { insertSteps } from "../../engine/recipe/step-ids.ts";
import type { Step } from "../../engine/steps/index.ts";
import { Dialog } from "../kit/Dialog.tsx";
import { Picker } from "../kit/Picker.tsx";
import { newShape } from "../mapper/new-shape.ts";
import type { Entry, Tool } from "../reference/entries.ts";
import { EntryHelp, EntryRow } from "../reference/EntryHelp.tsx";
import { searchPalette } from "../reference/search.ts";
import { openExample } from "../state/persistence.ts";
import { addStep } from "../state/step-actions.ts";
import { focusStep, openDialog } from "../state/view.ts";
import { changeRecipe } from "../state/work.ts";

function insert(at: string, step: Step, field?: string): void {
  changeRecipe((recipe) => insertSteps(recipe, at, [step]));
  focusStep(at, field);
}

/** A step that changes a field with the function. Its other arguments are those of the function's example. */
function functionStep(name: FunctionName): Step {
  const example = parseExpression(FUNCTIONS[name].example);
  const rest = example.type === "call" && example.name === name ? example.args.slice(1) : [];
  const expression = printExpression({ type: "call", name, args: [{ type: "path", path: [] }, ...rest] });
  return { op: "replace", path: "", steps: [{ op: "compute", expression }] };
}

const OPEN_TOOL: Record<Tool, (at: string) => unknown> = {
  shape: newShape,
  byExample: () => openDialog({ name: "byExample" }),
  checks: (at) => insert(at, { op: "all", branches: [] }),
};

const ON_CHOOSING: { readonly [Kind in Entry["kind"]]?: string } = {
  function: "A function, for any expression. Choosing it adds a step that changes a field with it.",
  example: "Choosing it opens the example. Your own work stays under Recent.",
};

export default function Palette({ at, onClose }: { at: string; onClose(): void }): ReactElement {
  const pick = (entry: Entry): void => {
    onClose();
    if (entry.kind === "step") addStep(at, entry.name);
    else if (entry.kind === "function") insert(at, functionStep(entry.name), "path");
    else if (entry.kind === "tool") OPEN_TOOL[entry.name](at);
    else if (entry.kind === "example") openExample(entry.example.recipe, entry.title);
  };
  return (
    <Dialog wide title="Add a step" description={`It will be step ${at}.`} onClose={onClose}>
      <Picker
        what="steps"
        placeholder="Search steps, functions and examples: rename, uppercase, date…"
        nothing="No step matches. Try a plainer word, such as remove, text or list."
        search={searchPalette}
        groupOf={(entry) => entry.group}
        row={(entry) => <EntryRow entry={entry} />}
        details={(entry) => (
          <>
            <EntryHelp entry={entry} />
            {ON_CHOOSING[entry.kind] && <p className="muted">{ON_CHOOSING[entry.kind]}</p>}
          </>
        )}
        onPick={pick}
      />
    </Dialog>
  );
}
