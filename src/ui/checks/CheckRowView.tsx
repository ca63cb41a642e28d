import { Plus, X } from "lucide-react";
import { Fragment, useEffect, useId, useRef, type ReactElement } from "react";
import { isInside, stepAt } from "../../engine/recipe/step-ids.ts";
import { definitionOf, newStep, type Op, type Step } from "../../engine/steps/index.ts";
import { count } from "../../json/printing/preview.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { Select } from "../kit/inputs.tsx";
import { opensMenu, type MenuGroups } from "../kit/menu.tsx";
import { useRun } from "../state/run.ts";
import { editStep } from "../state/step-actions.ts";
import { useView } from "../state/view.ts";
import { useWork } from "../state/work.ts";
import { FieldInput } from "../steps/form/FieldInput.tsx";
import { HintNotes } from "../steps/HintNote.tsx";
import { StateIcon, stateOf } from "../steps/status.tsx";
import { typedPath } from "../steps/summary.ts";
import { readRow, rowStep, RULE_OPS, type CheckedType, type CheckRow } from "./check-rows.ts";

const NUMBERS: readonly CheckedType[] = ["number", "int", "long"];

/** How a rule reads in a row, and the types that it is for. One that is not named here has its title, and suits all. */
const RULES: { readonly [O in Op]?: readonly [label: string, types?: readonly CheckedType[]] } = {
  min: ["at least", NUMBERS],
  max: ["at most", NUMBERS],
  minLength: ["length at least", ["string"]],
  maxLength: ["length at most", ["string"]],
  pattern: ["matches", ["string"]],
  email: ["is an email address", ["string"]],
  itemCount: ["number of items", ["array"]],
  oneOf: ["is one of", ["string", "boolean", ...NUMBERS]],
};

function ruleLabel(op: Op): string {
  return RULES[op]?.[0] ?? definitionOf(op).title.toLowerCase();
}

const TYPES = [
  ["", "any type"] as const,
  ...Object.keys(definitionOf("expect").fields.type!.options!).map((type) => [type, type] as const),
];

interface CheckRowViewProps {
  readonly id: string;
  readonly step: Step;
  readonly row: CheckRow;
  readonly ruleIds: readonly string[];
  onRemove(): void;
}

/** One field of a Checks card: its path, type and rules, and how it fared. */
export function CheckRowView({ id, step, row, ruleIds, onRemove }: CheckRowViewProps): ReactElement {
  const prefix = useId();
  const element = useRef<HTMLDivElement>(null);
  const recipe = useWork((state) => state.work.recipe);
  const report = useRun((state) => state.report);
  const isMine = (other: string | undefined): boolean => other === id || isInside(other ?? "", id);
  const selected = useView((state) => isMine(state.selected));
  const wish = useView(({ focus }) => (isMine(focus?.step) ? focus : undefined));
  useEffect(() => {
    if (selected) element.current!.scrollIntoView({ block: "nearest" });
  }, [selected]);
  useEffect(() => {
    if (!wish) return;
    const field = document.getElementById(`${prefix}${wish.step}${wish.field}`);
    (field ?? element.current!.querySelector<HTMLElement>(".check-add"))!.focus();
    if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) field.select();
    useView.setState({ focus: undefined });
  }, [wish, prefix]);

  const name = typedPath(row.path) || "a field";
  const state = stateOf(id, step, recipe, report);
  const issues = report?.issues.filter((issue) => isMine(issue.step)) ?? [];
  const status = state === "failed" ? report?.steps?.get(id) : undefined;
  const failures = [...(report?.steps ?? [])].reduce(
    (sum, [inner, { failures, error }]) => sum + (isMine(inner) && error?.own ? failures : 0),
    0,
  );
  const change = (fields: Partial<CheckRow>): void => editStep(id, () => rowStep({ ...row, ...fields }));
  const addRule = (op: Op): void => {
    const next = rowStep({ ...row, rules: [...row.rules, newStep(op)] });
    editStep(id, () => next);
    const field = Object.keys(definitionOf(op).fields)[0];
    useView.setState({ focus: { step: readRow([next], id)!.ruleIds.at(-1)!, field } });
  };
  const ruleMenu = (): MenuGroups => [
    RULE_OPS.filter((op) => !row.type || (RULES[op]?.[1]?.includes(row.type) ?? true)).map((op) => ({
      label: ruleLabel(op),
      run: () => addRule(op),
    })),
  ];
  const input = (owner: string, field: string, label: string): ReactElement => {
    const ownerStep = stepAt(recipe, owner)!;
    return (
      <>
        <label className="visually-hidden" htmlFor={prefix + owner + field}>
          {label}
        </label>
        <FieldInput
          id={owner}
          step={ownerStep}
          name={field}
          field={definitionOf(ownerStep.op).fields[field]!}
          inputId={prefix + owner + field}
          issues={issues.filter((issue) => issue.step === owner && issue.field === field)}
          describedBy={undefined}
        />
      </>
    );
  };

  return (
    <div
      ref={element}
      className={`row ${selected ? "selected" : ""}`}
      role="group"
      aria-label={`Check of ${name}`}
    >
      <div className="row-line">
        <StateIcon state={state} />
        <div className="check-path">{input(id, "path", "Path")}</div>
        <Select
          className="check-type"
          aria-label="Type"
          value={row.type ?? ""}
          options={TYPES}
          onChange={(type) => change({ type: (type || undefined) as CheckedType | undefined })}
        />
        <Button
          small
          variant="quiet"
          className="check-required muted"
          title={row.required ? "Let it be missing or null" : "Require it"}
          onClick={() => change({ required: !row.required })}
        >
          {row.required ? "required" : "optional"}
        </Button>
        <Button small variant="quiet" className="check-add" icon={Plus} {...opensMenu(ruleMenu)}>
          Rule
        </Button>
        <IconButton icon={X} label={`Remove the check of ${name}`} onClick={onRemove} />
      </div>
      {row.rules.length > 0 && (
        <div className="check-rules">
          {row.rules.map(({ op }, index) => {
            const fields = Object.entries(definitionOf(op).fields);
            const failed = status && report?.steps?.get(ruleIds[index]!)?.failures;
            return (
              <div key={index} className={`chip ${failed ? "failed" : ""}`}>
                <span>{ruleLabel(op)}</span>
                {fields.map(([field, { label }]) => (
                  <Fragment key={field}>
                    {fields.length > 1 && <span aria-hidden>{label.toLowerCase()}</span>}
                    {input(ruleIds[index]!, field, fields.length > 1 ? label : ruleLabel(op))}
                  </Fragment>
                ))}
                <IconButton
                  icon={X}
                  label={`Remove the rule ${ruleLabel(op)}`}
                  onClick={() => change({ rules: row.rules.toSpliced(index, 1) })}
                />
              </div>
            );
          })}
        </div>
      )}
      {issues[0] && row.path !== "" && <p className="row-note warn">{issues[0].message}</p>}
      {status?.error && (
        <p className="row-note bad">
          {status.error.message}
          {failures > 1 && <span className="muted"> and {count(failures - 1, "more error")}</span>}
        </p>
      )}
      <HintNotes isFor={isMine} />
    </div>
  );
}
