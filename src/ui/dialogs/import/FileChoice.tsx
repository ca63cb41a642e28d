import { X } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { holdsTransformer } from "../../../import/detect.ts";
import { count } from "../../../json/printing/preview.ts";
import { IconButton } from "../../kit/Button.tsx";
import { Select } from "../../kit/inputs.tsx";
import { showing, type Sources } from "./sources.ts";

interface FileChoiceProps {
  readonly sources: Sources;
  onChange(sources: Sources): void;
}

/** Which of several files is imported. Those with transformers come first. */
export function FileChoice({ sources, onChange }: FileChoiceProps): ReactElement {
  const { shown, others } = sources;
  const ranks = useMemo(
    () => new Map(others.map(({ name, text }) => [name, holdsTransformer(text) ? 0 : 1])),
    [others],
  );
  const rankOf = (name: string): number => ranks.get(name) ?? 0;
  const names = [shown.name, ...ranks.keys()].sort((a, b) => rankOf(a) - rankOf(b) || (a < b ? -1 : 1));
  return (
    <div className="import-files">
      <label className="import-entry">
        File
        <Select
          value={shown.name}
          options={names.map((name) => [name, name])}
          onChange={(name) => onChange(showing(sources, name))}
        />
      </label>
      <span className="muted">with {count(others.length, "other file")}</span>
      <IconButton icon={X} label="Remove the other files" onClick={() => onChange({ shown, others: [] })} />
    </div>
  );
}
