import { ArrowDown } from "lucide-react";
import type { ReactElement } from "react";
import { GROUPS } from "../../engine/declaration/definition.ts";
import { exampleRecipe } from "../../engine/declaration/example.ts";
import { definitionOf, OPS, type Op } from "../../engine/steps/index.ts";
import { Dialog } from "../kit/Dialog.tsx";
import { highlight } from "../kit/highlight.tsx";
import { Picker } from "../kit/Picker.tsx";
import { addStep } from "../state/step-actions.ts";
import { outline } from "./outline.ts";
import "./palette.css";

/** The steps that hold every word of the query, those with it in their name first. */
function search(query: string): Op[] {
  const wanted = query.trim().toLowerCase();
  const rank = (op: Op): number => {
    const { title, keywords = "", help, group, play = "" } = definitionOf(op);
    if (wanted === "") return GROUPS.indexOf(group);
    const name = op.toLowerCase();
    const holds = (text: string): boolean =>
      wanted.split(/\s+/).every((word) => text.toLowerCase().includes(word));
    const tests = [
      name === wanted,
      name.startsWith(wanted),
      holds(`${op} ${title}`),
      holds(`${op} ${title} ${keywords}`),
      holds(`${op} ${title} ${keywords} ${help} ${play}`),
    ];
    return tests.indexOf(true);
  };
  return OPS.filter((op) => !definitionOf(op).hidden && rank(op) >= 0).sort((a, b) => rank(a) - rank(b));
}

export default function Palette({ at, onClose }: { at: string; onClose(): void }): ReactElement {
  const pick = (op: Op): void => {
    onClose();
    addStep(at, op);
  };
  return (
    <Dialog wide title="Add a step" description={`It will be step ${at}.`} onClose={onClose}>
      <Picker
        what="steps"
        placeholder="Search: rename, default, date, group…"
        nothing="No step matches. Try a plainer word, such as remove, text or list."
        search={search}
        groupOf={(op) => definitionOf(op).group}
        row={(op) => (
          <>
            <span className="cut">{definitionOf(op).title}</span>
            <code className="muted">{op}</code>
          </>
        )}
        details={(op) => <StepHelp op={op} />}
        onPick={pick}
      />
    </Dialog>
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
