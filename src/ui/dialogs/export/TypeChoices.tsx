import { useState, type ReactElement } from "react";
import { grouped } from "../../../json/printing/preview.ts";
import { MARK_NAMES, withMark, withName, type Choices, type Mark } from "../../../models/choices.ts";
import { classNameIssue } from "../../../models/names.ts";
import { Select, TextInput } from "../../kit/inputs.tsx";
import { NameInput } from "../../kit/NameInput.tsx";
import type { ClassEntry, Outline } from "./protocol.ts";

interface TypeChoicesProps {
  readonly outline: Outline;
  readonly choices: Choices;
  onChange(choices: Choices): void;
}

/** Of each list. The filter finds the rest. */
const MOST_ROWS = 100;
const FILTER_FROM = 20;

function placeName(path: string): string {
  return path === "$" ? "the whole value" : path.replace(/^\$\.?/, "");
}

function placesOf({ addresses }: ClassEntry): string {
  return addresses.map(({ path, label }) => placeName(path) + (label ? `, ${label}` : "")).join("; ");
}

export function TypeChoices({ outline, choices, onChange }: TypeChoicesProps): ReactElement {
  const [filter, setFilter] = useState("");
  const matches = (text: string): boolean => text.toLowerCase().includes(filter.toLowerCase());
  // A mark that no longer fits stays listed, so that it can be taken off.
  const places = new Map<string, readonly Mark[]>(outline.markable.map(({ path, marks }) => [path, marks]));
  for (const [path, mark] of choices.marks)
    places.set(path, [...new Set([...(places.get(path) ?? []), mark])]);
  const classes = outline.classes.filter((entry) => matches(`${entry.name} ${placesOf(entry)}`));
  const fields = [...places].filter(([path]) => matches(path));
  const hidden = Math.max(0, classes.length - MOST_ROWS) + Math.max(0, fields.length - MOST_ROWS);

  const objection = (entry: ClassEntry, name: string): string | undefined => {
    const twin = outline.classes.find(
      (other) => other !== entry && other.name.toLowerCase() === name.toLowerCase(),
    );
    return name === "" ? undefined : twin ? `There is a class ${twin.name} already` : classNameIssue(name);
  };

  return (
    <div className="type-choices">
      {(filter || outline.classes.length + places.size >= FILTER_FROM) && (
        <TextInput
          aria-label="Filter classes and fields"
          placeholder="Filter classes and fields"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
      )}
      <h3>Class names</h3>
      <ul>
        {classes.slice(0, MOST_ROWS).map((entry) => (
          <li key={JSON.stringify(entry.addresses[0])}>
            <code className="cut" title={placesOf(entry)}>
              {placesOf(entry)}
            </code>
            <NameInput
              name={entry.name}
              label={`Name of the class at ${placesOf(entry)}`}
              objection={(name) => objection(entry, name)}
              onDone={(name) => name !== entry.name && onChange(withName(choices, entry.addresses, name))}
            />
          </li>
        ))}
      </ul>
      <h3>Treat a field as</h3>
      <ul>
        {fields.slice(0, MOST_ROWS).map(([path, marks]) => (
          <li key={path}>
            <code className="cut" title={placeName(path)}>
              {placeName(path)}
            </code>
            <Select<Mark | "">
              aria-label={`Type of ${placeName(path)}`}
              className={choices.marks.has(path) ? "marked" : ""}
              value={choices.marks.get(path) ?? ""}
              options={[["", "as inferred"], ...marks.map((mark) => [mark, MARK_NAMES[mark]] as const)]}
              onChange={(mark) => onChange(withMark(choices, path, mark || undefined))}
            />
          </li>
        ))}
      </ul>
      {hidden > 0 && <p className="muted">{grouped(hidden)} more. Filter to find them.</p>}
    </div>
  );
}
