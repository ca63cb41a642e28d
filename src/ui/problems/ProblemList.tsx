import { ChevronDown, ChevronRight, CircleX, TriangleAlert } from "lucide-react";
import { useId, useState, type KeyboardEvent, type ReactElement } from "react";
import { grouped } from "../../json/printing/preview.ts";
import type { Opening, ProblemRow, TextRange } from "../../worker/protocol.ts";
import { ask, useAnswer } from "../state/ask.ts";
import { focusStep, revealStep, useView } from "../state/view.ts";
import { rowAfterKey, useRowWindow } from "../viewer/use-window.ts";

const ROW_HEIGHT = 27;

/** Shows a problem in the input and in the steps. */
async function goTo({ spot, step, field, issue }: ProblemRow): Promise<void> {
  if (spot) useView.setState({ spot: { ...spot, takeFocus: true }, pane: "Input" });
  if (!step) return;
  if (spot) revealStep(step);
  else focusStep(step, field);
  const visit = issue && (await ask("visitRaising", issue));
  if (visit !== undefined && useView.getState().selected === step)
    useView.setState({ inspected: { id: step, visit } });
}

/** On a line that is longer than this, the line alone does not say where. */
const LONG_LINE = 200;

function describePlace({ line, column }: TextRange): string {
  return `line ${grouped(line)}${column > LONG_LINE ? `, column ${grouped(column)}` : ""}`;
}

function ProblemText({
  row: { severity, message, step, spot, group, causes },
  roomy,
}: {
  row: ProblemRow;
  roomy: boolean;
}): ReactElement {
  const Icon = severity === "error" ? CircleX : TriangleAlert;
  const where = [step && `step ${step}`, spot && describePlace(spot.range)];
  const place = <span className="problem-place muted">{where.filter(Boolean).join(" · ")}</span>;
  const Fold = group?.open ? ChevronDown : ChevronRight;
  return (
    <>
      <Icon role="img" aria-label={severity} className={severity === "error" ? "bad" : "warn"} />
      {group && (
        <span className={`badge ${severity}`}>
          <Fold role="img" aria-label={group.open ? "unfolded" : "folded"} />
          {grouped(group.count)} alike
        </span>
      )}
      <span className={`problem-message ${roomy ? "" : "cut"}`} title={roomy ? undefined : message}>
        {message} {roomy && place}
        {roomy &&
          causes?.map((cause, index) => (
            <span key={index} className="problem-cause muted">
              {cause}
            </span>
          ))}
      </span>
      {!roomy && place}
    </>
  );
}

/** Any number of problems. A few wrap their text; many are one line each, and only those in sight exist. */
export function ProblemList({ problems }: { problems: Opening<ProblemRow> }): ReactElement {
  const id = useId();
  const [open, setOpen] = useState<readonly string[]>([]);
  const [cursor, setCursor] = useState(-1);
  const unfolded = useAnswer("problems", open.length > 0 ? [open, 0, 0] : undefined);
  const length = unfolded?.answer?.length ?? problems.length;
  const { scroller, from, until, visible, block, style, reveal } = useRowWindow(length, ROW_HEIGHT);
  const roomy = until - from === length;
  const fetched = useAnswer(
    "problems",
    open.length > 0 || until > problems.first.length ? [open, ...block] : undefined,
  );
  const rowAt = (index: number): ProblemRow | undefined =>
    fetched ? fetched.answer?.rows[index - fetched.args[1]] : problems.first[index];

  const choose = (index: number): void => {
    const row = rowAt(index);
    const group = row?.group;
    setCursor(index);
    if (group) setOpen(group.open ? open.filter((each) => each !== group.id) : [...open, group.id]);
    else if (row) void goTo(row);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = event.altKey ? undefined : rowAfterKey(event.key, cursor, length, visible);
    if (next !== undefined) {
      setCursor(next);
      if (roomy) document.getElementById(`${id}${next}`)?.scrollIntoView({ block: "nearest" });
      else reveal(next);
    } else if (event.key === "Enter" || event.key === " ") choose(Math.max(0, cursor));
    else return;
    event.preventDefault();
  };

  return (
    <div
      ref={scroller}
      className={`problems ${roomy ? "" : "windowed"}`}
      role="listbox"
      aria-label="List of problems"
      aria-activedescendant={cursor >= from && cursor < until ? `${id}${cursor}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={roomy ? undefined : style}>
        {Array.from({ length: until - from }, (_, i) => from + i).map((index) => {
          const row = rowAt(index);
          return (
            <div
              key={index}
              id={`${id}${index}`}
              className={`problem ${row?.inGroup ? "in-group" : ""}`}
              role="option"
              aria-selected={index === cursor}
              aria-posinset={index + 1}
              aria-setsize={length}
              onClick={() => choose(index)}
            >
              {row ? <ProblemText row={row} roomy={roomy} /> : "…"}
            </div>
          );
        })}
      </div>
    </div>
  );
}
