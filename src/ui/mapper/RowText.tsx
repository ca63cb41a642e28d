import { useId, useState, type KeyboardEvent, type ReactElement } from "react";
import { TextSyntaxError } from "../../json/paths/parse-path.ts";
import { Button } from "../kit/Button.tsx";
import { CompletingInput } from "../steps/form/CompletingInput.tsx";
import { layOutExpression } from "../steps/form/lay-out-expression.ts";
import { editRow } from "./actions.ts";
import { textBefore } from "./probes.ts";
import { rowAt } from "./shape-edits.ts";
import { readRow, rowExpression, tryParseExpression, type Address, type Row } from "./shape.ts";

interface RowTextProps {
  readonly id: string;
  readonly shape: Row;
  readonly address: Address;
  onClose(): void;
}

/** One row as an expression. The row follows whenever the text can be read. */
export function RowText({ id, shape, address, onClose }: RowTextProps): ReactElement {
  const inputId = useId();
  const row = rowAt(shape, address)!;
  const stored = layOutExpression(rowExpression(row));
  const [typed, setTyped] = useState<{ text: string; stored: string; issue?: string }>();
  // After a change from elsewhere, such as an undo, what was typed is out of date.
  const draft = typed?.stored === stored ? typed : undefined;
  const type = (text: string): void => {
    const parsed = tryParseExpression(text);
    if (parsed instanceof TextSyntaxError) return setTyped({ text, stored, issue: parsed.message });
    setTyped({ text, stored: layOutExpression(parsed) });
    editRow(id, address, ({ name }) => readRow(name, parsed), inputId);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === "Escape") onClose();
  };
  return (
    <div className="row-text" onKeyDown={onKeyDown}>
      <CompletingInput
        step={id}
        field="expression"
        inputId={inputId}
        label={`Expression of ${row.name}`}
        text={draft?.text ?? stored}
        before={textBefore(shape, address)}
        placeholder="qty * price"
        invalid={draft?.issue !== undefined}
        describedBy={undefined}
        size="tall"
        onChange={type}
      />
      <div className="row-text-foot">
        <span className="bad spacer">{draft?.issue}</span>
        <Button small onClick={onClose}>
          {draft?.issue ? "Discard" : "Done"}
        </Button>
      </div>
    </div>
  );
}
