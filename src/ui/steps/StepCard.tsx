import { ChevronDown, ChevronRight, Code, Ellipsis } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactElement } from "react";
import { allSteps, innerPipelineId, isInside, stepId } from "../../engine/recipe/step-ids.ts";
import { definitionOf, type StepOf } from "../../engine/steps/index.ts";
import { count } from "../../json/printing/preview.ts";
import { isChecksCard } from "../checks/is-checks.ts";
import { IconButton } from "../kit/Button.tsx";
import { isKeys, keyLabel } from "../kit/keys.ts";
import { opensMenu } from "../kit/menu.tsx";
import { onDemand } from "../kit/on-demand.tsx";
import { chooseRow, stopMapping } from "../mapper/mapping.ts";
import { fieldCount, shapeOf } from "../mapper/shape.ts";
import { neighbour, pipelineIn } from "../state/recipe-edits.ts";
import { setField } from "../state/step-actions.ts";
import { useRun } from "../state/run.ts";
import { focusStep, selectStep, toggleCollapsed, useView } from "../state/view.ts";
import { useWork } from "../state/work.ts";
import { Branches } from "./Branches.tsx";
import { HintNotes } from "./HintNote.tsx";
import { NoteInput } from "./NoteInput.tsx";
import { stateOf, StateIcon } from "./status.tsx";
import { stepCommands } from "./step-menu.ts";
import type { NestingProps } from "./StepList.tsx";
import { StepSummary } from "./StepSummary.tsx";
import { useDropZone } from "./use-drag.ts";

export const StepForm = onDemand(() => import("./form/StepForm.tsx"));
export const Mapper = onDemand(() => import("../mapper/Mapper.tsx"));
const Checks = onDemand(() => import("../checks/Checks.tsx"));

export function StepCard({ id, step, List }: NestingProps): ReactElement {
  const report = useRun((state) => state.report);
  const recipe = useWork((state) => state.work.recipe);
  const selected = useView((state) => state.selected === id);
  const near = useView((state) => selected || isInside(state.selected ?? "", id));
  const collapsed = useView((state) => state.collapsed.has(step));
  const wanted = useView(({ focus }) => focus?.step === id && focus.field === undefined);
  // A pane that is behind another cannot scroll, so the card is brought into view again when it comes to the front.
  const inFront = useView((state) => selected && state.pane === "Steps");
  const head = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);

  const shape = useMemo(() => shapeOf(step), [step]);
  // A form that is being typed in stays a form, even when its text becomes a shape.
  const [asText, setAsText] = useState(false);
  const wantsField = useView(({ focus }) => focus?.step === id && focus.field !== undefined);
  const formWanted = selected && (asText || wantsField || !shape);
  if (asText !== formWanted) setAsText(formWanted);
  const rows = formWanted ? undefined : shape;

  const inner = collapsed ? undefined : pipelineIn(step, id, 0);
  useDropZone(head, { id, before: id, after: inner ? stepId(inner, 0) : neighbour(id, 1) });
  useEffect(() => {
    if (!wanted) return;
    button.current!.focus();
    useView.setState({ focus: undefined });
  }, [wanted]);
  useEffect(() => {
    if (selected) head.current!.parentElement!.scrollIntoView({ block: "nearest" });
  }, [selected, inFront]);

  const { title, fields } = definitionOf(step.op);
  const checks = isChecksCard(step);
  const state = stateOf(id, step, recipe, report);
  const status = /^(passed|failed)/.test(state) ? report?.steps?.get(id) : undefined;
  const issue = report?.issues.find((each) => each.step === id);
  const error =
    status?.error && (status.error.own || collapsed || step.op === "rule") ? status.error.message : undefined;
  const held = allSteps({ steps: [step] }).length - 1;
  // A step with one simple step inside shares its line with it, as long as neither has more to say.
  const isQuiet =
    state !== "failed" &&
    state !== "unfinished" &&
    !report?.hints.some((hint) => hint.step === id || isInside(hint.step, id));
  const oneLine =
    held === 1 &&
    step.steps?.length === 1 &&
    !collapsed &&
    !near &&
    isQuiet &&
    step.note === undefined &&
    step.steps[0]!.note === undefined &&
    !shapeOf(step.steps[0]);
  const folds = (held > 0 && !oneLine) || shape !== undefined;
  const size = checks ? count(step.branches.length, "check") : shape && count(fieldCount(shape), "field");
  const effect =
    size ?? [status?.effect, collapsed && `${count(held, "step")} inside`].filter(Boolean).join(" · ");
  const showsRows = rows !== undefined && !collapsed;
  // Steps that may be left out, such as those of a check, take no room until the card is open.
  const showsSteps =
    fields.steps &&
    (step.steps?.length ||
      (fields.steps.optional ? step.steps : selected || fields.steps.fallback === undefined));

  const onKeyDown = (event: KeyboardEvent): void => {
    const commands = stepCommands(id, step).flat();
    const command =
      commands.find(({ keys }) => keys && isKeys(event, keys)) ??
      (isKeys(event, "Backspace") ? commands.at(-1) : undefined);
    if (command) command.run();
    else if (isKeys(event, "ArrowDown") || isKeys(event, "ArrowUp")) {
      const cards = [...document.querySelectorAll<HTMLElement>(".card-title")];
      cards[cards.indexOf(button.current!) + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
    } else if (folds && isKeys(event, collapsed ? "ArrowRight" : "ArrowLeft")) toggleCollapsed(step);
    else return;
    event.preventDefault();
  };

  return (
    <li className={`step ${oneLine ? "one-line" : ""}`} data-step={id}>
      <div
        className={`card ${selected ? "selected" : ""}`}
        data-state={state}
        role="group"
        aria-label={`Step ${id}`}
      >
        <div ref={head} className="card-head">
          <button
            ref={button}
            type="button"
            className="card-title"
            title={title}
            aria-expanded={selected}
            onClick={() =>
              selected ? selectStep(undefined) : shape ? chooseRow(id, undefined) : selectStep(id)
            }
            onKeyDown={onKeyDown}
          >
            <StateIcon state={state} />
            <span className="card-op">{checks ? "Checks" : shape ? "Shape" : step.op}</span>
            {step.op !== "scala" && !shape && <StepSummary step={step} />}
            <span className="muted card-effect" title={effect}>
              <span className="cut">{effect}</span>
            </span>
            <span className="card-id muted">{id.replace(/^\w+:/, "")}</span>
          </button>
          {shape && (
            <IconButton
              icon={Code}
              label={`Edit step ${id} as an expression`}
              aria-pressed={!rows}
              onClick={() => {
                setAsText(rows !== undefined);
                if (!rows) return chooseRow(id, undefined);
                stopMapping();
                focusStep(id, "expression");
              }}
            />
          )}
          {folds && (
            <IconButton
              icon={collapsed ? ChevronRight : ChevronDown}
              label={`${collapsed ? "Expand" : "Collapse"} step ${id}`}
              onClick={() => toggleCollapsed(step)}
            />
          )}
          <IconButton
            icon={Ellipsis}
            label={`Actions for step ${id}`}
            {...opensMenu(() =>
              stepCommands(id, step).map((group) =>
                group.map((item) => ({ ...item, keys: item.keys && keyLabel(item.keys) })),
              ),
            )}
          />
        </div>
        {step.note !== undefined && (
          <NoteInput
            label={`Note on step ${id}`}
            className="step-note"
            text={step.note}
            onChange={(note) => setField(id, "note", note)}
          />
        )}
        {step.op === "scala" && !selected && <UntranslatedCode step={step} />}
        {issue && !selected && !showsRows && <p className="card-note warn">{issue.message}</p>}
        {error && !showsRows && (
          <p className={`card-note ${state === "failed" ? "bad" : "muted"}`}>{error}</p>
        )}
        {formWanted && !checks && <StepForm id={id} step={step} />}
        {showsRows && <Mapper id={id} shape={rows} />}
        {checks && !collapsed && <Checks id={id} step={step} List={List} />}
        <HintNotes isFor={(other) => other === id} />
      </div>
      {!collapsed && showsSteps && (
        <div className="nest">
          <List id={innerPipelineId(id)} steps={step.steps ?? []} />
        </div>
      )}
      {!collapsed && !checks && fields.branches && <Branches id={id} step={step} List={List} />}
    </li>
  );
}

function UntranslatedCode({ step }: { step: StepOf<"scala"> }): ReactElement {
  return (
    <div className="card-note">
      <pre className="card-code">{step.code}</pre>
      <span className="muted">
        {[step.line && `Line ${step.line}`, step.reason].filter(Boolean).join(": ")}
      </span>
    </div>
  );
}
