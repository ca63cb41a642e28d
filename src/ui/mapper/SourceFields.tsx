import { useId, useState, type KeyboardEvent, type ReactNode } from "react";
import { stepAt } from "../../engine/recipe/step-ids.ts";
import { isWildcard } from "../../json/paths/path.ts";
import type { SourceField } from "../../worker/probe.ts";
import { Button } from "../kit/Button.tsx";
import { TextInput } from "../kit/inputs.tsx";
import { useAnswer } from "../state/ask.ts";
import { selectStep } from "../state/view.ts";
import { useWork } from "../state/work.ts";
import { rowAfterKey } from "../viewer/use-window.ts";
import { needsSource, pickField } from "./actions.ts";
import { FieldLine, fullName } from "./FieldLine.tsx";
import { placesRead } from "./highlights.ts";
import { useMapping } from "./mapping.ts";
import { samePlace } from "./scope.ts";
import { allRows, rowAt } from "./shape-edits.ts";
import { shapeOf } from "./shape.ts";
import "./sources.css";

const PAGE = 10;

/** The items of a list need no line of their own, nor does an object that is the whole value. */
function isListed({ variable, path, kinds }: SourceField): boolean {
  if (path.length === 0) return variable !== "" || kinds[0] !== "object";
  return !isWildcard(path.at(-1)) || kinds[0] !== "object";
}

/** The fields that reach a mapper's step, in the Input pane. Choosing one fills a row. */
export default function SourceFields({ id }: { id: string }): ReactNode {
  const listId = useId();
  const shape = shapeOf(useWork((state) => stepAt(state.work.recipe, id)));
  const { row: address, operand, asText } = useMapping();
  const [query, setQuery] = useState("");
  const [showsRoot, setShowsRoot] = useState(false);
  const [cursor, setCursor] = useState(-1);
  const all = useAnswer("sourceFields", [id])?.answer;
  if (!shape) return null;

  const wanted = query.trim().toLowerCase();
  // The recipe's input mostly repeats what the step receives, so its fields show only when they are asked for.
  const isFold = ({ variable, path }: SourceField): boolean =>
    variable === "root" && path.length === 0 && wanted === "";
  const isHidden = (field: SourceField): boolean =>
    field.variable === "root" && !isFold(field) && !showsRoot && wanted === "";
  const pick = (field: SourceField, joins: boolean, toName: boolean): void =>
    isFold(field) ? setShowsRoot(!showsRoot) : pickField(id, field, { joins, toName });
  const fields =
    all?.filter(
      (field) => isListed(field) && !isHidden(field) && fullName(field).toLowerCase().includes(wanted),
    ) ?? [];
  const row = address && rowAt(shape, address);
  const used = allRows(shape).flatMap(([at]) => placesRead(id, shape, at));
  const marked = row ? placesRead(id, shape, address) : [];
  const waits = row && (operand !== undefined || needsSource(row));
  const onKeyDown = (event: KeyboardEvent): void => {
    const typing = event.target instanceof HTMLInputElement && !event.key.startsWith("Arrow");
    const next = event.altKey || typing ? undefined : rowAfterKey(event.key, cursor, fields.length, PAGE);
    const field = fields[Math.max(0, cursor)];
    if (next !== undefined) {
      setCursor(next);
      document.getElementById(listId + next)?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Enter" && field) pick(field, event.shiftKey, false);
    else return;
    event.preventDefault();
  };

  return (
    <div className={`sources ${asText ? "" : "listing"}`}>
      <div className="strip">
        {asText ? (
          <span className="cut spacer muted">Mapping step {id}</span>
        ) : (
          <TextInput
            aria-label="Find a field"
            placeholder={id === "1" ? "Find a field" : `Fields that reach step ${id}`}
            value={query}
            onKeyDown={onKeyDown}
            onChange={(event) => {
              setQuery(event.target.value);
              setCursor(0);
            }}
          />
        )}
        <Button
          small
          variant="quiet"
          aria-pressed={!asText}
          onClick={() => useMapping.setState({ asText: false })}
        >
          Fields
        </Button>
        <Button
          small
          variant="quiet"
          aria-pressed={asText}
          onClick={() => useMapping.setState({ asText: true })}
        >
          Text
        </Button>
        <Button small onClick={() => selectStep(undefined)}>
          Done
        </Button>
      </div>
      {!asText && fields.length === 0 && (
        <p className="source-list muted source-none">
          {all && (wanted ? "No field has this name." : "No value reaches this step.")}
        </p>
      )}
      {!asText && fields.length > 0 && (
        <div
          className="source-list"
          role="listbox"
          aria-label="Fields of the input"
          aria-activedescendant={fields[cursor] && listId + cursor}
          tabIndex={0}
          onKeyDown={onKeyDown}
        >
          {fields.map((field, index) => (
            <FieldLine
              key={fullName(field)}
              id={id}
              elementId={listId + index}
              field={field}
              flat={wanted !== ""}
              used={used.some((place) => samePlace(place, field))}
              marked={marked.some((place) => samePlace(place, field))}
              atCursor={index === cursor}
              unfolded={isFold(field) ? showsRoot : undefined}
              onPick={(joins) => pick(field, joins, true)}
            />
          ))}
        </div>
      )}
      {!asText && (
        <p className="source-help muted">
          {waits ? (
            <>
              Click the field to use in <strong>{row.name || "the list"}</strong>.
            </>
          ) : row && !row.rows ? (
            <>
              Click a field to add it. Shift+click joins it to <strong>{row.name}</strong>.
            </>
          ) : (
            <>
              Click a field to add it
              {row?.name && (
                <>
                  {" "}
                  to <strong>{row.name}</strong>
                </>
              )}
              , or drag it to a row.
            </>
          )}
        </p>
      )}
    </div>
  );
}
