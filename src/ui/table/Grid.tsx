import { ChevronDown } from "lucide-react";
import { useEffect, useId, useState, type KeyboardEvent, type ReactElement } from "react";
import type { PlainPath } from "../../json/paths/path.ts";
import type { TableWindow } from "../../worker/table.ts";
import { opensMenu } from "../kit/menu.tsx";
import { rowAfterKey, useRowWindow } from "../viewer/use-window.ts";
import { columnMenu } from "./column-menu.ts";

const ROW_HEIGHT = 26;
/** Fewer than in a viewer, since each row has many cells. */
const ROWS_SHOWN_WHOLE = 60;
/** A cell's padding and border, in characters. */
const CELL_EXTRA = 3;

interface GridProps {
  readonly view: "input" | "result";
  readonly table: TableWindow;
  /** The index of `table.rows[0]`. */
  readonly firstRow: number;
  readonly stale: boolean;
  /** The rows of a newer run are on their way. */
  readonly busy: boolean;
  onBlock(block: readonly [from: number, count: number]): void;
  onPoint(path: PlainPath): void;
}

/** The row -1 is the header. */
interface Cursor {
  readonly row: number;
  readonly column: number;
}

export function Grid({ view, table, firstRow, stale, busy, onBlock, onPoint }: GridProps): ReactElement {
  const { list, length, columns, rows } = table;
  const id = useId();
  // The header takes the place of one row.
  const { scroller, from, until, visible, block, style, reveal } = useRowWindow(
    length + 1,
    ROW_HEIGHT,
    ROWS_SHOWN_WHOLE,
  );
  const [blockFrom, blockCount] = block;
  useEffect(() => onBlock([blockFrom, blockCount]), [onBlock, blockFrom, blockCount]);
  const [cursor, setCursor] = useState<Cursor>();
  const cellId = ({ row, column }: Cursor): string => `${id}${row}-${column}`;

  const goTo = (next: Cursor): void => {
    setCursor(next);
    if (next.row >= 0) onPoint([...list, next.row, ...(columns[next.column]?.path ?? [])]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { row, column } = cursor ?? { row: -1, column: 0 };
    const header = document.getElementById(cellId({ row: -1, column }));
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const place = rowAfterKey(event.key, row + 1, length + 1, visible - 2);
    if (event.altKey) return;
    if (sideways) {
      const next = Math.max(0, Math.min(columns.length - 1, column + sideways));
      goTo({ row, column: next });
      document
        .getElementById(cellId({ row: -1, column: next }))
        ?.scrollIntoView({ block: "nearest", inline: "nearest" });
    } else if (place !== undefined) {
      goTo({ row: place - 1, column });
      reveal(place - 1 < row ? Math.max(0, place - 1) : place);
    } else if (event.key === "Enter" && event.target === event.currentTarget)
      header?.querySelector("button")!.click();
    else return;
    event.preventDefault();
    scroller.current!.focus();
  };

  const indexes = Array.from({ length: Math.max(0, until - 1 - from) }, (_, i) => from + i);
  const numberWidth = String(length).length + CELL_EXTRA;
  const width = columns.reduce((sum, column) => sum + column.width + CELL_EXTRA, numberWidth);
  const isAt = (row: number, column: number): boolean => cursor?.row === row && cursor.column === column;
  const isInSight =
    cursor && cursor.column < columns.length && (cursor.row < 0 || indexes.includes(cursor.row));
  return (
    <div
      ref={scroller}
      className={`data-table mono ${stale ? "stale" : ""}`}
      role="grid"
      aria-label={view === "input" ? "Input table" : "Result table"}
      aria-busy={busy}
      aria-rowcount={length + 1}
      aria-activedescendant={isInSight ? cellId(cursor) : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={style}>
        <table role="none" style={{ width: `${width}ch` }}>
          <thead role="rowgroup">
            <tr role="row" aria-rowindex={1}>
              <td role="gridcell" className="row-number" style={{ width: `${numberWidth}ch` }} />
              {columns.map((column, index) => (
                <th
                  key={column.name}
                  id={cellId({ row: -1, column: index })}
                  role="columnheader"
                  scope="col"
                  aria-selected={isAt(-1, index)}
                  style={{ width: `${column.width + CELL_EXTRA}ch` }}
                >
                  <button
                    type="button"
                    tabIndex={-1}
                    disabled={stale}
                    {...opensMenu(() => columnMenu(view, list, column, () => reveal(0)))}
                  >
                    <span className="cut">{column.name || '""'}</span>
                    <ChevronDown aria-hidden />
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody role="rowgroup">
            {indexes.map((index) => {
              const row = rows[index - firstRow];
              return (
                <tr key={index} role="row" aria-rowindex={index + 2}>
                  <th
                    role="rowheader"
                    className={`row-number ${row?.mark?.severity ?? ""}`}
                    title={row?.mark?.message}
                  >
                    {index + 1}
                  </th>
                  {columns.map(({ name, holds }, column) => {
                    const cell = row?.cells[column];
                    return (
                      <td
                        key={name}
                        id={cellId({ row: index, column })}
                        role="gridcell"
                        className={`is-${cell?.kind ?? "missing"} holds-${holds} ${cell?.mark?.severity ?? ""}`}
                        title={cell?.mark?.message ?? cell?.text}
                        aria-selected={isAt(index, column)}
                        onClick={() => goTo({ row: index, column })}
                      >
                        {row ? cell?.text : "…"}
                      </td>
                    );
                  })}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </div>
  );
}
