import { FileCode, FolderOpen } from "lucide-react";
import { useCallback, useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import type { Recipe } from "../../../engine/recipe/recipe.ts";
import type { Answer, Place } from "../../../import/result.ts";
import { Button } from "../../kit/Button.tsx";
import { Dialog } from "../../kit/Dialog.tsx";
import { Checkbox } from "../../kit/inputs.tsx";
import { Notice } from "../../kit/Notice.tsx";
import { chooseFiles } from "../../kit/transfer.ts";
import { useWorker } from "../../kit/use-worker.ts";
import { outline } from "../../steps/outline.ts";
import { EXAMPLE } from "./example.ts";
import { FileChoice } from "./FileChoice.tsx";
import { Findings, LineButton } from "./Findings.tsx";
import type { Order, Outcome } from "./protocol.ts";
import { chooseFolder, readFiles } from "./read-files.ts";
import { selectLine, SourceField } from "./SourceField.tsx";
import { pasted, withFiles, type Sources } from "./sources.ts";
import "./import.css";

interface ImportDialogProps {
  readonly initialText?: string;
  /** Files and folders that were dropped on the page, before the dialog opened or since. */
  readonly dropped?: readonly (File | FileSystemEntry)[];
  onImport(recipe: Recipe): void;
  onClose(): void;
}

/** How long typing must pause, in milliseconds, before the text is read again. */
const PAUSE = 200;

const start = (): Worker => new Worker(new URL("./import-worker.ts", import.meta.url), { type: "module" });
const failed = (reason: string): Outcome => ({ issue: { reason, samples: [] } });

export default function ImportDialog({
  initialText = "",
  dropped,
  onImport,
  onClose,
}: ImportDialogProps): ReactElement {
  const [sources, setSources] = useState(() => pasted(initialText));
  const [settled, setSettled] = useState(sources);
  const [entry, setEntry] = useState<string>();
  const [answers, setAnswers] = useState<Readonly<Record<string, Answer>>>({});
  const [declined, setDeclined] = useState<readonly string[]>([]);
  const [fileIssues, setFileIssues] = useState<readonly string[]>([]);
  const [isConfirmed, setConfirmed] = useState(false);
  const field = useRef<HTMLTextAreaElement>(null);

  useEffect(() => {
    const timer = setTimeout(() => setSettled(sources), PAUSE);
    return () => clearTimeout(timer);
  }, [sources]);
  const order = useMemo(
    (): Order => ({ ...settled.shown, others: settled.others, entry, answers }),
    [settled, entry, answers],
  );
  const last = useWorker(order, start, failed);
  const { imported, issue } = last?.answer ?? {};
  const offers = (imported ?? issue)?.samples ?? [];
  const samples = offers
    .filter(({ name }) => !declined.includes(name))
    .map(({ name, text }) => ({ name, text }));
  const isCurrent = sources === settled && last?.order === order;
  const isReady = isCurrent && (imported !== undefined || samples.length > 0);

  const change = (next: Sources): void => {
    setSources(next);
    setFileIssues([]);
    setConfirmed(false);
    if (next.shown.name !== sources.shown.name) setEntry(undefined);
  };
  const changeText = (text: string): void => change({ ...sources, shown: { ...sources.shown, text } });
  const add = useCallback(async (given: readonly (File | FileSystemEntry)[], show = false): Promise<void> => {
    const { files, issues } = await readFiles(given);
    setSources((old) => withFiles(old, files, show));
    setFileIssues(issues);
  }, []);
  useEffect(() => void (dropped && add(dropped)), [dropped, add]);

  // The key that confirms may come before the worker's answer.
  useEffect(() => {
    if (isConfirmed && isReady)
      onImport({ steps: [], ...imported?.recipe, ...(samples.length > 0 && { samples }) });
  });
  const confirm = (): void => setConfirmed(true);
  const show = ({ line }: Place): void => selectLine(field.current!, line);
  const here = (places: readonly Place[] = []): Place[] => places.filter(({ file }) => file === undefined);

  return (
    <Dialog
      wide
      title="Import Scala"
      description="Paste a Play JSON transformer to turn it into steps. The code stays in this browser."
      onClose={onClose}
      footer={
        <>
          <Button icon={FileCode} onClick={() => chooseFiles((files) => void add(files, true), true)}>
            Open a file
          </Button>
          <Button icon={FolderOpen} onClick={() => chooseFolder((files) => void add(files))}>
            Add a folder
          </Button>
          <span className="spacer" />
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={!isReady} onClick={confirm}>
            {imported || samples.length === 0 ? "Import" : "Import the sample"}
          </Button>
        </>
      }
    >
      {sources.others.length > 0 && <FileChoice sources={sources} onChange={change} />}
      <div className="import">
        <SourceField
          ref={field}
          text={sources.shown.text}
          issues={issue?.place ? [issue.place] : here(imported?.untranslated)}
          warnings={here(imported?.warnings)}
          onChange={changeText}
          onSubmit={confirm}
        />
        <div className="import-report" aria-busy={!isCurrent}>
          {fileIssues.length > 0 && (
            <Notice tone="error" role="alert">
              {fileIssues.slice(0, 3).join(". ")}
            </Notice>
          )}
          {sources.shown.text.trim() === "" && !imported && !issue && (
            <div className="import-empty">
              <p>A whole file, one expression or a REPL session will do.</p>
              <p className="muted">If it uses other files, drop them here, or the folder of the project.</p>
              <p className="muted">
                What has no matching step becomes a card that keeps its code, and the rest still imports.
              </p>
              <Button onClick={() => changeText(EXAMPLE)}>Try an example</Button>
            </div>
          )}
          {issue && (
            <Notice
              tone="error"
              role="alert"
              actions={issue.place && <LineButton place={issue.place} onShow={show} />}
            >
              {issue.reason}
            </Notice>
          )}
          {imported && (
            <Findings
              imported={imported}
              onEntry={setEntry}
              onAnswer={(name, answer) => setAnswers({ ...answers, [name]: answer })}
              onShow={show}
            />
          )}
          {offers.map(({ name, line }) => (
            <Checkbox
              key={name}
              checked={!declined.includes(name)}
              onChange={(wanted) =>
                setDeclined(wanted ? declined.filter((each) => each !== name) : [...declined, name])
              }
            >
              Use the JSON of line {line} as a sample
            </Checkbox>
          ))}
          {imported && (
            <pre className="code-block import-outline" role="group" aria-label="Steps to import" tabIndex={0}>
              {outline(imported.recipe) || "No steps: it passes its input on"}
            </pre>
          )}
        </div>
      </div>
    </Dialog>
  );
}
