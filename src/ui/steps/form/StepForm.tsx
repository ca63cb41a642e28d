import { Fragment, useEffect, useId, type KeyboardEvent, type ReactElement } from "react";
import type { RecipeIssue, Step } from "../../../engine/recipe/recipe.ts";
import { definitionOf, fieldValue } from "../../../engine/steps/index.ts";
import { useRun } from "../../state/run.ts";
import { leaveForm, setField } from "../../state/step-actions.ts";
import { selectStep, useView } from "../../state/view.ts";
import { isFormField } from "../summary.ts";
import { FieldInput } from "./FieldInput.tsx";
import { PhraseInputs } from "./PhraseInputs.tsx";
import { PHRASEBOOKS } from "./phrases.ts";
import { SetSource, sourceOfSet } from "./SetSource.tsx";

/** Selects what is most likely to be typed over: the last key of a path, nothing of a long expression, or else everything. */
function focusField(element: HTMLElement, isPath: boolean): void {
  element.focus();
  if (!(element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement)) return;
  if (element.closest(".expression-editor"))
    return element.setSelectionRange(element.value.length, element.value.length);
  const last = isPath ? /(?<=\[')(?:[^'\\]|\\.)*(?='\]$)|[^.\]]+$/.exec(element.value) : null;
  element.setSelectionRange(last?.index ?? 0, last ? last.index + last[0].length : element.value.length);
}

/** The fields of a step, made from its declaration. */
export default function StepForm({ id, step }: { id: string; step: Step }): ReactElement {
  const prefix = useId();
  const report = useRun((state) => state.report);
  const wanted = useView(({ focus }) => (focus?.step === id ? focus.field : undefined));
  const { help, fields, inPlace } = definitionOf(step.op);
  const isUnused = (name: string): boolean =>
    step.op === "set" && name !== "path" && name !== sourceOfSet(step);
  const shown = Object.entries(fields).filter(([name, field]) => isFormField(field, step) && !isUnused(name));
  const issues = report?.issues.filter((issue) => issue.step === id) ?? [];

  useEffect(() => {
    if (wanted === undefined) return;
    const element = document.getElementById(prefix + wanted);
    if (element) focusField(element, fields[wanted]?.kind === "path");
    useView.setState({ focus: element ? undefined : { step: id } });
  }, [wanted, prefix, fields, id]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const { target } = event;
    const isOneLine =
      target instanceof HTMLInputElement ||
      (target instanceof HTMLTextAreaElement && !/^\s*[[{]|\n/.test(target.value));
    if (event.key === "Escape") selectStep(undefined);
    else if (event.key !== "Enter" || event.shiftKey || !isOneLine) return;
    event.preventDefault();
    const controls = [
      ...event.currentTarget.querySelectorAll<HTMLInputElement>("input[type=text], textarea"),
    ];
    // Saying where a step works is only the start, so Enter goes on from there even to a field that is filled in.
    const saysWhere = inPlace && (target as HTMLElement).id === `${prefix}path`;
    const next =
      event.key === "Enter" &&
      controls
        .slice(controls.indexOf(target as HTMLInputElement) + 1)
        .find((each) => (saysWhere || /^(null|\{\}|\$)?$/.test(each.value)) && !each.closest(".phrases"));
    if (next) focusField(next, false);
    else if (event.key === "Enter") leaveForm(id);
    else useView.setState({ focus: { step: id } });
  };

  return (
    <div className="step-form" onKeyDown={onKeyDown}>
      <p className="muted step-help">{help}</p>
      {shown.map(([name, field]) => {
        const own = issues.filter((issue) => issue.field === name);
        const inputId = prefix + name;
        const book = PHRASEBOOKS[step.op]?.[name];
        return (
          <Fragment key={name}>
            {field.kind === "flag" ? <span /> : <label htmlFor={inputId}>{field.label}</label>}
            <div>
              <FieldInput
                id={id}
                step={step}
                name={name}
                field={field}
                inputId={inputId}
                issues={own}
                describedBy={own[0] && `${inputId}-fault`}
              />
              {own[0] && <FieldIssue id={`${inputId}-fault`} issue={own[0]} step={step} />}
              {book && (
                <PhraseInputs
                  step={id}
                  field={name}
                  book={book}
                  text={String(fieldValue(step, name) ?? field.fallback)}
                  onChange={(text) => setField(id, name, text)}
                />
              )}
            </div>
            {step.op === "set" && name === "path" && (
              <SetSource id={id} step={step} inputId={`${prefix}source`} />
            )}
          </Fragment>
        );
      })}
      {issues
        .filter((issue) => !shown.some(([name]) => name === issue.field))
        .map((issue, index) => (
          <p key={index} className="bad step-help">
            {issue.message}
          </p>
        ))}
    </div>
  );
}

function FieldIssue({
  id,
  issue,
  step,
}: {
  id: string;
  issue: RecipeIssue;
  step: Step;
}): ReactElement | null {
  const stored = fieldValue(step, issue.field!);
  const text = String(Array.isArray(stored) ? (stored[issue.item ?? 0] ?? "") : (stored ?? ""));
  // A blank field is plainly waiting to be filled in.
  if (text === "")
    return (
      <span id={id} className="visually-hidden">
        {issue.message}
      </span>
    );
  const at = issue.offset;
  return (
    <p id={id} className="field-fault bad">
      {at !== undefined && (
        <code>
          {text.slice(Math.max(0, at - 24), at).replace(/\s+/g, " ")}
          <mark>{text[at]?.trim() || " "}</mark>
          {text.slice(at + 1, at + 10).replace(/\s+/g, " ")}
        </code>
      )}
      {issue.message}
    </p>
  );
}
