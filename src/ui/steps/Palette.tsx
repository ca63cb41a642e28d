import { ArrowDown } from "lucide-react";
import type { ReactElement } from "react";
import { exampleRecipe } from "../../engine/declaration/example.ts";
import { EXAMPLE_INPUT } from "../../engine/expression/functions/definition.ts";
import { FUNCTIONS, type FunctionName } from "../../engine/expression/functions/index.ts";
import { parseExpression } from "../../engine/expression/parse.ts";
import { printExpression } from "../../engine/expression/print.ts";
import { insertSteps } from "../../engine/recipe/step-ids.ts";
import { definitionOf, type Op, type Step } from "../../engine/steps/index.ts";
import { Dialog } from "../kit/Dialog.tsx";
import { highlight } from "../kit/highlight.tsx";
import { Picker } from "../kit/Picker.tsx";
import { newShape } from "../mapper/new-shape.ts";
import { openExample } from "../state/persistence.ts";
import { addStep } from "../state/step-actions.ts";
import { focusStep, openDialog } from "../state/view.ts";
import { changeRecipe } from "../state/work.ts";
import { outline } from "./outline.ts";
import { searchPalette, TOOLS, type Entry, type Tool } from "./palette-entries.ts";
import "./palette.css";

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

export default function Palette({ at, onClose }: { at: string; onClose(): void }): ReactElement {
  const pick = (entry: Entry): void => {
    onClose();
    if (entry.kind === "step") addStep(at, entry.name);
    else if (entry.kind === "function") insert(at, functionStep(entry.name), "path");
    else if (entry.kind === "tool") OPEN_TOOL[entry.name](at);
    else void openExample(entry.example.recipe, entry.title);
  };
  return (
    <Dialog wide title="Add a step" description={`It will be step ${at}.`} onClose={onClose}>
      <Picker
        what="steps"
        placeholder="Search steps, functions and examples: rename, uppercase, date…"
        nothing="No step matches. Try a plainer word, such as remove, text or list."
        search={searchPalette}
        groupOf={(entry) => entry.group}
        row={(entry) => (
          <>
            <span className="cut">{entry.title}</span>
            {entry.kind === "step" && <code className="muted">{entry.name}</code>}
            {entry.kind === "function" && <span className="mono muted">{entry.name}()</span>}
            {entry.kind === "example" && <span className="muted">example</span>}
          </>
        )}
        details={(entry) => <Details entry={entry} />}
        onPick={pick}
      />
    </Dialog>
  );
}

function Details({ entry }: { entry: Entry }): ReactElement {
  if (entry.kind === "step") return <StepHelp op={entry.name} />;
  if (entry.kind === "function") {
    const { usage, help, example } = FUNCTIONS[entry.name];
    return (
      <>
        <h3 className="mono">{usage}</h3>
        <p>{help}.</p>
        <p className="muted">
          A function, for any expression. Choosing it adds a step that changes a field with it.
        </p>
        <div className="palette-example">
          <pre>{highlight(EXAMPLE_INPUT, "json")}</pre>
          <div>
            <ArrowDown aria-hidden />
            <pre>{example}</pre>
          </div>
        </div>
      </>
    );
  }
  return (
    <>
      <h3>{entry.title}</h3>
      <p>{entry.kind === "tool" ? TOOLS[entry.name].help : entry.example.about}</p>
      {entry.kind === "example" && (
        <>
          <p className="muted">Choosing it opens the example. Your own work stays under Recent.</p>
          <div className="palette-example">
            <pre>{outline(entry.example.recipe)}</pre>
          </div>
        </>
      )}
    </>
  );
}

function StepHelp({ op }: { op: Op }): ReactElement {
  const { title, help, play, example } = definitionOf(op);
  return (
    <>
      <h3>{title}</h3>
      <p>{help}</p>
      {play && (
        <p className="muted">
          In Play: <code>{play}</code>
        </p>
      )}
      <div className="palette-example">
        <pre>{highlight(example.input, "json")}</pre>
        <div>
          <ArrowDown aria-hidden />
          <pre>{outline(exampleRecipe(op))}</pre>
        </div>
        <pre>
          {"output" in example ? (
            highlight(example.output, "json")
          ) : (
            <span className="bad">{example.error}</span>
          )}
        </pre>
      </div>
    </>
  );
}
