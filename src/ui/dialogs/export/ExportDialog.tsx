import { Copy, Download } from "lucide-react";
import { useId, useMemo, useState, type ReactElement } from "react";
import { RecipeError, type JsonText, type Recipe } from "../../../engine/recipe/recipe.ts";
import { fileOf, isTypeTarget, TARGETS } from "../../../export/targets.ts";
import { readChoices, writeChoices, type Choices } from "../../../models/choices.ts";
import { Button } from "../../kit/Button.tsx";
import { CodeBlock } from "../../kit/CodeBlock.tsx";
import { Dialog } from "../../kit/Dialog.tsx";
import { Checkbox, Select } from "../../kit/inputs.tsx";
import { Notice } from "../../kit/Notice.tsx";
import { Tabs } from "../../kit/Tabs.tsx";
import { copyText, download, downloadOwnFile } from "../../kit/transfer.ts";
import "./export.css";
import { CodeOptions } from "./CodeOptions.tsx";
import { optionsOf, targetOf, usePlace } from "./place.ts";
import type { Order } from "./protocol.ts";
import { Lines, Remarks } from "./Remarks.tsx";
import { FRAMEWORKS, LIBRARY_LABELS, TABS, TYPESCRIPT_FORMS } from "./tabs.ts";
import { TypeChoices } from "./TypeChoices.tsx";
import { useExport } from "./use-export.ts";

interface ExportDialogProps {
  readonly recipe: Recipe;
  readonly sampleIndex: number;
  onTypesChange(types: JsonText | undefined): void;
  onClose(): void;
}

const MOST_SHOWN = 100_000;
const CUT_SHORT = "Only the start is shown. Copy and Download give all of it.";

const SOURCES = [
  ["results", "From results"],
  ["inputs", "From inputs"],
] as const;

/** Nothing if they are faulty. The worker says why. */
function choicesOf(types: JsonText | undefined): Choices | undefined {
  try {
    return readChoices(types);
  } catch (error) {
    if (error instanceof RecipeError) return undefined;
    throw error;
  }
}

export default function ExportDialog(props: ExportDialogProps): ReactElement {
  const { sampleIndex, onTypesChange, onClose } = props;
  // Only the choices change while the dialog is open, and their echo must not start the work again.
  const [recipe] = useState(props.recipe);
  const panel = useId();
  const place = usePlace();
  const { tab, form, library, framework } = place;
  const [types, setTypes] = useState(recipe.types);
  const [withSamples, setWithSamples] = useState(true);
  const target = targetOf(place);
  const samples = target === "recipe" && !withSamples ? undefined : recipe.samples;
  const order = useMemo<Order>(
    () => ({ recipe: { ...recipe, samples, types }, target, sampleIndex, ...optionsOf(place) }),
    [recipe, samples, types, target, sampleIndex, place],
  );
  const last = useExport(order);
  const fresh = last?.order === order;
  // While a choice is worked in, the old code stays, and with it the control that has the focus.
  const keepsOld =
    last && (last.order.target === target || (tab === "types" && isTypeTarget(last.order.target)));
  const answer = fresh || keepsOld ? last?.answer : undefined;
  const made = answer && "code" in answer ? answer : undefined;
  const { language, about } = TARGETS[target];
  const file = fileOf(target, order.name);

  const choices = choicesOf(types);
  const choose = (chosen: Choices | undefined): void => {
    const text = chosen && writeChoices(chosen);
    setTypes(text);
    onTypesChange(text);
  };

  const footer = (
    <>
      <code className="muted spacer cut">{file}</code>
      <Button icon={Download} disabled={!made || !fresh} onClick={() => download(made!.code, file)}>
        Download
      </Button>
      <Button
        variant="primary"
        icon={Copy}
        disabled={!made || !fresh}
        onClick={() => void copyText(made!.code, file)}
      >
        Copy
      </Button>
    </>
  );

  return (
    <Dialog
      wide
      title="Export"
      description="Take the recipe with you as code, types, tests or a file."
      footer={footer}
      onClose={onClose}
    >
      <Tabs
        label="What to export"
        className="export-tabs"
        value={tab}
        tabs={TABS}
        panel={panel}
        onChange={(chosen) => usePlace.setState({ tab: chosen })}
      />
      <div
        id={panel}
        className="export-panel"
        role="tabpanel"
        aria-label={TABS.find(([each]) => each === tab)![1]}
        aria-busy={!fresh}
      >
        <div className="export-options">
          <p className="muted">{about}</p>
          {tab === "typescript" && (
            <Select
              aria-label="Form"
              value={form}
              options={TYPESCRIPT_FORMS}
              onChange={(chosen) => usePlace.setState({ form: chosen })}
            />
          )}
          {target === "typescript" && (
            <a
              className="button"
              href="graft.ts"
              download="graft.ts"
              onClick={(event) => {
                event.preventDefault();
                void downloadOwnFile("graft.ts");
              }}
            >
              <Download aria-hidden />
              Download graft.ts
            </a>
          )}
          {tab === "tests" && (
            <Select
              aria-label="Framework"
              value={framework}
              options={FRAMEWORKS}
              onChange={(chosen) => usePlace.setState({ framework: chosen })}
            />
          )}
          {tab === "types" && (
            <Select
              aria-label="Library"
              value={library}
              options={LIBRARY_LABELS}
              onChange={(chosen) => usePlace.setState({ library: chosen })}
            />
          )}
          {tab === "types" && choices && (
            <Select
              aria-label="Infer from"
              value={choices.from}
              options={SOURCES}
              onChange={(from) => choose({ ...choices, from })}
            />
          )}
          {tab === "recipe" && (
            <Checkbox checked={withSamples} onChange={setWithSamples}>
              Include samples
            </Checkbox>
          )}
        </div>
        <CodeOptions target={target} />
        {!answer && <p className="export-waiting muted">Working on it…</p>}
        {answer && "issues" in answer && (
          <Notice
            tone="error"
            role="alert"
            actions={
              tab === "types" &&
              !choices && (
                <Button small onClick={() => choose(undefined)}>
                  Reset choices
                </Button>
              )
            }
          >
            <strong>This cannot be exported yet</strong>
            <Lines lines={answer.issues} />
          </Notice>
        )}
        {made && (
          <Remarks
            target={target}
            differences={made.differences}
            notes={[...(made.notes ?? []), ...(made.code.length > MOST_SHOWN ? [CUT_SHORT] : [])]}
          />
        )}
        {made && (
          <div className="export-main">
            {made.outline && choices && (
              <TypeChoices outline={made.outline} choices={choices} onChange={choose} />
            )}
            <CodeBlock
              className={language}
              code={made.code.slice(0, MOST_SHOWN)}
              language={language}
              label="Exported code"
            />
          </div>
        )}
      </div>
    </Dialog>
  );
}
