import { Copy, Download, Ellipsis, FileOutput, Pin, PinOff, Search } from "lucide-react";
import { useState, type ReactElement } from "react";
import { needsOneList } from "../input/one-list.ts";
import { IconButton } from "../kit/Button.tsx";
import { opensMenu, type MenuGroups } from "../kit/menu.tsx";
import { onDemand } from "../kit/on-demand.tsx";
import { Tabs } from "../kit/Tabs.tsx";
import { Pane } from "../shell/Pane.tsx";
import { useRun } from "../state/run.ts";
import { activeSample, changeSample, useWork } from "../state/work.ts";
import { copyResult, downloadResult, pinResult } from "./actions.ts";
import { ResultView } from "./ResultView.tsx";
import { RunState, useStaleness } from "./RunState.tsx";
import { useSelectAll } from "./use-select-all.ts";
import "./result.css";

const Changes = onDemand(() => import("./Changes.tsx"));
const CodeView = onDemand(() => import("./CodeView.tsx"));
const TableView = onDemand(() => import("../table/TableView.tsx"));
const OneListOffer = onDemand(() => import("./OneListOffer.tsx"));
const OutputBar = onDemand(() => import("./OutputBar.tsx"));

const TABS = ["JSON", "Table", "Changes", "Code"] as const;
const PANEL = "result-panel";

export function ResultPane(): ReactElement {
  const [tab, setTab] = useState<(typeof TABS)[number]>("JSON");
  const [searching, setSearching] = useState(false);
  const sample = useWork((state) => activeSample(state.work));
  const shown = useRun((state) => state.shown);
  const [choosing, setChoosing] = useState(false);
  const hasChoices = useWork((state) => state.work.recipe.output !== undefined);
  const offersList = useRun((state) => needsOneList(state.report));
  const staleness = useStaleness();
  const usable = shown !== undefined && !staleness;
  const { allSelected, handlers } = useSelectAll(usable && tab !== "Code");

  const search = (): void => {
    setTab("JSON");
    setSearching(true);
  };
  const menu = (): MenuGroups => [
    [
      { label: "Search the result", icon: Search, disabled: !shown, run: search },
      { label: "Download as CSV, compact…", icon: FileOutput, run: () => setChoosing(true) },
    ],
    [
      { label: "Pin as the expected result", icon: Pin, disabled: !usable, run: () => void pinResult() },
      {
        label: "Unpin",
        icon: PinOff,
        disabled: sample.expected === undefined,
        run: () => changeSample(sample.key, { expected: undefined }),
      },
    ],
  ];
  const tree = shown && (
    <ResultView
      key={sample.key}
      rows={shown}
      stale={!usable}
      searching={searching}
      onSearching={setSearching}
    />
  );
  const tools = (
    <>
      <Tabs
        label="Views of the result"
        panel={PANEL}
        value={tab}
        tabs={TABS.map((name) => [name, name])}
        onChange={setTab}
      />
      {tab !== "Code" && (
        <div className="result-tools">
          <IconButton
            icon={Copy}
            label="Copy the result"
            disabled={!usable}
            onClick={() => void copyResult()}
          />
          <IconButton
            icon={Download}
            label="Download the result"
            disabled={!usable}
            onClick={() => void downloadResult()}
          />
          <IconButton icon={Ellipsis} label="Result actions" {...opensMenu(menu)} />
        </div>
      )}
    </>
  );
  return (
    <Pane name="Result" className="result" tools={tools} {...handlers}>
      {(choosing || hasChoices) && tab !== "Code" && (
        <OutputBar usable={usable} onClose={() => setChoosing(false)} />
      )}
      {offersList && <OneListOffer />}
      <div
        id={PANEL}
        className={`pane-body ${allSelected ? "all-selected" : ""}`}
        role="tabpanel"
        aria-label={tab}
      >
        {tab === "Code" ? (
          <CodeView />
        ) : (
          <RunState staleness={staleness}>
            {tab === "JSON" && tree}
            {shown && tab === "Table" && (
              <TableView key={sample.key} view="result" stale={!usable} otherwise={tree} />
            )}
            {shown && tab === "Changes" && <Changes />}
          </RunState>
        )}
      </div>
    </Pane>
  );
}
