import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import { branchLetter, innerPipelineId, isInside } from "../../engine/recipe/step-ids.ts";
import { definitionOf, type Op } from "../../engine/steps/index.ts";
import { grouped } from "../../json/printing/preview.ts";
import type { StepStatus } from "../../worker/protocol.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { withBranchAdded, withBranchRemoved } from "../state/recipe-edits.ts";
import { useRun } from "../state/run.ts";
import { editStep, setField } from "../state/step-actions.ts";
import { useView } from "../state/view.ts";
import type { NestingProps } from "./StepList.tsx";
import { ValueInput } from "./form/ValueInput.tsx";

/** How a branch fared, and the tone to say it in. */
function outcome(op: Op, status: StepStatus | undefined, handled: boolean): [string, string] {
  if (!status) return [op === "orElse" ? "not tried" : "not taken", "muted"];
  const { runs, failures } = status;
  const word = op === "orElse" ? "won" : "passed";
  const failed = handled ? "muted" : "bad";
  if (runs === 1) return failures > 0 ? ["failed", failed] : [word, "good"];
  const parts = [[word, runs - failures] as const, ["failed", failures] as const].filter(
    ([, times]) => times > 0,
  );
  return [
    parts.map(([what, times]) => `${what} ${grouped(times)}×`).join(", "),
    failures === runs ? failed : "good",
  ];
}

export function Branches({ id, step, List }: NestingProps): ReactElement {
  const statuses = useRun(({ report }) =>
    report?.steps?.has(id) && report.issues.length === 0 ? report.steps : undefined,
  );
  const near = useView(({ selected }) => selected === id || isInside(selected ?? "", id));
  const selected = useView((state) => state.selected === id);
  const { named } = definitionOf(step.op).fields.branches!;
  const branches = step.branches ?? [];
  const tags = step.op === "switch" ? step.tags : undefined;

  return (
    <>
      {branches.map((steps, branch) => {
        const pipelineId = innerPipelineId(id, branch);
        const name = pipelineId.slice(0, -1);
        const tag = tags?.[branch];
        const [said, tone] = outcome(step.op, statuses?.get(pipelineId), statuses?.get(id)?.failures === 0);
        const label =
          named?.[branch] ??
          (tags ? (tag === undefined ? "any other" : "is") : `branch ${branchLetter(branch)}`);
        return (
          <div key={branch} className="nest" role="group" aria-label={`Branch ${name}`}>
            <div className="branch-head">
              <span className="branch-label">{label}</span>
              {tag !== undefined &&
                (selected ? (
                  <ValueInput
                    aria-label={`Tag of branch ${name}`}
                    value={tag}
                    onChange={(value) => setField(id, "tags", tags!.with(branch, value))}
                  />
                ) : (
                  <code className="cut">{tag}</code>
                ))}
              {statuses && <span className={`branch-outcome ${tone}`}>{said}</span>}
              <span className="spacer" />
              {!named && near && (
                <IconButton
                  icon={X}
                  label={`Remove branch ${name}`}
                  onClick={() => editStep(id, (old) => withBranchRemoved(old, branch))}
                />
              )}
            </div>
            <List id={pipelineId} steps={steps} />
          </div>
        );
      })}
      {!named && (near || branches.length === 0) && (
        <div className="branch-tools">
          <Button
            small
            variant="quiet"
            icon={Plus}
            onClick={() => editStep(id, (old) => withBranchAdded(old, true))}
          >
            {tags ? "Add tag" : "Add branch"}
          </Button>
          {tags?.length === branches.length && (
            <Button
              small
              variant="quiet"
              icon={Plus}
              onClick={() => editStep(id, (old) => withBranchAdded(old, false))}
            >
              Any other tag
            </Button>
          )}
        </div>
      )}
    </>
  );
}
