import { useSyncExternalStore, type ReactElement } from "react";
import { InputPane } from "../input/InputPane.tsx";
import { onDemand } from "../kit/on-demand.tsx";
import { Tabs } from "../kit/Tabs.tsx";
import { useMapping } from "../mapper/mapping.ts";
import { ProblemCount, ProblemsPane } from "../problems/ProblemsPane.tsx";
import { ResultPane } from "../result/ResultPane.tsx";
import { useRun } from "../state/run.ts";
import { PANES, useView } from "../state/view.ts";
import { StepsPane } from "../steps/StepsPane.tsx";
import { FixedLayout } from "./FixedLayout.tsx";
import { useSettled } from "./settle.ts";

export const ResizableLayout = onDemand(() => import("./ResizableLayout.tsx"));
const Inspector = onDemand(() => import("../inspector/Inspector.tsx"));

const narrow = matchMedia("(max-width: 820px)");

function watchWidth(onChange: () => void): () => void {
  narrow.addEventListener("change", onChange);
  return () => narrow.removeEventListener("change", onChange);
}

export function Workspace(): ReactElement {
  return useSyncExternalStore(watchWidth, () => narrow.matches) ? <TabbedPanes /> : <SplitPanes />;
}

/** The selected step. A mapper shows its own values, so it needs the inspector only to go through its items. */
function useInspected(): string | undefined {
  const selected = useView((state) => state.selected);
  const mapping = useMapping((state) => state.step !== undefined);
  const runs = useRun(({ report }) => report?.steps?.get(selected ?? "")?.runs ?? 0);
  return mapping && runs <= 1 ? undefined : selected;
}

function SplitPanes(): ReactElement {
  const selected = useInspected();
  const isQuiet = useRun(({ report }) => !report?.problems.length) && !selected;
  const panes = {
    input: <InputPane />,
    steps: <StepsPane />,
    result: <ResultPane />,
    bottom: (
      <div className="bottom">
        <ProblemsPane />
        {selected && <Inspector id={selected} meanwhile={<div className="pane inspector" />} />}
      </div>
    ),
    isQuiet,
  };
  const fixed = <FixedLayout {...panes} />;
  return useSettled() ? <ResizableLayout {...panes} meanwhile={fixed} /> : fixed;
}

const PANEL = "pane-in-front";

/** All panes stay mounted, so that each keeps its scroll position and its cursor. */
function TabbedPanes(): ReactElement {
  const pane = useView((state) => state.pane);
  const selected = useInspected();
  const panes = {
    Input: <InputPane />,
    Steps: (
      <>
        <StepsPane />
        {selected && <Inspector id={selected} meanwhile={<div className="pane inspector" />} />}
      </>
    ),
    Result: <ResultPane />,
    Problems: <ProblemsPane />,
  };
  const label = (name: string): ReactElement => (
    <>
      {name} {name === "Problems" && <ProblemCount />}
    </>
  );
  return (
    <>
      <Tabs
        className="pane-tabs"
        label="Panes"
        panel={PANEL}
        value={pane}
        tabs={PANES.map((name) => [name, label(name)])}
        onChange={(name) => useView.setState({ pane: name })}
      />
      <div id={PANEL} className="pane-body" role="tabpanel" aria-label={`${pane} pane`}>
        {PANES.map((name) => (
          <div key={name} className="pane-body" hidden={name !== pane}>
            {panes[name]}
          </div>
        ))}
      </div>
    </>
  );
}
