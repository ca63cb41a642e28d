import { Copy, Ellipsis } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { EVERY, formatPath, shortPath, type Path, type PlainPath } from "../../json/paths/path.ts";
import type { Pointed } from "../../worker/protocol.ts";
import { rowStep } from "../checks/check-rows.ts";
import { placeChecks } from "../checks/place-checks.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { opensMenu } from "../kit/menu.tsx";
import { toast } from "../kit/toasts.tsx";
import { copyText } from "../kit/transfer.ts";
import { MapPointed } from "../mapper/MapPointed.tsx";
import { useMapping } from "../mapper/mapping.ts";
import { offerUndo } from "../state/offer-undo.ts";
import { focusStep, selectStep, useView } from "../state/view.ts";
import { changeRecipe, currentWork } from "../state/work.ts";
import { actionsFor, type Action, type Then } from "./actions.ts";
import { placeStep, type PlacedStep } from "./place-step.ts";

interface PointedValueProps {
  readonly view: "input" | "result";
  readonly pointed: Pointed;
  /** The pointer or the work has moved on since `pointed` was found. */
  readonly outdated: boolean;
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

export default function PointedValue({ view, pointed, outdated }: PointedValueProps): ReactElement {
  const mapped = useMapping((state) => (view === "input" ? state.step : undefined));
  const [onlyThis, setOnlyThis] = useState(false);
  const place = formatPath(pointed.path);
  useEffect(() => setOnlyThis(false), [place]);
  const source = JSON.stringify(pointed.source);
  useEffect(() => {
    if (!source) return;
    useView.setState({ spot: { ...JSON.parse(source), takeFocus: false } });
    return () => useView.setState({ spot: undefined });
  }, [source]);

  const { insertAt, checkAt } = pointed;
  const inArray = insertAt.path.some((segment) => typeof segment === "number");
  const widen = (path: PlainPath): Path => (onlyThis ? path : everyItem(path));
  const { first, more } = actionsFor(pointed, widen);
  const apply = ({ recipe, id }: PlacedStep, what: string, then?: Then): void => {
    if (recipe === currentWork().recipe) return void toast(`Step ${id} does that already`, "info");
    changeRecipe(() => recipe);
    if (then) return focusStep(id + (then.inner ?? ""), then.field);
    selectStep(undefined);
    offerUndo(`Step ${id}: ${what}`);
  };
  const perform = async (action: Action): Promise<void> => {
    const { recipe } = currentWork();
    if ("step" in action) {
      const { step, then } = action;
      return apply(
        placeStep(recipe, step, pointed, widen),
        `${step.op} ${shortPath(widen(insertAt.path))}`,
        then,
      );
    }
    const rows = await action.checks();
    if (rows && recipe === currentWork().recipe)
      apply(placeChecks(recipe, checkAt, rows.map(rowStep)), `check ${shortPath(widen(checkAt.path))}`);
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
        {inArray && !mapped && (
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
      {mapped ? (
        <MapPointed id={mapped} path={pointed.path} />
      ) : (
        <div className="point-actions">
          {first.map((action) => (
            <Button key={action.label} small onClick={() => !outdated && void perform(action)}>
              {action.label}
            </Button>
          ))}
          <IconButton
            icon={Ellipsis}
            label="More actions"
            {...opensMenu(() => [
              more.map((action) => ({ ...action, run: () => void perform(action) })),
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
      )}
    </div>
  );
}
