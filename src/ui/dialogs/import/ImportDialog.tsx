import { FolderOpen } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import type { Recipe } from "../../../engine/recipe/recipe.ts";
import { DecodeError, decodeFile } from "../../../json/reading/decode.ts";
import { decodeUtf8 } from "../../../json/reading/utf8.ts";
import { ImportError, importScala, MAX_SOURCE_LENGTH } from "../../../import/index.ts";
import type { Answer, Imported, ImportOptions, Place } from "../../../import/index.ts";
import { Button } from "../../kit/Button.tsx";
import { Dialog } from "../../kit/Dialog.tsx";
import { Checkbox } from "../../kit/inputs.tsx";
import { Notice } from "../../kit/Notice.tsx";
import { chooseFiles } from "../../kit/transfer.ts";
import { outline } from "../../steps/outline.ts";
import { EXAMPLE } from "./example.ts";
import { Findings, LineButton } from "./Findings.tsx";
import { selectLine, SourceField } from "./SourceField.tsx";
import "./import.css";

interface ImportDialogProps {
  readonly initialText?: string;
  onImport(recipe: Recipe): void;
  onClose(): void;
}

/** How long typing must pause, in milliseconds, before the text is read again. */
const PAUSE = 200;

/** A choice of entry that the text no longer has gives way to the default. */
function read(text: string, options: ImportOptions): Imported | ImportError | undefined {
  if (text.trim() === "") return undefined;
  try {
    return importScala(text, options);
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    return options.entry === undefined ? error : read(text, { answers: options.answers });
  }
}

export default function ImportDialog({
  initialText = "",
  onImport,
  onClose,
}: ImportDialogProps): ReactElement {
  const [text, setText] = useState(initialText);
  const [settled, setSettled] = useState(initialText);
  const [entry, setEntry] = useState<string>();
  const [answers, setAnswers] = useState<Readonly<Record<string, Answer>>>({});
  const [declined, setDeclined] = useState<readonly string[]>([]);
  const [fileIssue, setFileIssue] = useState<string>();
  const field = useRef<HTMLTextAreaElement>(null);

  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE);
    return () => clearTimeout(timer);
  }, [text]);
  const outcome = useMemo(() => read(settled, { entry, answers }), [settled, entry, answers]);
  const imported = outcome instanceof ImportError ? undefined : outcome;
  const offers = outcome?.samples ?? [];
  const samples = offers
    .filter(({ name }) => !declined.includes(name))
    .map(({ name, text }) => ({ name, text }));
  const isReady = text === settled && (imported !== undefined || samples.length > 0);

  const change = (next: string): void => {
    setText(next);
    setFileIssue(undefined);
  };
  const openFile = async ([file]: File[]): Promise<void> => {
    if (file!.size > 4 * MAX_SOURCE_LENGTH)
      return setFileIssue(`${file!.name} is too large for Scala source`);
    const decoded = decodeFile(new Uint8Array(await file!.arrayBuffer()));
    if (decoded instanceof DecodeError) setFileIssue(`${file!.name}: ${decoded.message}`);
    else change(decodeUtf8(decoded.bytes));
  };
  const confirm = (): void => {
    if (isReady) onImport({ steps: [], ...imported?.recipe, ...(samples.length > 0 && { samples }) });
  };
  const show = ({ line }: Place): void => selectLine(field.current!, line);
  const issues = outcome instanceof ImportError ? [outcome] : (outcome?.untranslated ?? []);

  return (
    <Dialog
      wide
      title="Import Scala"
      description="Paste a Play JSON transformer to turn it into steps. The code stays in this browser."
      onClose={onClose}
      footer={
        <>
          <Button icon={FolderOpen} onClick={() => chooseFiles((files) => void openFile(files))}>
            Open a file
          </Button>
          <span className="spacer" />
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={!isReady} onClick={confirm}>
            {imported || samples.length === 0 ? "Import" : "Import the sample"}
          </Button>
        </>
      }
    >
      <div className="import">
        <SourceField
          ref={field}
          text={text}
          issues={issues}
          warnings={imported?.warnings ?? []}
          onChange={change}
          onSubmit={confirm}
        />
        <div className="import-report">
          {fileIssue && (
            <Notice tone="error" role="alert">
              {fileIssue}
            </Notice>
          )}
          {!outcome && (
            <div className="import-empty">
              <p>A whole file, one expression or a REPL session will do.</p>
              <p className="muted">
                What has no matching step becomes a card that keeps its code, and the rest still imports.
              </p>
              <Button onClick={() => change(EXAMPLE)}>Try an example</Button>
            </div>
          )}
          {outcome instanceof ImportError && (
            <Notice tone="error" role="alert" actions={<LineButton place={outcome} onShow={show} />}>
              {outcome.reason}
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
