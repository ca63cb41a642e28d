import type { ReactElement } from "react";
import { count } from "../../json/printing/preview.ts";
import type { Proposal } from "../../worker/propose.ts";
import { CodeBlock } from "../kit/CodeBlock.tsx";
import { Notice, type Tone } from "../kit/Notice.tsx";
import { Notes } from "./Notes.tsx";
import { ProposedSteps } from "./ProposedSteps.tsx";

function verdict({ matches, notes, steps }: Proposal): [Tone, string] {
  const has = (kind: string): boolean => notes.some((note) => note.kind === kind);
  if (!matches && has("by-name"))
    return ["info", "These values are not the input's, so the fields were matched by name."];
  if (!matches) return ["warning", "This is the best attempt. It does not give exactly your result."];
  if (has("constant") || has("unexplained"))
    return ["warning", "These steps give your result, but only with fixed values. Check them below."];
  return ["success", steps.length > 0 ? "These steps give your result." : "That is the result already."];
}

interface ProposalViewProps {
  readonly proposal: Proposal;
  readonly choices: readonly (number | null)[];
  onChoose(choices: readonly (number | null)[]): void;
}

export function ProposalView({ proposal, choices, onChoose }: ProposalViewProps): ReactElement {
  const { steps, notes, result, error, others } = proposal;
  const [tone, says] = verdict(proposal);
  const [fitting, all] = others;
  return (
    <>
      <Notice tone={tone} role="status">
        {says} {all > 0 && fitting === all && `They also fit ${count(all, "other pinned sample")}.`}
      </Notice>
      {fitting < all && (
        <Notice tone="warning">
          {count(all - fitting, "other sample")} would no longer give the pinned result.
        </Notice>
      )}
      {notes.length > 0 && <Notes notes={notes} choices={choices} onChoose={onChoose} />}
      {steps.length > 0 && <ProposedSteps steps={steps} />}
      <h3>Their result</h3>
      {error && <Notice tone="error">{error}</Notice>}
      {result !== undefined && <CodeBlock code={result} language="json" label="Result of the proposal" />}
    </>
  );
}
