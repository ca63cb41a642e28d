import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import { innerPipelineId, stepId } from "../../engine/recipe/step-ids.ts";
import { withFields, type Pipeline, type StepOf } from "../../engine/steps/index.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { editStep } from "../state/step-actions.ts";
import { focusStep, openDialog } from "../state/view.ts";
import type { NestingProps } from "../steps/StepList.tsx";
import { readRow, rowStep } from "./check-rows.ts";
import { CheckRowView } from "./CheckRowView.tsx";
import "../steps/rows.css";
import "./checks.css";

/** The branches of an `all` as a flat list of fields. A branch that does more than a row can show keeps its cards. */
export default function Checks({ id, step, List }: NestingProps & { step: StepOf<"all"> }): ReactElement {
  const { branches } = step;
  const setBranches = (next: readonly Pipeline[]): void =>
    editStep(id, (old) => withFields(old, { branches: next }));
  const nextId = stepId(innerPipelineId(id, branches.length), 0);
  const addField = (): void => {
    setBranches([...branches, [rowStep({ path: "", required: true, type: undefined, rules: [] })]]);
    focusStep(nextId, "path");
  };
  const addOther = (): void => {
    setBranches([...branches, []]);
    openDialog({ name: "palette", at: nextId });
  };

  return (
    <div className="rows checks">
      {branches.length === 0 && (
        <p className="rows-empty muted">Add a field here, or click one in the input and choose Require.</p>
      )}
      {branches.map((steps, branch) => {
        const pipelineId = innerPipelineId(id, branch);
        const row = readRow(steps, stepId(pipelineId, 0));
        const remove = (): void => setBranches(branches.toSpliced(branch, 1));
        return row ? (
          <CheckRowView
            key={branch}
            id={stepId(pipelineId, 0)}
            step={steps[0]!}
            row={row}
            ruleIds={row.ruleIds}
            onRemove={remove}
          />
        ) : (
          <div key={branch} className="check-steps">
            <div className="spacer">
              <List id={pipelineId} steps={steps} />
            </div>
            <IconButton icon={X} label={`Remove branch ${pipelineId.slice(0, -1)}`} onClick={remove} />
          </div>
        );
      })}
      <div className="rows-foot">
        <Button small variant="quiet" icon={Plus} onClick={addField}>
          Field
        </Button>
        {branches.length > 0 && (
          <Button small variant="quiet" icon={Plus} onClick={addOther}>
            Other check
          </Button>
        )}
      </div>
    </div>
  );
}
