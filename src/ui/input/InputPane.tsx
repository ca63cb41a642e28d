import { FolderOpen, Rows3, Wrench } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { PlainPath } from "../../json/paths/path.ts";
import type { Position } from "../../json/reading/positions.ts";
import { count } from "../../json/printing/preview.ts";
import { Editor } from "../editor/Editor.tsx";
import { Button, IconButton } from "../kit/Button.tsx";
import { Notice } from "../kit/Notice.tsx";
import { chooseFiles } from "../kit/transfer.ts";
import { SourcePane } from "../mapper/SourcePane.tsx";
import { PointBar } from "../pointing/PointBar.tsx";
import { Pane } from "../shell/Pane.tsx";
import { editSample, openFiles, repairSample } from "../state/files.ts";
import { useRun } from "../state/run.ts";
import { useView } from "../state/view.ts";
import { activeSample, contentOf, LARGE_SAMPLE, useWork, type OpenSample } from "../state/work.ts";
import { LargeInput } from "./LargeInput.tsx";
import { SAMPLE_PANEL, SampleTabs } from "./SampleTabs.tsx";
import "./input.css";

const NO_MARKS = [] as const;

export function InputPane(): ReactElement {
  const sample = useWork((state) => activeSample(state.work));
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
      <SampleView key={`${sample.key} ${sample.file?.size}`} sample={sample} />
    </Pane>
  );
}

function SampleView({ sample }: { sample: OpenSample }): ReactElement {
  const report = useRun((state) => state.report);
  const spot = useView((state) => state.spot);
  const [at, setAt] = useState<PlainPath | Position>();
  const input = report?.input;
  const firstIssue = report?.problems.first[0];

  return (
    <div id={SAMPLE_PANEL} className="pane-body" role="tabpanel" aria-label={sample.name}>
      <SourcePane />
      {input?.notice && <Notice tone="warning">{input.notice}</Notice>}
      {input?.records !== undefined && (
        <div className="strip muted">
          <Rows3 aria-hidden />
          JSON Lines: the steps run on each of {count(input.records, "record")}
        </div>
      )}
      {sample.file ? (
        <LargeInput sample={sample} onPoint={setAt} />
      ) : (
        <Editor
          label="Input JSON"
          placeholder="Paste JSON here, or drop a file"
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
      {!input?.broken && <PointBar view="input" at={at} />}
    </div>
  );
}
