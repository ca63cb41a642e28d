import { create } from "zustand";
import type { Path } from "../../json/paths/path.ts";
import { selectStep, useView } from "../state/view.ts";
import type { OperandAt } from "./chain.ts";
import type { Address } from "./shape.ts";

/** Where the user is in a mapper. None of it is stored or undone. */
interface Mapping {
  /** The step whose rows are being worked on. */
  readonly step: string | undefined;
  readonly row: Address | undefined;
  /** The operand of that row that is being typed in, or waits for a click on a field. */
  readonly operand: OperandAt | undefined;
  /** The control of that row that the keyboard should go to. */
  readonly focus: "name" | "convert" | undefined;
  /** The Input pane keeps to its text, and does not list the fields. */
  readonly asText: boolean;
  /** Where the chosen row's values are in the result. */
  readonly inResult: Path | undefined;
}

const NOWHERE = { step: undefined, row: undefined, operand: undefined, focus: undefined };

export const useMapping = create<Mapping>(() => ({ ...NOWHERE, asText: false, inResult: undefined }));

export function chooseRow(
  step: string,
  row: Address | undefined,
  then: Partial<Pick<Mapping, "operand" | "focus">> = {},
): void {
  selectStep(step);
  useMapping.setState({ ...NOWHERE, step, row, ...then });
}

export function stopMapping(): void {
  useMapping.setState(NOWHERE);
}

useView.subscribe(({ selected, spot, asText }, before) => {
  // Going to an error needs the input's text.
  if (selected !== before.selected || asText || (spot !== before.spot && spot?.takeFocus)) stopMapping();
});
