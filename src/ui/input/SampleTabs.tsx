import {
  CircleCheck,
  CircleX,
  Combine,
  CopyPlus,
  Ellipsis,
  Eraser,
  FileInput,
  IndentIncrease,
  PencilLine,
  Pin,
  Plus,
  Trash2,
} from "lucide-react";
import { useState, type ReactElement } from "react";
import type { Verdict } from "../../worker/protocol.ts";
import { IconButton } from "../kit/Button.tsx";
import { opensMenu, type MenuGroups } from "../kit/menu.tsx";
import { NameInput } from "../kit/NameInput.tsx";
import { Tabs } from "../kit/Tabs.tsx";
import { chooseFiles } from "../kit/transfer.ts";
import { addSample, deleteSample, editSample, indentSample } from "../state/files.ts";
import { useRun } from "../state/run.ts";
import {
  activeSample,
  changeSample,
  contentOf,
  showSample,
  useWork,
  type OpenSample,
} from "../state/work.ts";

export const SAMPLE_PANEL = "sample-panel";

const fileActions = (): Promise<typeof import("./file-actions.ts")> => import("./file-actions.ts");

const VERDICTS: Record<Verdict, string> = {
  passed: "passes",
  failed: "fails",
  differs: "differs from its pinned result",
};

function SampleLabel({
  sample,
  verdict,
}: {
  sample: OpenSample;
  verdict: Verdict | undefined;
}): ReactElement {
  const Icon = verdict === "passed" ? CircleCheck : CircleX;
  const blank = sample.text === "" && !sample.file;
  return (
    <>
      {verdict && !blank && <Icon aria-hidden className={verdict === "passed" ? "good" : "bad"} />}
      <span className="cut sample-name">{sample.name}</span>
      {sample.expected !== undefined && <Pin aria-hidden />}
      {verdict && !blank && <span className="visually-hidden">{VERDICTS[verdict]}</span>}
    </>
  );
}

export function SampleTabs(): ReactElement {
  const work = useWork((state) => state.work);
  const verdicts = useRun((state) => state.verdicts);
  const [renaming, setRenaming] = useState(false);
  const { samples } = work;
  const sample = activeSample(work);

  const menu = (): MenuGroups => [
    [
      { label: "Rename", icon: PencilLine, run: () => setRenaming(true) },
      { label: "Duplicate", icon: CopyPlus, run: () => addSample(sample.name, sample) },
      {
        label: "Indent the text",
        icon: IndentIncrease,
        disabled: sample.file !== undefined,
        run: () => void indentSample(),
      },
    ],
    [
      {
        label: "Open a second file, for a join…",
        icon: FileInput,
        run: () =>
          chooseFiles(([file]) => void fileActions().then((actions) => actions.openAsParameter(file!))),
      },
      {
        label: "Put all samples into one list",
        icon: Combine,
        disabled: samples.length === 1,
        run: () => void fileActions().then((actions) => actions.joinSamples()),
      },
    ],
    [
      { label: "Clear", icon: Eraser, run: () => editSample(contentOf("")) },
      { label: "Delete", icon: Trash2, disabled: samples.length === 1, run: deleteSample },
    ],
  ];
  return (
    <>
      {renaming ? (
        <NameInput
          autoFocus
          label="Sample name"
          name={sample.name}
          objection={(name) => (name.trim() === "" ? "A sample needs a name" : undefined)}
          onDone={(name) => {
            if (name !== sample.name) changeSample(sample.key, { name });
            setRenaming(false);
            setTimeout(
              () =>
                document.activeElement === document.body && document.getElementById("sample-menu")?.focus(),
            );
          }}
        />
      ) : (
        <Tabs
          label="Samples"
          panel={SAMPLE_PANEL}
          value={sample.key}
          tabs={samples.map((each) => [
            each.key,
            <SampleLabel key={each.key} sample={each} verdict={verdicts.get(each.key)} />,
          ])}
          onChange={(key) => showSample(samples.findIndex((each) => each.key === key))}
        />
      )}
      <IconButton icon={Plus} label="Add a sample" onClick={() => addSample("sample")} />
      <span className="spacer" />
      <IconButton id="sample-menu" icon={Ellipsis} label="Sample actions" {...opensMenu(menu)} />
    </>
  );
}
