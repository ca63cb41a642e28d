import { Check, ChevronDown } from "lucide-react";
import type { ComponentProps, ReactElement, ReactNode } from "react";

const VERBATIM = {
  spellCheck: false,
  autoComplete: "off",
  autoCapitalize: "off",
  autoCorrect: "off",
} as const;

export function TextInput({
  mono,
  className = "",
  ...rest
}: ComponentProps<"input"> & { mono?: boolean }): ReactElement {
  return <input type="text" className={`input ${mono ? "mono" : ""} ${className}`} {...VERBATIM} {...rest} />;
}

export function TextArea({ className = "", ...rest }: ComponentProps<"textarea">): ReactElement {
  return <textarea className={`input mono ${className}`} {...VERBATIM} {...rest} />;
}

interface SelectProps<Value extends string> extends Omit<ComponentProps<"select">, "value" | "onChange"> {
  readonly value: Value;
  /** Each value with its label. */
  readonly options: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
}

export function Select<Value extends string>({
  options,
  onChange,
  className = "",
  ...rest
}: SelectProps<Value>): ReactElement {
  return (
    <span className={`select ${className}`}>
      <select className="input" onChange={(event) => onChange(event.target.value as Value)} {...rest}>
        {options.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown aria-hidden />
    </span>
  );
}

interface CheckboxProps {
  readonly checked: boolean;
  readonly disabled?: boolean;
  readonly children: ReactNode;
  onChange(checked: boolean): void;
}

export function Checkbox({ checked, disabled, onChange, children }: CheckboxProps): ReactElement {
  return (
    <label className="checkbox">
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {checked && <Check aria-hidden strokeWidth={3} />}
      {children}
    </label>
  );
}
