import { useState, type ReactElement, type ReactNode } from "react";
import { formatPath, shortPath, type PlainPath } from "../../json/paths/path.ts";
import { count } from "../../json/printing/preview.ts";
import { Select } from "../kit/inputs.tsx";
import { PointBar } from "../pointing/PointBar.tsx";
import { useAnswer } from "../state/ask.ts";
import { useRun } from "../state/run.ts";
import { Grid } from "./Grid.tsx";
import "./table.css";

interface TableViewProps {
  readonly view: "input" | "result";
  readonly stale?: boolean;
  /** Shown if there is no list. */
  readonly otherwise?: ReactNode;
}

/** A list of records as a table. The worker holds the list, and sends the rows that are in sight. */
export default function TableView({ view, stale = false, otherwise }: TableViewProps): ReactElement {
  const [wanted, setWanted] = useState<PlainPath | null>(null);
  const [block, setBlock] = useState<readonly [from: number, count: number]>([0, 200]);
  const [at, setAt] = useState<PlainPath>();
  const known = useAnswer("table", [view, wanted, ...block]);
  const table = known?.answer;
  const isOutdated = useRun(({ report }) => report !== known?.report);
  if (!known) return <p className="no-view muted after-a-moment">Finding the columns…</p>;
  if (!table)
    return (
      <>
        <p className={`muted ${otherwise ? "strip" : "no-view"}`}>
          The {view} has no list to show as a table.
        </p>
        {otherwise}
      </>
    );

  const { lists, list, length, columns, moreColumns } = table;
  const choose = (path: string): void => {
    setWanted(lists.find((each) => formatPath(each) === path)!);
    setAt(undefined);
  };
  return (
    <>
      <div className="strip muted">
        {lists.length > 1 ? (
          <Select
            aria-label="List to show"
            value={formatPath(list)}
            options={lists.map((each) => [formatPath(each), shortPath(each)])}
            onChange={choose}
          />
        ) : (
          list.length > 0 && <code className="cut">{shortPath(list)}</code>
        )}
        <span className="cut">
          {count(length, "row")}, {count(columns.length + moreColumns, "column")}
          {moreColumns > 0 && `; the first ${columns.length} are shown`}
        </span>
      </div>
      <Grid
        key={formatPath(list)}
        view={view}
        table={table}
        firstRow={known.args[2]}
        stale={stale}
        busy={isOutdated}
        onBlock={setBlock}
        onPoint={setAt}
      />
      {!stale && <PointBar view={view} at={at} />}
    </>
  );
}
