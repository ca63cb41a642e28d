import { CircleEllipsis, Copy, WrapText } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { create } from "zustand";
import { TARGETS } from "../../export/targets.ts";
import type { Order } from "../dialogs/export/protocol.ts";
import { Remarks } from "../dialogs/export/Remarks.tsx";
import { useExport } from "../dialogs/export/use-export.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { copyText } from "../kit/transfer.ts";
import { Blank } from "../shell/Pane.tsx";
import { openDialog } from "../state/view.ts";
import { useWork } from "../state/work.ts";
import "./code-view.css";
import { FoldedCode } from "./FoldedCode.tsx";

const CHOICES = [
  { target: "scala", name: "Scala" },
  { target: "typescript-plain", name: "TypeScript" },
  { target: "typescript", name: "Lossless TS" },
] as const;

/** Outlives the tab, so that it opens as it was left. */
const useChoice = create<{ chosen: (typeof CHOICES)[number] }>(() => ({ chosen: CHOICES[0] }));

/** The plain function is run against samples up to this length on every change. Export takes larger ones. */
const LONGEST_SAMPLE = 500_000;
const UNCHECKED =
  "A large sample was left out of the type and of the check for JavaScript's numbers. Export looks at more.";

/** The recipe as code, following every change. */
export default function CodeView(): ReactElement {
  const recipe = useWork((state) => state.work.recipe);
  const { chosen } = useChoice();
  const { target } = chosen;
  const samples = useWork((state) => (target === "typescript-plain" ? state.work.samples : undefined));
  const small = useMemo(
    () =>
      samples?.flatMap(({ name, text, file }) =>
        file || text.length > LONGEST_SAMPLE ? [] : [{ name, text }],
      ),
    [samples],
  );
  const order = useMemo<Order>(
    () => ({ recipe: { ...recipe, samples: small }, target }),
    [recipe, small, target],
  );
  const last = useExport(order);
  const isFresh = last?.order === order;
  const answer = last?.order.target === target ? last.answer : undefined;
  const made = answer && "code" in answer ? answer : undefined;
  const [wraps, setWraps] = useState(true);
  return (
    <>
      <div className="strip code-tools">
        {CHOICES.map((each) => (
          <Button
            key={each.name}
            small
            variant="quiet"
            title={TARGETS[each.target].about}
            aria-pressed={each === chosen}
            onClick={() => useChoice.setState({ chosen: each })}
          >
            {each.name}
          </Button>
        ))}
        <span className="spacer" />
        <Button
          small
          variant="quiet"
          className="muted"
          title="Tests, types and more"
          onClick={() => openDialog({ name: "export" })}
        >
          More…
        </Button>
        <IconButton
          icon={WrapText}
          label="Wrap long lines"
          aria-pressed={wraps}
          onClick={() => setWraps(!wraps)}
        />
        <IconButton
          icon={Copy}
          label="Copy the code"
          disabled={!made || !isFresh}
          onClick={() => void copyText(made!.code, "Code")}
        />
      </div>
      {made && target === "typescript-plain" && (
        <Remarks
          target={target}
          differences={made.differences}
          notes={small?.length === samples?.length ? [] : [UNCHECKED]}
        />
      )}
      {made && (
        <FoldedCode
          key={target}
          code={made.code}
          language={TARGETS[target].language}
          label={`${chosen.name} code`}
          wraps={wraps}
          isStale={!isFresh}
        />
      )}
      {answer && "issues" in answer && (
        <Blank icon={<CircleEllipsis aria-hidden />}>
          <p className="blank-title">There is code once the recipe is finished</p>
          {answer.issues[0]}
        </Blank>
      )}
    </>
  );
}
