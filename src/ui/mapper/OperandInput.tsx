import { useCombobox } from "downshift";
import { useState, type ChangeEvent, type ReactElement } from "react";
import { printExpression } from "../../engine/expression/print.ts";
import { quotedText, type Expression } from "../../engine/expression/tree.ts";
import { TextInput } from "../kit/inputs.tsx";
import { SuggestionList } from "../steps/form/SuggestionList.tsx";
import { choicesFor, type Choice, type Question } from "./choices.ts";

interface OperandInputProps {
  /** Nothing if it is still to be chosen. */
  readonly operand: Expression | undefined;
  readonly label: string;
  readonly question: Omit<Question, "typed" | "isText">;
  /** @param stays the keyboard is still here, and needs a place to go */
  onDone(value: Choice["value"] | undefined, stays: boolean): void;
}

/** Chooses an operand: a field from the suggestions, a text or number, or an expression. */
export function OperandInput({ operand, label, question, onDone }: OperandInputProps): ReactElement {
  const text = operand && quotedText(operand);
  const [typed, setTyped] = useState<string>();
  const [focused, setFocused] = useState(true);
  const [moved, setMoved] = useState<number>();
  const { choices, issue } = choicesFor({ ...question, typed, isText: text !== undefined });
  // Enter leaves an operand as it is until something is typed, and never takes a broken expression for a text.
  const highlighted = moved ?? (issue || (operand && typed === undefined) ? -1 : 0);
  const shown = focused && choices.length > 0;
  const value = typed ?? text ?? (operand ? printExpression(operand) : "");
  const { getInputProps, getMenuProps, getItemProps } = useCombobox<Choice>({
    items: choices,
    inputValue: value,
    isOpen: shown,
    highlightedIndex: highlighted,
    selectedItem: null,
    onStateChange({ type, highlightedIndex = -1, selectedItem }) {
      const { InputBlur, InputKeyDownArrowDown, InputKeyDownArrowUp } = useCombobox.stateChangeTypes;
      if (selectedItem && type !== InputBlur) onDone(selectedItem.value, true);
      else if (type === InputKeyDownArrowDown || type === InputKeyDownArrowUp) setMoved(highlightedIndex);
    },
  });

  return (
    <span className="operand-input">
      <TextInput
        mono
        autoFocus
        {...getInputProps({
          "aria-label": label,
          "aria-invalid": issue !== undefined,
          placeholder: question.listsOnly ? "a list" : "field, text or number",
          onFocus(event) {
            setFocused(true);
            (event.target as HTMLInputElement).select();
          },
          onChange(event: ChangeEvent) {
            setTyped((event.currentTarget as HTMLInputElement).value);
            setMoved(undefined);
          },
          onKeyDown(event) {
            if (event.key !== "Escape" && (event.key !== "Enter" || issue || choices[highlighted])) return;
            event.preventDefault();
            onDone(undefined, true);
          },
          onBlur({ relatedTarget }) {
            setFocused(false);
            // A click in the Input pane is how a field is chosen, so the operand goes on waiting.
            if (issue || (relatedTarget as Element | null)?.closest(".pane[aria-label=Input]")) return;
            onDone(
              typed === undefined || (typed === "" && text === undefined) ? undefined : choices[0]?.value,
              false,
            );
          },
        })}
      />
      <SuggestionList
        items={shown ? choices : []}
        highlighted={highlighted}
        getMenuProps={getMenuProps}
        getItemProps={getItemProps}
      />
      {issue && <span className="operand-issue bad">{issue}</span>}
    </span>
  );
}
