import type { ReactElement } from "react";
import { TextArea } from "../kit/inputs.tsx";

interface NoteInputProps {
  readonly label: string;
  readonly className: string;
  /** It is empty only while it is being written. */
  readonly text: string;
  /** Nothing means that it is gone. */
  onChange(text: string | undefined): void;
}

/** Words about a step or a recipe, which read as plain text until they are clicked. */
export function NoteInput({ label, className, text, onChange }: NoteInputProps): ReactElement {
  return (
    <TextArea
      rows={1}
      className={`note-input ${className}`}
      aria-label={label}
      placeholder={label}
      autoFocus={text === ""}
      value={text}
      onChange={(event) => onChange(event.target.value)}
      onBlur={() => text === "" && onChange(undefined)}
    />
  );
}
