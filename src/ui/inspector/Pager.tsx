import { ChevronLeft, ChevronRight } from "lucide-react";
import { useState, type ReactElement } from "react";
import { grouped } from "../../json/printing/preview.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { TextInput } from "../kit/inputs.tsx";

interface PagerProps {
  readonly index: number;
  readonly length: number;
  readonly nextFailure: number | undefined;
  onChange(index: number): void;
}

/** Steps through items, which it counts from 1. It goes round at both ends. */
export function Pager({ index, length, nextFailure, onChange }: PagerProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const type = (text: string): void => {
    setTyped(text);
    if (/^[1-9]\d*$/.test(text)) onChange(Math.min(Number(text), length) - 1);
  };
  return (
    <div className="pager">
      <IconButton
        icon={ChevronLeft}
        label="Previous item"
        onClick={() => onChange((index + length - 1) % length)}
      />
      <TextInput
        aria-label="Item number"
        inputMode="numeric"
        style={{ width: `calc(${String(length).length}ch + 20px)` }}
        value={typed ?? String(index + 1)}
        onChange={(event) => type(event.target.value)}
        onBlur={() => setTyped(undefined)}
      />
      <span className="muted">of {grouped(length)}</span>
      <IconButton icon={ChevronRight} label="Next item" onClick={() => onChange((index + 1) % length)} />
      {nextFailure !== undefined && (
        <Button small variant="quiet" className="bad" onClick={() => onChange(nextFailure)}>
          Next failure
        </Button>
      )}
    </div>
  );
}
