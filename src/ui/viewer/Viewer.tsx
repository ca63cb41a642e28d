import { ChevronsDownUp, ChevronsUpDown } from "lucide-react";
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
import type { Folds, Opening, Row, View } from "../../worker/protocol.ts";
import { IconButton } from "../kit/Button.tsx";
import { highlight } from "../kit/highlight.tsx";
import { isKeys } from "../kit/keys.ts";
import { ask } from "../state/ask.ts";
import { SearchBar } from "./SearchBar.tsx";
import { useMarked } from "./use-marked.ts";
import { useRows } from "./use-rows.ts";
import { rowAfterKey } from "./use-window.ts";
import "./viewer.css";

const NO_FOLDS: Folds = { all: false, toggled: [] };
const ALL_FOLDED: Folds = { all: true, toggled: [] };

function withToggled({ all, toggled }: Folds, path: PlainPath): Folds {
  const others = toggled.filter((each) => JSON.stringify(each) !== JSON.stringify(path));
  return { all, toggled: others.length < toggled.length ? others : [...toggled, path] };
}

export interface ViewerProps {
  readonly view: View;
  /** The first rows, if the report has them. */
  readonly rows?: Opening<Row>;
  readonly label: string;
  readonly stale?: boolean;
  /** A row of the unfolded view to go to, or none to mark. Each wish is a new object. */
  readonly wanted?: { readonly row: number | undefined };
  readonly searching?: boolean;
  onSearching?(searching: boolean): void;
  onPoint?(path: PlainPath): void;
}

/** Indented JSON of any size, as a tree that folds. The worker holds the value, and sends the rows that are in sight. */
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
  const [folds, setFolds] = useState(NO_FOLDS);
  const { scroller, from, until, visible, style, reveal, length, rowAt, current } = useRows(
    view,
    folds,
    rows,
  );
  const isFolded = folds.all || folds.toggled.length > 0;
  const isMarked = useMarked(view, (row) => isFolded || reveal(row));
  const [cursor, setCursor] = useState<{ row: number; points: boolean }>();

  const goTo = (row: number): void => setCursor({ row, points: true });
  const unfoldTo = async (at: number): Promise<void> => {
    const found = isFolded ? await ask("unfoldTo", view, folds, at) : { folds, row: at };
    if (!found) return;
    setFolds(found.folds);
    goTo(found.row);
  };
  const latest = useRef({ unfoldTo, onPoint, reveal });
  useEffect(() => {
    latest.current = { unfoldTo, onPoint, reveal };
  });
  useEffect(() => {
    if (cursor?.points && current && cursor.row < length) latest.current.reveal(cursor.row);
  }, [cursor, current, length]);
  useEffect(
    () =>
      wanted && (wanted.row === undefined ? setCursor(undefined) : void latest.current.unfoldTo(wanted.row)),
    [wanted],
  );

  // The row under the cursor may still be on its way from the worker.
  const pending = cursor?.points && current ? rowAt(cursor.row) : undefined;
  useEffect(() => {
    if (!pending) return;
    latest.current.onPoint?.(pending.path);
    setCursor((old) => old && { ...old, points: false });
  }, [pending]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const row = event.altKey ? undefined : rowAfterKey(event.key, cursor?.row ?? -1, length, visible);
    const here = cursor && rowAt(cursor.row);
    if (row !== undefined) goTo(row);
    else if (here?.fold && isKeys(event, here.fold === "open" ? "ArrowLeft" : "ArrowRight"))
      setFolds(withToggled(folds, here.path));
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
      {searching && (
        <SearchBar
          view={view}
          row={cursor && rowAt(cursor.row)?.at}
          onFound={(at) => void unfoldTo(at)}
          onClose={closeSearch}
        />
      )}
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
                className={`viewer-row ${row?.mark?.severity ?? ""} ${row && isMarked(row.path) ? "marked" : ""}`}
                title={row?.mark?.message}
                role="option"
                aria-selected={index === cursor?.row}
                aria-posinset={index + 1}
                aria-setsize={length}
                data-line={row?.line === rowAt(index - 1)?.line ? "" : row?.line}
                onClick={() => setCursor({ row: index, points: true })}
              >
                {row?.fold && (
                  <span
                    aria-hidden
                    className={`fold ${row.fold}`}
                    onClick={(event) => {
                      event.stopPropagation();
                      setCursor({ row: index, points: false });
                      setFolds(withToggled(folds, row.path));
                    }}
                  />
                )}
                {row ? ["  ".repeat(row.depth), ...highlight(row.text, "json")] : "…"}
              </div>
            );
          })}
        </div>
      </div>
      {(isFolded || length > visible) && typeof view === "string" && (
        <IconButton
          className="fold-all"
          icon={isFolded ? ChevronsUpDown : ChevronsDownUp}
          label={isFolded ? "Unfold all" : "Fold all"}
          onClick={() => {
            setFolds(isFolded ? NO_FOLDS : ALL_FOLDED);
            setCursor(undefined);
            reveal(0);
          }}
        />
      )}
    </div>
  );
}
