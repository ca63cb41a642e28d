import {
  Braces,
  Brackets,
  Check,
  ChevronDown,
  ChevronRight,
  CircleOff,
  Hash,
  ToggleLeft,
  Type,
  type LucideIcon,
} from "lucide-react";
import { useEffect, useRef, type CSSProperties, type ReactElement } from "react";
import { formatPath, isWildcard, shortPath } from "../../json/paths/path.ts";
import type { Kind } from "../../json/values/value.ts";
import type { SourceField } from "../../worker/probe.ts";
import { highlight } from "../kit/highlight.tsx";
import { dragFrom } from "./drag.ts";

const ICONS: Record<Kind, LucideIcon> = {
  string: Type,
  number: Hash,
  boolean: ToggleLeft,
  null: CircleOff,
  array: Brackets,
  object: Braces,
};

export function fullName({ variable, path }: SourceField): string {
  return variable ? `$${variable}${formatPath(path).slice(1)}` : shortPath(path);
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
  /** Of a line that shows and hides the fields under it: whether it shows them. */
  readonly unfolded: boolean | undefined;
  onPick(joins: boolean): void;
}

export function FieldLine({
  id,
  elementId,
  field,
  flat,
  used,
  marked,
  atCursor,
  unfolded,
  onPick,
}: FieldLineProps): ReactElement {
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
  const Icon = unfolded === undefined ? ICONS[kinds[0]!] : unfolded ? ChevronDown : ChevronRight;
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
      onClick={(event) => onPick(event.shiftKey)}
    >
      <Icon aria-hidden />
      <code className="cut source-name">{flat ? fullName(field) : name}</code>
      {!always && kinds[0] !== "null" && <span className="muted source-optional">optional</span>}
      {unfolded !== undefined && <span className="muted source-optional">the input, before any step</span>}
      <code className="cut source-sample muted">
        {kinds[0] === "object" || sample.startsWith("[{") ? "" : highlight(sample, "json")}
      </code>
      <span className="source-used">{used && <Check aria-hidden />}</span>
    </div>
  );
}
