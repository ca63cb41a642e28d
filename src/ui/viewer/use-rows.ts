import { useState } from "react";
import type { Folds, Opening, Row, View } from "../../worker/protocol.ts";
import { useAnswer } from "../state/ask.ts";
import { useRun } from "../state/run.ts";
import { useRowWindow, type RowWindow } from "./use-window.ts";

export const ROW_HEIGHT = 19;

interface Rows extends RowWindow {
  readonly length: number;
  /** Nothing while the row is on its way from the worker. */
  rowAt(index: number): Row | undefined;
  /** The rows are those of the folds that were asked for, and not of earlier ones. */
  readonly current: boolean;
}

/** @param opening the first rows, unfolded and unmarked. While they will do, the worker is not asked. */
export function useRows(view: View, folds: Folds, opening: Opening<Row> | undefined): Rows {
  const isMarked = useRun(({ report }) => report !== undefined && report.errors + report.warnings > 0);
  const isFolded = folds.all || folds.toggled.length > 0;
  const [answeredLength, setAnsweredLength] = useState(opening?.length ?? 0);
  const length = opening && !isFolded ? opening.length : answeredLength;
  const window = useRowWindow(length, ROW_HEIGHT);
  const asks = !opening || isFolded || isMarked || window.until > opening.first.length;
  const known = useAnswer("rows", asks ? [view, ...window.block, folds] : undefined);
  const report = useRun((state) => state.report);

  const newest = known?.answer?.length ?? length;
  if (newest !== answeredLength) setAnsweredLength(newest);
  const current = known !== undefined && JSON.stringify(known.args[3]) === JSON.stringify(folds);
  const fetched = (index: number): Row | undefined => known?.answer?.rows[index - known.args[1]];
  const rowAt = (index: number): Row | undefined => {
    const isOutdated =
      !current || known.report !== report || JSON.stringify(known.args[0]) !== JSON.stringify(view);
    const first = isFolded && known ? undefined : opening?.first[index];
    return isOutdated ? (first ?? fetched(index)) : (fetched(index) ?? first);
  };
  return { ...window, length, rowAt, current: current || !asks };
}
