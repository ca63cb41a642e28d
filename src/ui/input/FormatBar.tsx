import { List, Rows3 } from "lucide-react";
import type { ReactElement } from "react";
import { DELIMITERS, INPUT_FORMATS, type InputOptions } from "../../engine/recipe/file-options.ts";
import { count } from "../../json/printing/preview.ts";
import type { InputSummary } from "../../worker/protocol.ts";
import { Button } from "../kit/Button.tsx";
import { Checkbox, Select, TextInput } from "../kit/inputs.tsx";
import { useRun } from "../state/run.ts";
import { useWork } from "../state/work.ts";
import { chooseInput } from "./file-actions.ts";
import { needsOneList } from "./one-list.ts";
import "./format-bar.css";

const FORMAT_NAMES: Record<InputSummary["format"], string> = {
  json: "JSON",
  lines: "JSON Lines",
  documents: "JSON documents",
  csv: "CSV or TSV",
  text: "Lines of text",
};

const DELIMITER_NAMES = { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar" } as const;

function describe({ format, delimiter, records, items }: InputSummary, { asList }: InputOptions): string {
  const name = delimiter ? (delimiter === "\t" ? "TSV" : "CSV") : FORMAT_NAMES[format];
  const noun = format === "text" ? "line" : "record";
  if (records !== undefined) return `${name}: the steps run on each of ${count(records, noun)}`;
  if (items !== undefined) return `${name}: one list of ${count(items, noun)}`;
  return asList && format === "json" ? "JSON: put into a list" : name;
}

/** Says how the sample was read, and holds the recipe's choices about that. */
export default function FormatBar({ open }: { open: boolean }): ReactElement {
  const report = useRun((state) => state.report);
  const options = useWork((state) => state.work.recipe.input) ?? {};
  const input = report?.input;
  const text = input ? describe(input, options) : "Reading…";
  return (
    <>
      <div className="strip format-bar muted">
        <Rows3 aria-hidden />
        <span className="spacer">{text}</span>
        {input?.records !== undefined && !open && !needsOneList(report) && (
          <Button small icon={List} onClick={() => chooseInput({ asList: true })}>
            Treat as one list
          </Button>
        )}
      </div>
      {open && <Choices options={options} isTable={(options.format ?? input?.format) === "csv"} />}
    </>
  );
}

function Choices({ options, isTable }: { options: InputOptions; isTable: boolean }): ReactElement {
  const { format, asList = false, repair = false, delimiter, headerLine, numbers = false } = options;
  return (
    <div className="format-choices" role="group" aria-label="Reading options">
      <label>
        Read as
        <Select
          value={format ?? ""}
          options={[["", "Detect"], ...INPUT_FORMATS.map((each) => [each, FORMAT_NAMES[each]] as const)]}
          onChange={(chosen) => chooseInput({ format: chosen || undefined })}
        />
      </label>
      {isTable && (
        <>
          <label>
            Delimiter
            <Select
              value={delimiter ?? ""}
              options={[["", "Detect"], ...DELIMITERS.map((each) => [each, DELIMITER_NAMES[each]] as const)]}
              onChange={(chosen) => chooseInput({ delimiter: chosen || undefined })}
            />
          </label>
          <label>
            Header on line
            <TextInput
              inputMode="numeric"
              placeholder="Detect"
              disabled={headerLine === 0}
              value={headerLine || ""}
              onChange={({ target }) =>
                chooseInput({ headerLine: Number(target.value.replace(/\D/g, "").slice(0, 9)) || undefined })
              }
            />
          </label>
          <Checkbox
            checked={headerLine === 0}
            onChange={(none) => chooseInput({ headerLine: none ? 0 : undefined })}
          >
            No header
          </Checkbox>
          <Checkbox checked={numbers} onChange={(checked) => chooseInput({ numbers: checked })}>
            Read numbers as numbers
          </Checkbox>
        </>
      )}
      {!isTable && (
        <>
          <Checkbox checked={asList} onChange={(checked) => chooseInput({ asList: checked })}>
            Treat as one list
          </Checkbox>
          <Checkbox checked={repair} onChange={(checked) => chooseInput({ repair: checked })}>
            Always repair
          </Checkbox>
        </>
      )}
    </div>
  );
}
