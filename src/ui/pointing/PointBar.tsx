import { Copy, Ellipsis, MousePointerClick } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { EVERY, formatPath, shortPath, type Path, type PlainPath } from "../../json/paths/path.ts";
import type { Position } from "../../json/reading/positions.ts";
import type { Pointed } from "../../worker/protocol.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { opensMenu } from "../kit/menu.tsx";
import { toast } from "../kit/toasts.tsx";
import { copyText } from "../kit/transfer.ts";
import { useAnswer } from "../state/ask.ts";
import { offerUndo } from "../state/offer-undo.ts";
import { useRun } from "../state/run.ts";
import { focusStep, selectStep, useView } from "../state/view.ts";
import { changeRecipe, currentWork, useWork } from "../state/work.ts";
import { actionsFor, type Action } from "./actions.ts";
import { placeStep } from "./place-step.ts";
import "./pointing.css";

interface PointBarProps {
  readonly view: "input" | "result";
  readonly at: PlainPath | Position | undefined;
}

function everyItem(path: PlainPath): Path {
  return path.map((segment) => (typeof segment === "number" ? EVERY : segment));
}

/** Where a value of the result came from, or where one of the input went. */
function fate({ source, madeBy, dropped, insertAt }: Pointed): string | undefined {
  if (dropped) return `gone after step ${insertAt.index + 1}`;
  if (source) return `from line ${source.range.line}`;
  return madeBy && `made by ${madeBy[0] === "$" ? "" : "step "}${madeBy}`;
}

/** The value that the user points at, and what can be done with it. */
export function PointBar({ view, at }: PointBarProps): ReactElement {
  const known = useAnswer("point", at && [view, at]);
  const work = useWork((state) => state.work);
  const fresh = useRun(({ reported, report }) => reported === work && known?.report === report);
  const pointed = known?.answer;
  const [onlyThis, setOnlyThis] = useState(false);
  const place = pointed && formatPath(pointed.path);
  useEffect(() => setOnlyThis(false), [place]);
  const source = JSON.stringify(pointed?.source);
  useEffect(() => {
    if (!source) return;
    useView.setState({ spot: { ...JSON.parse(source), takeFocus: false } });
    return () => useView.setState({ spot: undefined });
  }, [source]);

  if (!pointed) {
    return (
      <div className="point-bar idle muted">
        <MousePointerClick aria-hidden />
        Click a key or value to keep, remove or rename it
      </div>
    );
  }

  const { insertAt } = pointed;
  const inArray = insertAt.path.some((segment) => typeof segment === "number");
  const widen = (path: PlainPath): Path => (onlyThis ? path : everyItem(path));
  const { first, more } = actionsFor(widen(insertAt.path), pointed);
  const outdated = !fresh || JSON.stringify(known.args[1]) !== JSON.stringify(at);
  const perform = ({ step, then }: Action): void => {
    const { recipe, id } = placeStep(currentWork().recipe, step, pointed, widen);
    if (recipe === currentWork().recipe) return void toast(`Step ${id} does that already`, "info");
    changeRecipe(() => recipe);
    if (then) return focusStep(id + (then.inner ?? ""), then.field);
    selectStep(undefined);
    offerUndo(`Step ${id}: ${step.op} ${shortPath(widen(insertAt.path))}`);
  };

  return (
    <div className="point-bar" role="group" aria-label={`Actions on the ${view}`} aria-busy={outdated}>
      <div className="point-path">
        <code className="cut" title={formatPath(widen(pointed.path))}>
          {shortPath(widen(pointed.path))}
        </code>
        <span className="muted cut point-origin">
          {[pointed.kind, fate(pointed)].filter(Boolean).join(" · ")}
        </span>
        {inArray && (
          <span className="point-scope">
            <Button small variant="quiet" aria-pressed={!onlyThis} onClick={() => setOnlyThis(false)}>
              Every item
            </Button>
            <Button small variant="quiet" aria-pressed={onlyThis} onClick={() => setOnlyThis(true)}>
              Only this
            </Button>
          </span>
        )}
      </div>
      <div className="point-actions">
        {first.map((action) => (
          <Button key={action.label} small onClick={() => !outdated && perform(action)}>
            {action.label}
          </Button>
        ))}
        <IconButton
          icon={Ellipsis}
          label="More actions"
          {...opensMenu(() => [
            more.map((action) => ({ ...action, run: () => perform(action) })),
            [
              {
                label: "Copy the path",
                icon: Copy,
                run: () => void copyText(formatPath(widen(pointed.path)), "Path"),
              },
            ],
          ])}
        />
      </div>
    </div>
  );
}
