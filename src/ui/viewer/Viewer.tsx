import {
  useEffect,
  useId,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type ReactElement,
} from "react";
import type { PlainPath } from "../../json/paths/path.ts";
import type { Opening, Row, View } from "../../worker/protocol.ts";
import { highlight } from "../kit/highlight.tsx";
import { isKeys } from "../kit/keys.ts";
import { useAnswer } from "../state/ask.ts";
import { SearchBar } from "./SearchBar.tsx";
import { useMarked } from "./use-marked.ts";
import { rowAfterKey, useRowWindow } from "./use-window.ts";
import "./viewer.css";

const ROW_HEIGHT = 19;

export interface ViewerProps {
  readonly view: View;
  readonly rows: Opening<Row>;
  readonly label: string;
  readonly stale?: boolean;
  /** A row to go to, or none to mark. Each wish is a new object. */
  readonly wanted?: { readonly row: number | undefined };
  readonly searching?: boolean;
  onSearching?(searching: boolean): void;
  onPoint?(path: PlainPath): void;
}

/** Indented JSON of any size. The worker holds the value, and sends the rows that are in sight. */
export function Viewer({
  view,
  rows,
  label,
  stale,
  wanted,
  searching,
  onSearching,
  onPoint,
}: ViewerProps): ReactElement {
  const id = useId();
  const { scroller, from, until, visible, block, style, reveal } = useRowWindow(rows.length, ROW_HEIGHT);
  const isMarked = useMarked(view, reveal);
  const [cursor, setCursor] = useState<{ row: number; points: boolean }>();
  const fetched = useAnswer("rows", until > rows.first.length ? [view, ...block] : undefined);
  const rowAt = (index: number): Row | undefined =>
    rows.first[index] ?? fetched?.answer?.[index - fetched.args[1]];

  const goTo = (row: number, points = true): void => {
    setCursor({ row, points });
    reveal(row);
  };
  const latest = useRef({ goTo, onPoint });
  useEffect(() => {
    latest.current = { goTo, onPoint };
  });
  useEffect(
    () => wanted && (wanted.row === undefined ? setCursor(undefined) : latest.current.goTo(wanted.row)),
    [wanted],
  );

  // The row under the cursor may still be on its way from the worker.
  const pending = cursor?.points ? rowAt(cursor.row) : undefined;
  useEffect(() => {
    if (!pending) return;
    latest.current.onPoint?.(pending.path);
    setCursor((old) => old && { ...old, points: false });
  }, [pending]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const row = event.altKey ? undefined : rowAfterKey(event.key, cursor?.row ?? -1, rows.length, visible);
    if (row !== undefined) goTo(row);
    else if (onSearching && isKeys(event, "Mod+F")) onSearching(true);
    else return;
    event.preventDefault();
  };
  const closeSearch = (): void => {
    onSearching?.(false);
    scroller.current?.focus();
  };

  const indexes = Array.from({ length: until - from }, (_, i) => from + i);
  const digits = String(Math.max(rowAt(until - 1)?.line ?? until, 99)).length;
  return (
    <div className="viewer">
      {searching && <SearchBar view={view} row={cursor?.row} onFound={goTo} onClose={closeSearch} />}
      <div
        ref={scroller}
        className={`viewer-rows mono ${stale ? "stale" : ""}`}
        role="listbox"
        aria-label={label}
        aria-activedescendant={
          cursor && cursor.row >= from && cursor.row < until ? `${id}${cursor.row}` : undefined
        }
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div style={{ ...style, "--digits": digits } as CSSProperties}>
          {indexes.map((index) => {
            const row = rowAt(index);
            return (
              <div
                key={index}
                id={`${id}${index}`}
                className={`viewer-row ${row && isMarked(row.path) ? "marked" : ""}`}
                role="option"
                aria-selected={index === cursor?.row}
                aria-posinset={index + 1}
                aria-setsize={rows.length}
                data-line={row?.line === rowAt(index - 1)?.line ? "" : row?.line}
                onClick={() => setCursor({ row: index, points: true })}
              >
                {row ? ["  ".repeat(row.depth), ...highlight(row.text, "json")] : "…"}
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
