import type { ComponentProps, ReactElement } from "react";
import { isJson } from "../../../engine/recipe/unfinished-values.ts";
import { TextArea, TextInput } from "../../kit/inputs.tsx";
import { useTyped } from "./use-typed.ts";
import { readValueList, spellValueList } from "./value-list.ts";

/** JSON stays JSON, half typed or not. Anything else, such as `box`, is taken as a string. */
export function readValue(text: string): string {
  const startsLikeJson = /^\s*(?:["[{]|-?(?:\d+\.?\d*(?:[eE][-+]?)?)?$)/.test(text);
  const leadingZero = /^0\d/.test(text);
  return isJson(text) || (startsLikeJson && !leadingZero) ? text : JSON.stringify(text);
}

interface ValueInputProps extends Omit<ComponentProps<"textarea">, "value" | "onChange"> {
  readonly value: string;
  onChange(value: string): void;
}

export function ValueInput({ value, onChange, ...rest }: ValueInputProps): ReactElement {
  const [text, type] = useTyped(value, (stored) => stored, readValue, onChange);
  return (
    <div className="value-input">
      <TextArea
        rows={1}
        placeholder={'text, 42, true, null, {"a": 1}'}
        value={text}
        onChange={(event) => type(event.target.value)}
        {...rest}
      />
      {text !== value && <span className="field-note muted">as text</span>}
    </div>
  );
}

interface ValueListInputProps extends Omit<ComponentProps<"input">, "onChange"> {
  readonly values: readonly string[];
  onChange(values: readonly string[]): void;
}

export function ValueListInput({ values, onChange, ...rest }: ValueListInputProps): ReactElement {
  const [text, type] = useTyped(values, spellValueList, readValueList, onChange);
  return (
    <TextInput
      mono
      placeholder="new, paid, 3"
      value={text}
      onChange={(event) => type(event.target.value)}
      {...rest}
    />
  );
}
