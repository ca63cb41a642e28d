import { useState, type ReactElement } from "react";
import { grouped } from "../../../json/printing/preview.ts";
import { MARK_NAMES, PRESENCE_NAMES, withMark, withName, withPresence } from "../../../models/choices.ts";
import type { Choices, Mark, Presence } from "../../../models/choices.ts";
import type { Markable } from "../../../models/model.ts";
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
  return addresses
    .map(({ path, label, within }) =>
      [placeName(path), label, within && `in ${within}`].filter(Boolean).join(", "),
    )
    .join("; ");
}

/** A choice that no longer fits stays listed, so that it can be taken off. */
function placesToMark({ markable }: Outline, choices: Choices): Markable[] {
  const places = new Map(markable.map((place) => [place.path, place]));
  const at = (path: string): Markable => places.get(path) ?? { path, marks: [], presences: [] };
  for (const [path, mark] of choices.marks)
    places.set(path, { ...at(path), marks: [...new Set([...at(path).marks, mark])] });
  for (const [path, presence] of choices.presences)
    places.set(path, { ...at(path), presences: [...new Set([...at(path).presences, presence])] });
  return [...places.values()];
}

/** At the root and at the items of a list or map, a presence holds for all fields inside. */
function presenceLabel(path: string, presence: Presence): string {
  const isField = path !== "$" && !path.endsWith("[*]");
  if (presence === "patch") return `${isField ? PRESENCE_NAMES.patch : "all patches"}: null ≠ missing`;
  return isField ? PRESENCE_NAMES[presence] : `all ${presence}`;
}

/** A long path loses its start, since its neighbours in the list differ at the end. */
function PlaceLabel({ text }: { readonly text: string }): ReactElement {
  return (
    <code className="cut type-place" title={text}>
      <bdi dir="ltr">{text}</bdi>
    </code>
  );
}

export function TypeChoices({ outline, choices, onChange }: TypeChoicesProps): ReactElement {
  const [filter, setFilter] = useState("");
  const matches = (text: string): boolean => text.toLowerCase().includes(filter.toLowerCase());
  const places = placesToMark(outline, choices);
  const classes = outline.classes.filter((entry) => matches(`${entry.name} ${placesOf(entry)}`));
  const fields = places.filter(({ path }) => matches(path));
  const hidden = Math.max(0, classes.length - MOST_ROWS) + Math.max(0, fields.length - MOST_ROWS);

  const objection = (entry: ClassEntry, name: string): string | undefined => {
    const twin = outline.classes.find(
      (other) => other !== entry && other.name.toLowerCase() === name.toLowerCase(),
    );
    return name === "" ? undefined : twin ? `There is a class ${twin.name} already` : classNameIssue(name);
  };

  return (
    <div className="type-choices">
      {(filter || outline.classes.length + places.length >= FILTER_FROM) && (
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
            <PlaceLabel text={placesOf(entry)} />
            <NameInput
              name={entry.name}
              label={`Name of the class at ${placesOf(entry)}`}
              objection={(name) => objection(entry, name)}
              onDone={(name) => name !== entry.name && onChange(withName(choices, entry.addresses, name))}
            />
          </li>
        ))}
      </ul>
      <div className="field-marks-heading">
        <h3>Fields</h3>
        <span>Type</span>
        <span title="Whether the key may be missing. A patch also tells a missing key from null.">
          Presence
        </span>
      </div>
      <ul className="field-marks">
        {fields.slice(0, MOST_ROWS).map(({ path, marks, presences, inferred }) => (
          <li key={path}>
            <PlaceLabel text={placeName(path)} />
            <Select<Mark | "">
              aria-label={`Type of ${placeName(path)}`}
              className={choices.marks.has(path) ? "marked" : ""}
              value={choices.marks.get(path) ?? ""}
              options={[
                ["", inferred ? `${MARK_NAMES[inferred]} (inferred)` : "as inferred"],
                ...marks.map((mark) => [mark, MARK_NAMES[mark]] as const),
              ]}
              onChange={(mark) => onChange(withMark(choices, path, mark || undefined))}
            />
            {presences.length > 0 && (
              <Select<Presence | "">
                aria-label={`Presence of ${placeName(path)}`}
                className={choices.presences.has(path) ? "marked" : ""}
                value={choices.presences.get(path) ?? ""}
                options={[
                  ["", "as inferred"],
                  ...presences.map((each) => [each, presenceLabel(path, each)] as const),
                ]}
                onChange={(presence) => onChange(withPresence(choices, path, presence || undefined))}
              />
            )}
          </li>
        ))}
      </ul>
      {hidden > 0 && <p className="muted">{grouped(hidden)} more. Filter to find them.</p>}
    </div>
  );
}
