import { MousePointerClick } from "lucide-react";
import type { ReactElement } from "react";
import type { PlainPath } from "../../json/paths/path.ts";
import type { Position } from "../../json/reading/positions.ts";
import { onDemand } from "../kit/on-demand.tsx";
import { useAnswer } from "../state/ask.ts";
import { useRun } from "../state/run.ts";
import { useWork } from "../state/work.ts";
import "./pointing.css";

export const PointedValue = onDemand(() => import("./PointedValue.tsx"));

interface PointBarProps {
  readonly view: "input" | "result";
  readonly at: PlainPath | Position | undefined;
}

/** The value that the user points at, and what can be done with it. */
export function PointBar({ view, at }: PointBarProps): ReactElement {
  const known = useAnswer("point", at && [view, at]);
  const work = useWork((state) => state.work);
  const fresh = useRun(({ reported, report }) => reported === work && known?.report === report);
  const idle = (
    <div className="point-bar idle muted">
      <MousePointerClick aria-hidden />
      Click a key or value to keep, remove or rename it
    </div>
  );
  if (!known?.answer) return idle;
  const outdated = !fresh || JSON.stringify(known.args[1]) !== JSON.stringify(at);
  return <PointedValue view={view} pointed={known.answer} outdated={outdated} meanwhile={idle} />;
}
