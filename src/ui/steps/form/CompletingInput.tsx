import { useCombobox } from "downshift";
import { useLayoutEffect, useRef, useState, type ReactElement } from "react";
import { count } from "../../../json/printing/preview.ts";
import type { Completions, Suggestion } from "../../../worker/protocol.ts";
import { TextInput } from "../../kit/inputs.tsx";
import { useAnswer } from "../../state/ask.ts";
import { useRun } from "../../state/run.ts";

export interface CompletingInputProps {
  readonly step: string;
  readonly field: string;
  readonly inputId: string;
  readonly label: string;
  readonly text: string;
  readonly placeholder: string | undefined;
  readonly invalid: boolean;
  readonly describedBy: string | undefined;
  /** The path is one that the step makes, so it is no news if nothing is there yet. */
  readonly makes?: boolean;
  /** The field may stay blank, so suggestions come unasked only if the step fails that way. */
  readonly optional?: boolean;
  onChange(text: string): void;
}

function matchNote({ matches, partial }: Completions, makes: boolean): string {
  if (matches === undefined) return "";
  if (matches === 0) return makes ? "new" : "no match";
  return count(matches, "match", "matches") + (partial ? ` in ${partial} seen` : "");
}

/** A path or an expression, completed from the data that reaches its step. */
export function CompletingInput({
  step,
  field,
  inputId,
  label,
  text,
  placeholder,
  invalid,
  describedBy,
  makes = false,
  optional = false,
  onChange,
}: CompletingInputProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const [caret, setCaret] = useState(text.length);
  const [open, setOpen] = useState<boolean | "unasked">(false);
  const fails = useRun(({ report }) => Boolean(report?.steps?.get(step)?.error?.own));
  const caretWish = useRef<number>(undefined);
  const known = useAnswer("complete", [step, field, text, Math.min(caret, text.length)]);
  const completions = known?.answer;
  const word = completions && known.args[2].slice(completions.start, completions.end);
  const offered = completions?.suggestions ?? [];
  const items = offered.length === 1 && offered[0]!.text === word ? [] : [...offered];
  const shown = (open === "unasked" ? !optional || fails : open) && items.length > 0;

  useLayoutEffect(() => {
    if (caretWish.current !== undefined)
      input.current!.setSelectionRange(caretWish.current, caretWish.current);
    caretWish.current = undefined;
  });

  useLayoutEffect(() => {
    if (shown) input.current!.parentElement!.lastElementChild!.scrollIntoView({ block: "nearest" });
  }, [shown]);

  const accept = (suggestion: Suggestion): void => {
    const asked = known!.args[2];
    const start = asked.slice(0, completions!.start) + suggestion.text;
    setCaret((caretWish.current = start.length));
    onChange(start + asked.slice(completions!.end));
  };
  const { getInputProps, getMenuProps, getItemProps, highlightedIndex } = useCombobox<Suggestion>({
    items,
    inputId,
    inputValue: text,
    isOpen: shown,
    selectedItem: null,
    itemToString: (item) => item?.text ?? "",
    onStateChange({ type, isOpen, selectedItem }) {
      const { InputBlur, InputClick } = useCombobox.stateChangeTypes;
      if (selectedItem && type !== InputBlur) accept(selectedItem);
      if (isOpen !== undefined && type !== InputClick) setOpen(isOpen);
    },
  });
  const note = completions ? matchNote(completions, makes) : "";

  return (
    <div className="completing">
      <TextInput
        mono
        {...getInputProps({
          ref: input,
          placeholder,
          "aria-label": label,
          "aria-invalid": invalid,
          "aria-describedby": describedBy,
          onFocus: () => setOpen(text === "" && "unasked"),
          onBlur: () => setOpen(false),
          onKeyDown(event) {
            // The form acts on these keys only when the list has no use for them.
            if (event.key === "Escape" ? shown : event.key === "Enter" && highlightedIndex >= 0)
              event.stopPropagation();
          },
          onSelect: () => setCaret(input.current!.selectionStart ?? 0),
          onChange(event) {
            const { value, selectionStart } = event.currentTarget as HTMLInputElement;
            setCaret(selectionStart ?? 0);
            setOpen(true);
            onChange(value);
          },
        })}
      />
      {note && <span className={`field-note ${note === "no match" ? "warn" : "muted"}`}>{note}</span>}
      <ul className="suggestions" hidden={!shown} {...getMenuProps({ "aria-label": "Suggestions" })}>
        {shown &&
          items.map((item, index) => (
            <li
              key={item.text}
              className={index === highlightedIndex ? "highlighted" : ""}
              {...getItemProps({ item, index })}
            >
              <code className="cut">{item.text}</code>
              <span className="muted suggestion-type">{item.type}</span>
              <code className="cut muted suggestion-sample">{item.sample}</code>
            </li>
          ))}
      </ul>
    </div>
  );
}
