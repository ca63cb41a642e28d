import { FolderOpen, SlidersHorizontal, Wrench } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import type { PlainPath } from "../../json/paths/path.ts";
import type { Position } from "../../json/reading/positions.ts";
import { Editor } from "../editor/Editor.tsx";
import { Button, IconButton } from "../kit/Button.tsx";
import { Notice } from "../kit/Notice.tsx";
import { onDemand } from "../kit/on-demand.tsx";
import { Tabs } from "../kit/Tabs.tsx";
import { chooseFiles } from "../kit/transfer.ts";
import { SourcePane } from "../mapper/SourcePane.tsx";
import { PointBar } from "../pointing/PointBar.tsx";
import { Pane } from "../shell/Pane.tsx";
import { editSample, openFiles, repairSample } from "../state/files.ts";
import { useRun } from "../state/run.ts";
import { useView } from "../state/view.ts";
import { activeSample, contentOf, LARGE_SAMPLE, useWork, type OpenSample } from "../state/work.ts";
import { SAMPLE_PANEL, SampleTabs } from "./SampleTabs.tsx";
import "./input.css";

const FormatBar = onDemand(() => import("./FormatBar.tsx"));
const InputTree = onDemand(() => import("./InputTree.tsx"));
const TableView = onDemand(() => import("../table/TableView.tsx"));

const VIEWS = ["Text", "Tree", "Table"] as const;
type InputView = (typeof VIEWS)[number];

const NO_MARKS = [] as const;

/** Other work and a blank sample start with the text, and so does a jump to an error, which the table cannot show. */
function useInputView({ text, file }: OpenSample): [InputView, (view: InputView) => void] {
  const [view, setView] = useState<InputView>("Text");
  const identity = useWork((state) => state.work.identity);
  const isBlank = text === "" && !file;
  const jump = useView((state) => (state.spot?.takeFocus ? state.spot : undefined));
  useEffect(() => setView("Text"), [identity]);
  useEffect(() => void (isBlank && setView("Text")), [isBlank]);
  useEffect(() => jump && setView((now) => (now === "Table" ? "Text" : now)), [jump]);
  return [view, setView];
}

export function InputPane(): ReactElement {
  const sample = useWork((state) => activeSample(state.work));
  const [chosen, setChosen] = useInputView(sample);
  // A large sample has no editor.
  const views = sample.file ? VIEWS.slice(1) : VIEWS;
  const view = views.includes(chosen) ? chosen : "Tree";
  const [choosing, setChoosing] = useState(false);
  const hasChoices = useWork((state) => state.work.recipe.input !== undefined);
  const isJson = useRun(({ report }) => (report?.input.format ?? "json") === "json");
  return (
    <Pane
      name="Input"
      tools={
        <>
          <SampleTabs />
          <IconButton
            icon={FolderOpen}
            label="Open a file"
            onClick={() => chooseFiles((files) => void openFiles(files), true)}
          />
        </>
      }
    >
      <div className="strip input-views">
        <Tabs
          label="Views of the input"
          panel={SAMPLE_PANEL}
          value={view}
          tabs={views.map((name) => [name, name])}
          onChange={setChosen}
        />
        <span className="spacer" />
        <IconButton
          icon={SlidersHorizontal}
          label="How the input is read"
          aria-expanded={choosing}
          onClick={() => setChoosing(!choosing)}
        />
      </div>
      {(choosing || hasChoices || !isJson) && <FormatBar open={choosing} />}
      <SampleView key={`${sample.key} ${sample.file?.size}`} sample={sample} view={view} />
    </Pane>
  );
}

function SampleView({ sample, view }: { sample: OpenSample; view: InputView }): ReactElement {
  const report = useRun((state) => state.report);
  const spot = useView((state) => state.spot);
  const [at, setAt] = useState<PlainPath | Position>();
  const input = report?.input;
  const firstIssue = report?.problems.first[0];

  return (
    <div id={SAMPLE_PANEL} className="pane-body" role="tabpanel" aria-label={sample.name}>
      <SourcePane />
      {input?.notice && <Notice tone="warning">{input.notice}</Notice>}
      {view === "Table" ? (
        <TableView view="input" />
      ) : view === "Tree" ? (
        <InputTree sample={sample} onPoint={setAt} />
      ) : (
        <Editor
          label="Input JSON"
          placeholder="Paste JSON or CSV here, or drop a file"
          text={sample.text}
          marks={report?.marks ?? NO_MARKS}
          spot={spot}
          largePaste={{ from: LARGE_SAMPLE, take: (whole) => editSample(contentOf(whole)) }}
          onChange={(text) => editSample(contentOf(text), true)}
          onCursor={setAt}
        />
      )}
      {input?.repairable && (
        <div className="repair-bar">
          <Notice
            tone="error"
            actions={
              <Button small variant="primary" icon={Wrench} onClick={() => void repairSample()}>
                Repair
              </Button>
            }
          >
            {firstIssue?.message}
          </Notice>
        </div>
      )}
      {!input?.broken && view !== "Table" && <PointBar view="input" at={at} />}
    </div>
  );
}
