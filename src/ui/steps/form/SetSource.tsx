import type { ReactElement } from "react";
import { withFields, type StepOf } from "../../../engine/steps/index.ts";
import { Select } from "../../kit/inputs.tsx";
import { editStep } from "../../state/step-actions.ts";

const SOURCES = [
  ["expression", "A field, or an expression"],
  ["value", "A constant"],
  ["steps", "The result of steps"],
] as const;

type Source = (typeof SOURCES)[number][0];

/** Which of its fields a `set` takes its value from. The form shows only that one. */
export function sourceOfSet({ value, expression }: StepOf<"set">): Source {
  return expression !== undefined ? "expression" : value !== undefined ? "value" : "steps";
}

export function SetSource({
  id,
  step,
  inputId,
}: {
  id: string;
  step: StepOf<"set">;
  inputId: string;
}): ReactElement {
  const choose = (source: Source): void => {
    const { steps = [], value, expression, ...rest } = step;
    const text = expression ?? value ?? "";
    const fields = {
      expression: { expression: text },
      value: { value: "null" },
      steps: { steps: text === "" ? steps : [{ op: "compute", expression: text }, ...steps] },
    }[source];
    editStep(id, () => withFields({ ...rest, ...(steps.length > 0 && { steps }) }, fields));
  };
  return (
    <>
      <label htmlFor={inputId}>To</label>
      <Select id={inputId} value={sourceOfSet(step)} options={SOURCES} onChange={choose} />
    </>
  );
}
