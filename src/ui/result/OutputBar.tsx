import { X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { chosenOptions, type OutputOptions } from "../../engine/recipe/file-options.ts";
import { formatPath, shortPath } from "../../json/paths/path.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { Checkbox, Select } from "../kit/inputs.tsx";
import { Notice } from "../kit/Notice.tsx";
import { useAnswer } from "../state/ask.ts";
import { changeRecipe, useWork } from "../state/work.ts";

const FORMS = {
  Automatic: {},
  "Indented JSON": { format: "json" },
  "Compact JSON": { format: "json", compact: true },
  "JSON Lines": { format: "lines" },
  CSV: { format: "csv" },
  TSV: { format: "tsv" },
  "Lines of text": { format: "lines", raw: true },
} satisfies Record<string, OutputOptions>;
type Form = keyof typeof FORMS;

function formOf({ format, compact, raw }: OutputOptions): Form {
  if (format === "csv" || format === "tsv") return format === "csv" ? "CSV" : "TSV";
  if (raw) return "Lines of text";
  if (format === "lines") return "JSON Lines";
  return compact ? "Compact JSON" : format ? "Indented JSON" : "Automatic";
}

function choose(output: OutputOptions): void {
  changeRecipe((recipe) => ({ ...recipe, output: chosenOptions(output) }));
}

/** The Table tab shows a list inside the result, where the file would be one row for the whole. */
function WrappedList(): ReactNode {
  const list = useAnswer("table", ["result", null, 0, 0])?.answer?.list;
  if (!list?.length) return undefined;
  const pick = (): void =>
    changeRecipe((recipe) => ({
      ...recipe,
      steps: [...recipe.steps, { op: "pick", path: formatPath(list) }],
    }));
  return (
    <Notice
      actions={
        <Button small onClick={pick}>
          Take {shortPath(list)}
        </Button>
      }
    >
      The result is an object, so it is written as one row.
    </Notice>
  );
}

/** The form in which the result is copied, downloaded and printed by the command. The recipe remembers it. */
export default function OutputBar({ usable, onClose }: { usable: boolean; onClose(): void }): ReactElement {
  const output = useWork((state) => state.work.recipe.output);
  const form = formOf(output ?? {});
  const isTable = form === "CSV" || form === "TSV";
  return (
    <>
      <div className="strip output-bar" role="group" aria-label="Form of the result">
        <label>
          <span className="muted">Download as</span>
          <Select
            value={form}
            options={(Object.keys(FORMS) as Form[]).map((each) => [each, each])}
            onChange={(chosen) => choose(FORMS[chosen])}
          />
        </label>
        {isTable && (
          <span title="A cell that starts with =, +, - or @ gets a leading ', so that a spreadsheet does not run it">
            <Checkbox
              checked={!output?.keepFormulas}
              onChange={(safe) => choose({ ...output, keepFormulas: !safe })}
            >
              Disarm formulas
            </Checkbox>
          </span>
        )}
        <span className="spacer" />
        {!output && <IconButton icon={X} label="Close" onClick={onClose} />}
      </div>
      {isTable && usable && <WrappedList />}
    </>
  );
}
