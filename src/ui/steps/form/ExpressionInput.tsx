import type { ReactElement } from "react";
import { splitSortKey } from "../../../engine/expression/parse.ts";
import { printExpression } from "../../../engine/expression/print.ts";
import { TextSyntaxError } from "../../../json/paths/parse-path.ts";
import { Select } from "../../kit/inputs.tsx";
import { tryParseExpression } from "../../mapper/shape.ts";
import { CompletingInput, type CompletingInputProps } from "./CompletingInput.tsx";
import { layOutExpression } from "./lay-out-expression.ts";
import { useTyped } from "./use-typed.ts";

interface ExpressionInputProps extends Omit<CompletingInputProps, "text"> {
  readonly stored: string;
}

/** A long expression is shown over several lines, unless somebody typed it their own way. */
function spellExpression(stored: string): string {
  const parsed = tryParseExpression(stored);
  return parsed instanceof TextSyntaxError || printExpression(parsed) !== stored
    ? stored
    : layOutExpression(parsed);
}

export function ExpressionInput({ stored, onChange, ...rest }: ExpressionInputProps): ReactElement {
  const [text, type] = useTyped(stored, spellExpression, (typed) => typed, onChange);
  return <CompletingInput {...rest} size="line" text={text} onChange={type} />;
}

const DIRECTIONS = [
  ["ascending", "Ascending"],
  ["descending", "Descending"],
] as const;

/** What to sort by, and in which direction. */
export function SortKeyInput({ stored, onChange, ...rest }: ExpressionInputProps): ReactElement {
  // The engine cannot tell a direction from a key after a half-typed expression, but here it was chosen.
  const descending = stored.endsWith(" descending") || splitSortKey(stored).descending;
  const by = stored.endsWith(" descending")
    ? stored.slice(0, -" descending".length)
    : splitSortKey(stored).by;
  const write = (text: string, down: boolean): void => onChange(down ? `${text} descending` : text);
  return (
    <>
      <CompletingInput {...rest} text={by} onChange={(text) => write(text, descending)} />
      <Select
        className="sort-direction"
        aria-label={`Order of ${rest.label}`}
        value={descending ? "descending" : "ascending"}
        options={DIRECTIONS}
        onChange={(direction) => write(by, direction === "descending")}
      />
    </>
  );
}
