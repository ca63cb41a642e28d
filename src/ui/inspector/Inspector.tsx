import { X } from "lucide-react";
import { useMemo, type ReactElement, type ReactNode } from "react";
import { innerPipelineId, stepAt } from "../../engine/recipe/step-ids.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { useAnswer } from "../state/ask.ts";
import { useRun } from "../state/run.ts";
import { selectStep, useView } from "../state/view.ts";
import { useWork } from "../state/work.ts";
import { Viewer } from "../viewer/Viewer.tsx";
import { Pager } from "./Pager.tsx";
import "./inspector.css";
import { isOneOf } from "../../engine/steps/index.ts";

function inspect(id: string, visit: number): void {
  useView.setState({ inspected: { id, visit } });
}

function Side({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <div className="inspector-side" role="group" aria-label={title}>
      <h3 className="muted">{title}</h3>
      {children}
    </div>
  );
}

/** What the selected step received and gave, each time that it ran; or its inner steps, for each item. */
export default function Inspector({ id }: { id: string }): ReactElement {
  const step = useWork((state) => stepAt(state.work.recipe, id));
  const statuses = useRun((state) => state.report?.steps);
  const wish = useView((state) => state.inspected);
  const innerId = innerPipelineId(id);
  const items = statuses?.get(innerId)?.runs ?? 0;
  const hasItems = items > 0 && (isOneOf(step, "each", "eachValue") || items > statuses!.get(id)!.runs);
  const shownId = hasItems && wish?.id === innerId ? innerId : id;
  const runs = statuses?.get(shownId)?.runs ?? 0;
  const visit = wish?.id === shownId ? Math.max(0, Math.min(wish.visit, runs - 1)) : 0;
  const known = useAnswer("inspect", runs > 0 ? [shownId, visit] : undefined);
  const seen = known?.answer;
  const view = known && { id: known.args[0], visit: known.args[1] };
  const wanted = useMemo(
    () => ({ input: { row: seen?.telling.input }, output: { row: seen?.telling.output } }),
    [seen],
  );

  return (
    <div className="pane inspector" role="group" aria-label="Inspector">
      <div className="pane-head">
        <h2>
          Inside step {id} <span className="muted inspector-op">{step?.op}</span>
        </h2>
        {hasItems && (
          <>
            <Button small variant="quiet" aria-pressed={shownId === id} onClick={() => inspect(id, 0)}>
              Whole
            </Button>
            <Button
              small
              variant="quiet"
              aria-pressed={shownId === innerId}
              onClick={() => inspect(innerId, 0)}
            >
              By item
            </Button>
          </>
        )}
        {runs > 1 && (
          <Pager
            key={shownId}
            index={visit}
            length={runs}
            nextFailure={seen?.nextFailure}
            onChange={(index) => inspect(shownId, index)}
          />
        )}
        <IconButton
          className="inspector-close"
          icon={X}
          label="Close the inspector"
          onClick={() => selectStep(undefined)}
        />
      </div>
      {runs === 0 && (
        <p className="inspector-note muted">
          {step?.off ? "This step is switched off." : "No value reaches this step."}
        </p>
      )}
      {seen && view && (
        <div className="inspector-sides">
          <Side title="Received">
            <Viewer
              key={view.id}
              view={{ ...view, side: "input" }}
              label="What the step received"
              rows={seen.input}
              wanted={wanted.input}
            />
          </Side>
          <Side title={seen.output ? "Gave" : "Failed"}>
            {seen.output ? (
              <Viewer
                key={view.id}
                view={{ ...view, side: "output" }}
                label="What the step gave"
                rows={seen.output}
                wanted={wanted.output}
              />
            ) : (
              <ul className="inspector-note bad" aria-label="Errors of the step" tabIndex={0}>
                {seen.errors.map((message, index) => (
                  <li key={index}>{message}</li>
                ))}
              </ul>
            )}
          </Side>
        </div>
      )}
    </div>
  );
}
