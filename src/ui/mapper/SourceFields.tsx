import { Braces, Brackets, Check, CircleOff, Hash, ToggleLeft, Type, type LucideIcon } from "lucide-react";
import {
  useEffect,
  useId,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from "react";
import { stepAt } from "../../engine/recipe/step-ids.ts";
import { formatPath, isWildcard, shortPath } from "../../json/paths/path.ts";
import type { Kind } from "../../json/values/value.ts";
import type { SourceField } from "../../worker/probe.ts";
import { Button } from "../kit/Button.tsx";
import { highlight } from "../kit/highlight.tsx";
import { TextInput } from "../kit/inputs.tsx";
import { useAnswer } from "../state/ask.ts";
import { selectStep } from "../state/view.ts";
import { useWork } from "../state/work.ts";
import { rowAfterKey } from "../viewer/use-window.ts";
import { needsSource, pickField } from "./actions.ts";
import { dragFrom } from "./drag.ts";
import { placesRead } from "./highlights.ts";
import { useMapping } from "./mapping.ts";
import { samePlace } from "./scope.ts";
import { allRows, rowAt } from "./shape-edits.ts";
import { shapeOf } from "./shape.ts";
import "./sources.css";

const ICONS: Record<Kind, LucideIcon> = {
  string: Type,
  number: Hash,
  boolean: ToggleLeft,
  null: CircleOff,
  array: Brackets,
  object: Braces,
};
const PAGE = 10;

function fullName({ variable, path }: SourceField): string {
  return variable ? `$${variable}${formatPath(path).slice(1)}` : shortPath(path);
}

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
  const [cursor, setCursor] = useState(-1);
  const all = useAnswer("sourceFields", [id])?.answer;
  if (!shape) return null;

  const wanted = query.trim().toLowerCase();
  const fields =
    all?.filter((field) => isListed(field) && fullName(field).toLowerCase().includes(wanted)) ?? [];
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
    } else if (event.key === "Enter" && field) pickField(id, field, { joins: event.shiftKey, toName: false });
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

interface FieldLineProps {
  readonly id: string;
  readonly elementId: string;
  readonly field: SourceField;
  /** It stands without the fields around it, and so shows its whole path. */
  readonly flat: boolean;
  readonly used: boolean;
  readonly marked: boolean;
  readonly atCursor: boolean;
}

function FieldLine({ id, elementId, field, flat, used, marked, atCursor }: FieldLineProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const place = JSON.stringify({ variable: field.variable, path: field.path });
  useEffect(
    () => dragFrom(element.current!, { mapper: id, place: JSON.parse(place) as SourceField }),
    [id, place],
  );
  useEffect(() => {
    if (marked) element.current!.scrollIntoView({ block: "nearest" });
  }, [marked]);

  const { variable, path, kinds, always, sample } = field;
  const Icon = ICONS[kinds[0]!];
  const last = path.at(-1);
  const isInList = isWildcard(path[0]) || variable !== "";
  const depth =
    path.filter((segment) => !isWildcard(segment)).length - Number(!isInList) + Number(isWildcard(last));
  const name =
    typeof last === "string"
      ? last || '""'
      : last
        ? "each item"
        : variable
          ? `$${variable}`
          : "the whole value";
  return (
    <div
      ref={element}
      id={elementId}
      className={`source-field ${marked ? "marked" : ""}`}
      style={{ "--depth": flat ? 0 : Math.max(0, depth) } as CSSProperties}
      role="option"
      title={fullName(field)}
      aria-selected={atCursor}
      onClick={(event) => pickField(id, field, { joins: event.shiftKey, toName: true })}
    >
      <Icon aria-hidden />
      <code className="cut source-name">{flat ? fullName(field) : name}</code>
      {!always && kinds[0] !== "null" && <span className="muted source-optional">optional</span>}
      <code className="cut source-sample muted">
        {kinds[0] === "object" || sample.startsWith("[{") ? "" : highlight(sample, "json")}
      </code>
      <span className="source-used">{used && <Check aria-hidden />}</span>
    </div>
  );
}
