import { Sparkles } from "lucide-react";
import { useEffect, useRef, type ReactElement } from "react";
import { MAIN, stepId } from "../../engine/recipe/step-ids.ts";
import type { Reading } from "../../worker/probe.ts";
import { Button } from "../kit/Button.tsx";
import { useAnswer } from "../state/ask.ts";
import { useRun } from "../state/run.ts";
import { openDialog, useView } from "../state/view.ts";
import { useWork } from "../state/work.ts";
import { needsSource } from "./actions.ts";
import { dropOnRow } from "./drag.ts";
import { useHighlights } from "./highlights.ts";
import { useMapping } from "./mapping.ts";
import { probeFor } from "./probes.ts";
import { additions } from "./row-menus.ts";
import { RowView, Variables } from "./RowView.tsx";
import { allRows, isWithin } from "./shape-edits.ts";
import type { Address, Row } from "./shape.ts";
import "../steps/rows.css";
import "./mapper.css";

/** A `compute` that builds an object, as one row for each field of its result. */
export default function Mapper({ id, shape }: { id: string; shape: Row }): ReactElement {
  const foot = useRef<HTMLDivElement>(null);
  const active = useMapping((state) => state.step === id);
  const isLast = useWork(({ work }) => id === stepId(MAIN, work.recipe.steps.length - 1));
  const visit = useView(({ inspected }) => (inspected?.id === id ? inspected.visit : 0));
  const failure = useRun(
    ({ report }) =>
      report?.issues.find(({ step }) => step === id)?.message ?? report?.steps?.get(id)?.error?.message,
  );
  const rows = allRows(shape).filter(([address]) => address.length > 0 || shape.source);
  const filled = rows.filter(([, row]) => row.source && !needsSource(row));
  const probes = filled.map(([address, row]) => probeFor(shape, address, row.source!, failure !== undefined));
  const known = useAnswer("probe", [id, probes, visit]);
  const fields = useAnswer("sourceFields", [id])?.answer ?? [];
  useHighlights(id, shape, fields);
  useEffect(() => dropOnRow(foot.current!, id, []), [id]);

  // While an answer is on its way, a row keeps its value if it has not changed, wherever it has moved.
  const readings = probes.map(({ text }, index) => {
    const asked = known?.args[1] ?? [];
    const same = asked.findIndex((probe) => probe.text === text);
    return known?.answer?.[same >= 0 ? same : asked.length === probes.length ? index : -1];
  });
  const readingOf = (address: Address): Reading | undefined => {
    const own = filled.findIndex(([at]) => at === address);
    // The rows of a list that fails have nothing to say.
    const silenced = filled.some(
      ([at], index) => index < own && isWithin(address, at) && readings[index]?.error,
    );
    return silenced ? undefined : readings[own];
  };

  return (
    <div className="rows mapper">
      {!shape.source && <Variables bindings={shape.bindings} />}
      {rows.map(([address]) => (
        <RowView
          key={address.join()}
          id={id}
          shape={shape}
          address={address}
          visit={visit}
          reading={readingOf(address)}
          fields={fields}
        />
      ))}
      {failure && known && !readings.some((reading) => reading?.error) && (
        <p className="row-note bad">{failure}</p>
      )}
      <div ref={foot} className="mapper-foot">
        {shape.rows!.length === 0 && (
          <p className="mapper-empty muted">
            {active
              ? "Click fields of the input, or drag them here. Each becomes a field of the result."
              : "The result has no fields yet."}
          </p>
        )}
        <div className="rows-foot">
          {additions(id, []).map(({ label, icon, run }) => (
            <Button
              key={label}
              small
              variant="quiet"
              icon={icon}
              aria-label={`Add a ${label.toLowerCase()}`}
              onClick={run}
            >
              {label}
            </Button>
          ))}
          <span className="spacer" />
          {isLast && (
            <Button
              small
              variant="quiet"
              icon={Sparkles}
              onClick={() => openDialog({ name: "byExample", replaces: id })}
            >
              Fill from an example…
            </Button>
          )}
        </div>
      </div>
    </div>
  );
}
