import { useRef, type ReactElement, type Ref } from "react";
import type { Place } from "../../../import/result.ts";
import { TextArea } from "../../kit/inputs.tsx";

interface SourceFieldProps {
  readonly ref: Ref<HTMLTextAreaElement>;
  readonly text: string;
  readonly issues: readonly Place[];
  readonly warnings: readonly Place[];
  onChange(text: string): void;
  onSubmit(): void;
}

const LINE_HEIGHT = 18;

export function selectLine(field: HTMLTextAreaElement, line: number): void {
  const lines = field.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  field.focus();
  field.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  field.scrollTo(0, line * LINE_HEIGHT - field.clientHeight / 2);
}

/** A text area with line numbers, of which those with an issue or a warning are marked. */
export function SourceField({
  ref,
  text,
  issues,
  warnings,
  onChange,
  onSubmit,
}: SourceFieldProps): ReactElement {
  const gutter = useRef<HTMLDivElement>(null);
  const numbers = text.split(/\r\n?|\n/).map((_, index) => index + 1);
  const marks = new Map([
    ...warnings.map(({ line }) => [line, "warning"] as const),
    ...issues.map(({ line }) => [line, "fault"] as const),
  ]);
  return (
    <div className="import-source">
      <div className="import-gutter" aria-hidden>
        <div ref={gutter}>
          {numbers.join("\n")}
          {[...marks].map(([line, tone]) => (
            <span key={line} className={tone} style={{ top: (line - 1) * LINE_HEIGHT }}>
              {line}
            </span>
          ))}
        </div>
      </div>
      <TextArea
        ref={ref}
        data-autofocus
        aria-label="Scala code"
        wrap="off"
        placeholder={'(__ \\ "user" \\ "password").json.prune andThen …'}
        value={text}
        onChange={({ target }) => {
          // After a paste the start of the lines says more than the end of the last.
          if (target.value.length > text.length + 1) requestAnimationFrame(() => (target.scrollLeft = 0));
          onChange(target.value);
        }}
        onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && onSubmit()}
        onScroll={(event) => (gutter.current!.style.translate = `0 ${-event.currentTarget.scrollTop}px`)}
      />
    </div>
  );
}
