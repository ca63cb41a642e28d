import { useCombobox } from "downshift";
import { Maximize2 } from "lucide-react";
import {
  useLayoutEffect,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactElement,
  type SyntheticEvent,
} from "react";
import { isFunctionName } from "../../../engine/expression/functions/index.ts";
import { count } from "../../../json/printing/preview.ts";
import { caretContext } from "../../../worker/caret-context.ts";
import type { Completions, Suggestion } from "../../../worker/protocol.ts";
import { IconButton } from "../../kit/Button.tsx";
import { highlight } from "../../kit/highlight.tsx";
import { TextArea, TextInput } from "../../kit/inputs.tsx";
import { useAnswer } from "../../state/ask.ts";
import { useRun } from "../../state/run.ts";
import { FunctionHelp } from "./FunctionHelp.tsx";
import { SuggestionList } from "./SuggestionList.tsx";

export interface CompletingInputProps {
  readonly step: string;
  readonly field: string;
  readonly inputId: string;
  readonly label: string;
  readonly text: string;
  /** Of an expression that is part of a larger one: the text that leads up to it. */
  readonly before?: string;
  /** Of an expression: how it starts out. A path has none, and stays one line. */
  readonly size?: "line" | "tall";
  readonly placeholder: string | undefined;
  readonly invalid: boolean;
  readonly describedBy: string | undefined;
  /** The path is one that the step makes, so it is no news if nothing is there yet. */
  readonly makes?: boolean;
  /** The field may stay blank, so suggestions come unasked only if the step fails that way. */
  readonly optional?: boolean;
  /** Lists to choose from stand under the field, and suggestions that come unasked would cover them. */
  readonly hasPhrases?: boolean;
  onChange(text: string): void;
}

function matchNote({ matches, partial }: Completions, makes: boolean): string {
  if (matches === undefined) return "";
  if (matches === 0) return makes ? "new" : "no match";
  return count(matches, "match", "matches") + (partial ? ` in ${partial} seen` : "");
}

/** An expression that is longer than this does not fit a line of a form. */
const LONGEST_LINE = 44;
const LINE_HEIGHT = 20;

/** A path or an expression, completed from the data that reaches its step. An expression grows into an editor. */
export function CompletingInput(props: CompletingInputProps): ReactElement {
  const {
    step,
    field,
    inputId,
    label,
    text,
    before = "",
    size,
    makes = false,
    optional = false,
    onChange,
  } = props;
  const input = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const caretMark = useRef<HTMLSpanElement>(null);
  const [caret, setCaret] = useState(text.length);
  const [open, setOpen] = useState<boolean | "unasked">(false);
  const [grown, setGrown] = useState(size === "tall");
  const [listTop, setListTop] = useState<number>();
  const fails = useRun(({ report }) => Boolean(report?.steps?.get(step)?.error?.own));
  const caretWish = useRef(size === "tall" ? text.length : undefined);
  if (size && !grown && (text.length > LONGEST_LINE || text.includes("\n"))) setGrown(true);

  // A field that starts out as `$`, selected, is as good as blank.
  const typed = text === "$" && caret === 0 ? "" : text;
  const known = useAnswer("complete", [
    step,
    field,
    before + typed,
    before.length + Math.min(caret, typed.length),
  ]);
  const completions = known?.answer;
  const word = completions && known.args[2].slice(completions.start, completions.end);
  const offered = completions?.suggestions ?? [];
  const wanted = open === "unasked" ? !optional || fails : open;
  const items = !wanted || (offered.length === 1 && offered[0]!.text === word) ? [] : [...offered];
  const shown = items.length > 0;

  // The field is another element once it has grown, so it is given the focus as well as the caret.
  useLayoutEffect(() => {
    if (caretWish.current === undefined) return;
    input.current!.focus();
    input.current!.setSelectionRange(caretWish.current, caretWish.current);
    caretWish.current = undefined;
  });
  useLayoutEffect(
    () => setListTop(caretMark.current ? caretMark.current.offsetTop + LINE_HEIGHT : undefined),
    [caret, text, grown],
  );

  const change = (start: string, rest: string): void => {
    setCaret((caretWish.current = start.length));
    onChange(start + rest);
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
      if (selectedItem && type !== InputBlur) {
        const asked = known!.args[2];
        change(
          asked.slice(before.length, completions!.start) + selectedItem.text,
          asked.slice(completions!.end),
        );
      }
      if (isOpen !== undefined && type !== InputClick) setOpen(isOpen);
    },
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    const isTaken = event.key === "Escape" ? shown : event.key === "Enter" && highlightedIndex >= 0;
    const isNewLine =
      event.key === "Enter" && !isTaken && size && (event.shiftKey || /^\s*[[{]|\n/.test(grown ? text : ""));
    // The form acts on these keys only when the field has no use for them.
    if (isTaken || isNewLine) event.stopPropagation();
    // Without a list, the arrows of an editor move the caret.
    if (grown && !isTaken && !(shown && /^Arrow(Up|Down)$/.test(event.key)))
      Object.assign(event, { preventDownshiftDefault: true });
    if (isNewLine) {
      const start = text.slice(0, input.current!.selectionStart);
      const indent =
        /^ */.exec(start.slice(start.lastIndexOf("\n") + 1))![0] + (/[[{(]$/.test(start) ? "  " : "");
      change(`${start}\n${indent}`, text.slice(input.current!.selectionEnd));
      setOpen(false);
    } else if (event.key === " " && event.ctrlKey) setOpen(true);
    else return;
    event.preventDefault();
  };
  const inputProps = getInputProps({
    ref: input,
    placeholder: props.placeholder,
    "aria-label": label,
    "aria-invalid": props.invalid,
    "aria-describedby": props.describedBy,
    onFocus: () => setOpen((old) => old || (/^\$?$/.test(text) && !props.hasPhrases && "unasked")),
    onBlur: () => setOpen(false),
    onKeyDown,
    onSelect: () => setCaret(input.current!.selectionStart),
    onChange(event: SyntheticEvent) {
      const { value, selectionStart } = event.currentTarget as HTMLTextAreaElement;
      if (!grown && size && value.length > LONGEST_LINE) caretWish.current = selectionStart;
      setCaret(selectionStart);
      // Where a word may start, a list would be in the way of the arrow keys; it comes when it is asked for.
      setOpen(!size || value === "" || /[\p{L}\p{N}_$.]/u.test(value[selectionStart - 1] ?? ""));
      onChange(value);
    },
  });
  const note = completions ? matchNote(completions, makes) : "";
  const list = (
    <SuggestionList
      items={items}
      highlighted={highlightedIndex}
      top={listTop}
      getMenuProps={getMenuProps}
      getItemProps={getItemProps}
    />
  );

  if (grown) {
    const suggested = items[highlightedIndex]?.text.slice(0, -1) ?? "";
    return (
      <>
        <div className="completing expression-editor">
          {/* The text area is transparent. This copy under it gives it its colours and its height. */}
          <pre aria-hidden>{highlight(`${text}\n`, "expression")}</pre>
          <pre aria-hidden className="caret-finder">
            {text.slice(0, caret)}
            <span ref={caretMark} />
          </pre>
          <TextArea
            {...(inputProps as ComponentProps<"textarea">)}
            role={undefined}
            aria-expanded={undefined}
          />
          {list}
        </div>
        <FunctionHelp
          name={isFunctionName(suggested) ? suggested : caretContext(text.slice(0, caret)).call}
        />
      </>
    );
  }
  const grow = (): void => {
    caretWish.current = caret;
    setGrown(true);
  };
  return (
    <div className="completing">
      <TextInput mono {...inputProps} />
      {note && <span className={`field-note ${note === "no match" ? "warn" : "muted"}`}>{note}</span>}
      {size && <IconButton icon={Maximize2} label={`Open an editor for ${label}`} onClick={grow} />}
      {list}
    </div>
  );
}
