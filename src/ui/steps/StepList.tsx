import { Plus, Sparkles, Workflow } from "lucide-react";
import { useRef, type ReactElement } from "react";
import { MAIN, ownerOf, splitStepId, stepId } from "../../engine/recipe/step-ids.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { newShape } from "../mapper/new-shape.ts";
import { openDialog, useView } from "../state/view.ts";
import { StepCard } from "./StepCard.tsx";
import { useDropZone } from "./use-drag.ts";

/** Lists and cards hold each other, so a card is handed the list that shows its inner steps. */
export interface NestingProps {
  readonly id: string;
  readonly step: Step;
  readonly List: typeof StepList;
}

function describePipeline(id: string): string {
  if (id === MAIN) return "";
  return id.endsWith(":") ? ` to rule ${id.slice(0, -1)}` : ` in ${id.slice(0, -1)}`;
}

/** A pipeline as cards, with a button at its end. An inner one shows the button when it is empty or being worked on. */
export function StepList({ id, steps }: { id: string; steps: Pipeline }): ReactElement {
  const owner = ownerOf(id)?.id;
  const near = useView(
    ({ selected }) =>
      selected !== undefined && (selected === owner || splitStepId(selected).pipelineId === id),
  );
  const end = stepId(id, steps.length);
  return (
    <>
      {steps.length > 0 && (
        <ol className="step-list">
          {steps.map((step, index) => (
            <StepCard key={index} id={stepId(id, index)} step={step} List={StepList} />
          ))}
        </ol>
      )}
      {(!owner || near || steps.length === 0) && (
        <AddStep at={end} label={`Add step${describePipeline(id)}`} inner={owner !== undefined} />
      )}
    </>
  );
}

function AddStep({ at, label, inner }: { at: string; label: string; inner: boolean }): ReactElement {
  const button = useRef<HTMLButtonElement>(null);
  useDropZone(button, { before: at });
  return (
    <div className="add-steps">
      <button
        ref={button}
        type="button"
        className={`add-step ${inner ? "inner" : ""}`}
        onClick={() => openDialog({ name: "palette", at })}
      >
        <Plus aria-hidden />
        {label}
      </button>
      {splitStepId(at).pipelineId === MAIN && (
        <>
          <button
            type="button"
            className="add-step"
            title="Build a result field by field, by clicking the input"
            onClick={() => void newShape(at)}
          >
            <Workflow aria-hidden />
            New shape
          </button>
          <button
            type="button"
            className="add-step"
            title="Show the result that you want, and get the steps"
            onClick={() => openDialog({ name: "byExample" })}
          >
            <Sparkles aria-hidden />
            By example
          </button>
        </>
      )}
    </div>
  );
}
