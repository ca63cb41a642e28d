import { LoaderCircle, Sparkles, Square } from "lucide-react";
import { useEffect, useMemo, useState, type ReactElement } from "react";
import { MAIN, splitStepId, stepId } from "../../engine/recipe/step-ids.ts";
import { count } from "../../json/printing/preview.ts";
import { printFitted } from "../../json/printing/print-fitted.ts";
import { parseJson } from "../../json/reading/parse.ts";
import type { Proposal } from "../../worker/propose.ts";
import type { ProblemRow } from "../../worker/protocol.ts";
import { Editor } from "../editor/Editor.tsx";
import { Button } from "../kit/Button.tsx";
import { Dialog } from "../kit/Dialog.tsx";
import { Checkbox, Select } from "../kit/inputs.tsx";
import { Notice } from "../kit/Notice.tsx";
import { Blank } from "../shell/Pane.tsx";
import { ask } from "../state/ask.ts";
import { offerUndo } from "../state/offer-undo.ts";
import { selectStep } from "../state/view.ts";
import { activeSample, change, currentWork, withSample, type Work } from "../state/work.ts";
import { ProposalView } from "./ProposalView.tsx";
import { useProposal } from "./use-proposal.ts";
import "./by-example.css";

/** A larger result is not offered for editing. */
const LARGEST_EDITED = 100_000;
const EDITOR_WIDTH = 52;

/** What was typed, so that closing the dialog by mistake loses nothing. It holds until the work changes. */
const drafts = new WeakMap<Work, string>();

function apply({ keeps, steps, expected }: Proposal, pins: boolean): void {
  change((work) => ({
    ...(pins ? withSample(work, activeSample(work).key, { expected }) : work),
    recipe: { ...work.recipe, steps: [...work.recipe.steps.slice(0, keeps), ...steps] },
  }));
  selectStep(undefined);
  offerUndo(`${count(steps.length, "step")} from your example${pins ? ", which is now pinned" : ""}`);
}

/** @param replaces the last step of the recipe, if the proposal is to take its place */
export default function ByExampleDialog({
  replaces,
  onClose,
}: {
  replaces?: string;
  onClose(): void;
}): ReactElement {
  const [work] = useState(currentWork);
  const [current, setCurrent] = useState("");
  const [typed, setTyped] = useState(drafts.get(work));
  const [chosenKeeps, setChosenKeeps] = useState<number>();
  const [choices, setChoices] = useState<readonly (number | null)[]>([]);
  const [chosenPin, setChosenPin] = useState<boolean>();
  const all = replaces ? splitStepId(replaces).index : work.recipe.steps.length;
  const keeps = chosenKeeps === undefined ? [...new Set([all, 0])] : [chosenKeeps];
  const { answer, state, stop, again } = useProposal(
    work,
    typed?.trim() ? { wanted: typed, keeps, choices } : undefined,
  );
  const proposal = answer && "steps" in answer ? answer : undefined;
  const refused = answer && "issue" in answer ? answer : undefined;
  const pins = chosenPin ?? proposal?.matches ?? true;

  const type = (text: string): void => {
    drafts.set(work, text);
    setTyped(text);
    setChoices([]);
  };
  useEffect(() => {
    void ask("resultToPin", LARGEST_EDITED).then(
      (json) => json && setCurrent(printFitted(parseJson(json), EDITOR_WIDTH)),
    );
  }, []);
  useEffect(() => {
    const onPaste = ({ clipboardData }: ClipboardEvent): void => {
      const text = clipboardData?.getData("text/plain");
      if (text && !document.activeElement?.matches("textarea")) type(text);
    };
    addEventListener("paste", onPaste);
    return () => removeEventListener("paste", onPaste);
  });
  const marks = useMemo((): ProblemRow[] => {
    const { issue = "", line, column = 1 } = refused ?? {};
    return line
      ? [
          {
            severity: "error",
            message: issue,
            spot: { range: { line, column, endLine: line, endColumn: column + 1 } },
          },
        ]
      : [];
  }, [refused]);

  const constants = proposal?.notes.filter(({ kind }) => kind === "constant").length ?? 0;
  const footer = (
    <>
      {all > 0 && proposal && (
        <Select
          aria-label="Where the steps go"
          value={String(proposal.keeps)}
          options={[
            [String(all), `Add them after step ${stepId(MAIN, all - 1)}`],
            ["0", `Replace my ${count(work.recipe.steps.length, "step")}`],
          ]}
          onChange={(value) => {
            setChosenKeeps(Number(value));
            setChoices([]);
          }}
        />
      )}
      <Checkbox checked={pins} onChange={setChosenPin}>
        Pin it as the expected result
      </Checkbox>
      <span className="spacer" />
      <Button className="by-example-cancel" onClick={onClose}>
        Cancel
      </Button>
      <Button
        variant="primary"
        disabled={!proposal || state !== "idle"}
        onClick={() => {
          onClose();
          apply(proposal!, pins);
        }}
      >
        {constants > 0 ? `Apply with ${count(constants, "constant")}` : "Apply"}
      </Button>
    </>
  );

  return (
    <Dialog
      wide
      title="Steps from an example"
      description="Show the result that you want of this input, and Graft works out the steps."
      footer={footer}
      onClose={onClose}
    >
      <div className="by-example">
        <div className="by-example-side">
          <h3>The result that you want</h3>
          <div className="by-example-editor">
            <Editor
              label="Wanted result"
              placeholder="Paste JSON here"
              text={typed ?? current}
              marks={marks}
              onChange={type}
            />
          </div>
        </div>
        <div className="by-example-side">
          <h3>
            Proposed steps
            {state === "searching" && (
              <span className="busy searching muted">
                <LoaderCircle aria-hidden />
                Searching…
                <Button small icon={Square} onClick={stop}>
                  Stop
                </Button>
              </span>
            )}
          </h3>
          <div
            className="proposal"
            role="group"
            aria-label="Proposal"
            aria-busy={state === "searching"}
            tabIndex={0}
          >
            {state === "stopped" ? (
              <Notice
                role="status"
                actions={
                  <Button small onClick={again}>
                    Search again
                  </Button>
                }
              >
                Stopped. A shorter example is quicker.
              </Notice>
            ) : proposal ? (
              <ProposalView proposal={proposal} choices={choices} onChoose={setChoices} />
            ) : refused ? (
              <Notice tone="error" role="status">
                {refused.line && `Line ${refused.line}: `}
                {refused.issue}
              </Notice>
            ) : (
              <Blank icon={<Sparkles aria-hidden />}>
                <p>
                  Paste the result that you want, or edit the current one: delete a line, rename a key, change
                  a value.
                </p>
              </Blank>
            )}
          </div>
        </div>
      </div>
    </Dialog>
  );
}
