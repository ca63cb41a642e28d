import { Plus, X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Field, FieldValue } from "../../../engine/declaration/fields.ts";
import type { RecipeIssue, Step } from "../../../engine/recipe/recipe.ts";
import { normalPath, tryParsePath } from "../../../json/paths/parse-path.ts";
import { Button, IconButton } from "../../kit/Button.tsx";
import { Checkbox, Select, TextArea, TextInput } from "../../kit/inputs.tsx";
import { setField } from "../../state/step-actions.ts";
import { useWork } from "../../state/work.ts";
import { typedPath } from "../summary.ts";
import { CompletingInput, type CompletingInputProps } from "./CompletingInput.tsx";
import { ExpressionInput, SortKeyInput } from "./ExpressionInput.tsx";
import { PHRASEBOOKS } from "./phrases.ts";
import { useTyped } from "./use-typed.ts";
import { ValueInput, ValueListInput } from "./ValueInput.tsx";
import { fieldValue, type Op } from "../../../engine/steps/index.ts";

export interface FieldInputProps {
  readonly id: string;
  readonly step: Step;
  readonly name: string;
  readonly field: Field;
  readonly inputId: string;
  readonly issues: readonly RecipeIssue[];
  readonly describedBy: string | undefined;
}

/** Steps whose last path names a place to write to. */
const MAKERS: readonly Op[] = ["set", "default", "put", "copyFrom", "rename"];

/** The control for one field, by its kind. */
export function FieldInput({
  id,
  step,
  name,
  field,
  inputId,
  issues,
  describedBy,
}: FieldInputProps): ReactElement | null {
  const rules = useWork((state) => state.work.recipe.rules);
  const value = fieldValue(step, name) ?? field.fallback;
  const text = String(value ?? "");
  const change = (next: FieldValue | undefined): void => setField(id, name, next);
  const invalid = issues.length > 0 && text !== "";
  const common = { id: inputId, "aria-invalid": invalid, "aria-describedby": describedBy };
  const completing = {
    step: id,
    field: name,
    inputId,
    label: field.label,
    invalid,
    describedBy,
    placeholder: field.placeholder,
  };
  const fallback = field.fallback === undefined ? undefined : String(field.fallback);

  switch (field.kind) {
    case "path":
      return (
        <PathInput
          {...completing}
          stored={text}
          fallback={fallback}
          makes={MAKERS.includes(step.op) && name !== "from"}
          onChange={change}
        />
      );
    case "paths":
    case "texts":
      return (
        <ListInput items={value as readonly string[]} label={field.label} inputId={inputId} onChange={change}>
          {(item, index, label, changeItem) =>
            field.kind === "texts" ? (
              <TextInput
                mono
                id={`${inputId}${index || ""}`}
                aria-label={label}
                value={item}
                onChange={(event) => changeItem(event.target.value)}
              />
            ) : (
              <PathInput
                {...completing}
                inputId={`${inputId}${index || ""}`}
                label={label}
                invalid={item !== "" && issues.some((issue) => (issue.item ?? index) === index)}
                stored={item}
                onChange={changeItem}
              />
            )
          }
        </ListInput>
      );
    case "expression":
      return (
        <ExpressionInput
          {...completing}
          hasPhrases={name in (PHRASEBOOKS[step.op] ?? {})}
          stored={text}
          onChange={change}
        />
      );
    case "sortKeys":
      return (
        <ListInput items={value as readonly string[]} label={field.label} inputId={inputId} onChange={change}>
          {(item, index, label, changeItem) => (
            <SortKeyInput
              {...completing}
              inputId={`${inputId}${index || ""}`}
              label={label}
              invalid={item !== "" && issues.some((issue) => issue.item === index)}
              stored={item}
              onChange={changeItem}
            />
          )}
        </ListInput>
      );
    case "values":
      return <ValueListInput {...common} values={value as readonly string[]} onChange={change} />;
    case "value":
      return <ValueInput {...common} value={text} onChange={change} />;
    case "count":
      return (
        <CountInput
          {...common}
          stored={value as number | undefined}
          optional={field.optional}
          onChange={change}
        />
      );
    case "text":
    case "regex":
      if (step.op === "date") {
        const changeText = (typed: string): void =>
          change(typed === "" && field.optional ? undefined : typed);
        return <CompletingInput {...completing} text={text} onChange={changeText} />;
      }
      if (name === "code")
        return <TextArea {...common} value={text} onChange={(event) => change(event.target.value)} />;
      return (
        <TextInput
          mono
          {...common}
          placeholder={field.placeholder}
          value={text}
          onChange={(event) => change(event.target.value)}
        />
      );
    case "choice":
      return <Select {...common} value={text} options={Object.entries(field.options!)} onChange={change} />;
    case "rule":
      return (
        <Select
          {...common}
          value={text}
          options={[...new Set([text, ...(rules ?? []).map((rule) => rule.name)])].map((each) => [
            each,
            each,
          ])}
          onChange={change}
        />
      );
    case "flag":
      return (
        <Checkbox checked={value === true} onChange={change}>
          {field.label}
        </Checkbox>
      );
    case "steps":
    case "branches":
      return null;
  }
}

interface PathInputProps extends Omit<CompletingInputProps, "text"> {
  readonly stored: string;
  /** What a blank field means. */
  readonly fallback?: string;
}

/** An apostrophe that is typed into a last, quoted key belongs to the key. */
function readPath(typed: string): string {
  const mended = typed.replace(/(?<=\[')(?!.*\[').*(?='\]$)/, (key) => key.replace(/\\?'/g, "\\'"));
  return normalPath(tryParsePath(typed) || !tryParsePath(mended) ? typed : mended);
}

function PathInput({ stored, fallback, onChange, ...rest }: PathInputProps): ReactElement {
  const [text, type] = useTyped(
    stored,
    (path) => (path === fallback ? "" : typedPath(path)),
    (typed) => (typed === "" ? (fallback ?? "") : readPath(typed)),
    onChange,
  );
  return (
    <CompletingInput
      {...rest}
      optional={fallback !== undefined}
      placeholder={fallback ? "the whole value" : "user.name"}
      text={text}
      onChange={type}
    />
  );
}

interface CountInputProps {
  readonly stored: number | undefined;
  readonly optional: boolean | undefined;
  onChange(count: number | undefined): void;
}

function CountInput({ stored, optional, onChange, ...rest }: CountInputProps): ReactElement {
  // -1 stands for text that is no count, and makes the engine say what is wanted.
  const read = (typed: string): number | undefined =>
    /^\d{1,10}$/.test(typed) ? Number(typed) : optional && typed === "" ? undefined : -1;
  const [text, type] = useTyped(
    stored,
    (count) => (count === undefined || count < 0 ? "" : String(count)),
    read,
    onChange,
  );
  return (
    <TextInput
      mono
      inputMode="numeric"
      value={text}
      onChange={(event) => type(event.target.value)}
      {...rest}
    />
  );
}

interface ListInputProps {
  readonly items: readonly string[];
  readonly label: string;
  readonly inputId: string;
  children(item: string, index: number, label: string, change: (item: string) => void): ReactNode;
  onChange(items: readonly string[]): void;
}

function ListInput({ items, label, inputId, children, onChange }: ListInputProps): ReactElement {
  const focusItem = (index: number): unknown =>
    setTimeout(() => document.getElementById(`${inputId}${Math.max(0, index) || ""}`)?.focus());
  return (
    <div className="list-input">
      {items.map((item, index) => (
        <div key={index} className="list-item">
          {children(item, index, index === 0 ? label : `${label} ${index + 1}`, (next) =>
            onChange(items.with(index, next)),
          )}
          <IconButton
            icon={X}
            label={`Remove entry ${index + 1}`}
            onClick={() => {
              onChange(items.toSpliced(index, 1));
              focusItem(index - 1);
            }}
          />
        </div>
      ))}
      <Button
        small
        variant="quiet"
        icon={Plus}
        id={items.length === 0 ? inputId : undefined}
        onClick={() => {
          onChange([...items, ""]);
          focusItem(items.length);
        }}
      >
        {items.length === 0 ? "Add one" : "Add another"}
      </Button>
    </div>
  );
}
