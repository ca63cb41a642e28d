import { Play } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { exampleRecipe } from "../../engine/declaration/example.ts";
import { describeField } from "../../engine/declaration/describe-field.ts";
import { EXAMPLE_INPUT } from "../../engine/expression/functions/definition.ts";
import { FUNCTIONS } from "../../engine/expression/functions/index.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { definitionOf, type Op } from "../../engine/steps/index.ts";
import { printFitted } from "../../json/printing/print-fitted.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { Button } from "../kit/Button.tsx";
import { Dialog } from "../kit/Dialog.tsx";
import { Picker } from "../kit/Picker.tsx";
import type { Entry } from "./entries.ts";
import { EntryHelp, EntryRow } from "./EntryHelp.tsx";
import { computing } from "./example-result.ts";
import { searchReference } from "./search.ts";

interface ReferenceProps {
  onOpen(recipe: Recipe, title: string): void;
  onClose(): void;
}

/** Fits the Input pane on a small laptop. */
const SAMPLE_WIDTH = 46;

function withSample(recipe: Recipe, input: string): Recipe {
  return { ...recipe, samples: [{ name: "sample", text: printFitted(parseJson(input), SAMPLE_WIDTH) }] };
}

function exampleOf(entry: Entry): Recipe | undefined {
  if (entry.kind === "step")
    return withSample(exampleRecipe(entry.name), definitionOf(entry.name).example.input);
  if (entry.kind === "function") return withSample(computing(FUNCTIONS[entry.name].example), EXAMPLE_INPUT);
  return undefined;
}

export default function ReferenceDialog({ onOpen, onClose }: ReferenceProps): ReactElement {
  const details = (entry: Entry): ReactElement => {
    const example = exampleOf(entry);
    return (
      <>
        <EntryHelp entry={entry} />
        {entry.kind === "step" && <Fields op={entry.name} />}
        {example && (
          <p className="reference-try muted">
            <Button icon={Play} onClick={() => onOpen(example, entry.name)}>
              Try the example
            </Button>
            Your own work stays under Recent.
          </p>
        )}
      </>
    );
  };
  return (
    <Dialog wide title="Reference" description="Every step and function, with an example." onClose={onClose}>
      <Picker
        what="the reference"
        placeholder="Search, also by a name in jq, Jolt or Play"
        nothing="Nothing matches. Try a plainer word, such as remove, text or list."
        search={searchReference}
        groupOf={(entry) => entry.group}
        row={(entry) => <EntryRow entry={entry} />}
        details={details}
      />
    </Dialog>
  );
}

function Fields({ op }: { op: Op }): ReactNode {
  const fields = Object.entries(definitionOf(op).fields);
  return (
    fields.length > 0 && (
      <table className="reference-fields">
        <thead>
          <tr>
            {["In the form", "In the text", "Holds", "Default"].map((head) => (
              <th key={head}>{head}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {fields.map(([name, field]) => {
            const { holds, absent } = describeField(field);
            return (
              <tr key={name}>
                <td>{field.label}</td>
                <td className="mono">{name}</td>
                <td>{holds}</td>
                <td>{absent}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    )
  );
}
