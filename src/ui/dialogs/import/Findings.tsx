import type { ReactElement } from "react";
import { allSteps } from "../../../engine/recipe/step-ids.ts";
import { count } from "../../../json/printing/preview.ts";
import type { Answer, Imported, Place } from "../../../import/result.ts";
import { Button } from "../../kit/Button.tsx";
import { Select } from "../../kit/inputs.tsx";
import { Notice } from "../../kit/Notice.tsx";

interface FindingsProps {
  readonly imported: Imported;
  onEntry(name: string): void;
  onAnswer(name: string, answer: Answer): void;
  onShow(place: Place): void;
}

const ANSWERS = [
  ["input", "Its input, unchanged"],
  ["empty", "An empty object"],
] as const;

export function LineButton({ place, onShow }: { place: Place; onShow(place: Place): void }): ReactElement {
  if (place.file !== undefined)
    return (
      <span className="import-place muted" title={`${place.file}, line ${place.line}`}>
        <span className="cut">{place.file.replace(/^.*\//, "")}</span>:{place.line}
      </span>
    );
  return (
    <Button small variant="quiet" onClick={() => onShow(place)}>
      Line {place.line}
    </Button>
  );
}

/** What the import made of the text, and what it needs to be told. */
export function Findings({ imported, onEntry, onAnswer, onShow }: FindingsProps): ReactElement {
  const { recipe, entry, partOf, entries, filesRead, questions, warnings, untranslated } = imported;
  const steps = count(allSteps(recipe).length, "step");
  // An open question is shown as one, and not again as an untranslated part.
  const parts = untranslated.filter(
    ({ message }) => !questions.some(({ name }) => message.startsWith(`${name} `)),
  );
  return (
    <>
      {entries.length > 1 && (
        <label className="import-entry">
          Transformer
          <Select
            value={entry}
            options={entries.map(({ name, line }) => [name, `${name} (line ${line})`])}
            onChange={onEntry}
          />
        </label>
      )}
      <Notice tone={untranslated.length > 0 || partOf ? "warning" : "success"} role="status">
        {untranslated.length > 0
          ? `${steps}, with ${count(untranslated.length, "part")} not translated. Such a part keeps its code, and fails when it is reached.`
          : `Translated in full: ${steps}.`}{" "}
        This is <code>{entry}</code>
        {partOf && `, without the code around it in ${partOf}`}
        {filesRead.length > 0 && `, with ${count(filesRead.length, "other file")} read`}.
      </Notice>
      {questions.map((question) => (
        <Notice key={question.name} actions={<LineButton place={question} onShow={onShow} />}>
          <div role="group" aria-label={`What ${question.name} gives`}>
            <code>{question.name}</code> is not defined here. What does it give?
            <div className="import-answers">
              {ANSWERS.map(([answer, label]) => (
                <Button
                  key={answer}
                  small
                  aria-pressed={question.answer === answer}
                  onClick={() => onAnswer(question.name, answer)}
                >
                  {label}
                </Button>
              ))}
            </div>
            {!question.answer && (
              <p className="muted">If it does more, paste its definition or add its folder.</p>
            )}
          </div>
        </Notice>
      ))}
      {parts.length > 0 && (
        <ul aria-label="Not translated">
          {parts.map((part, index) => (
            <li key={index}>
              <Notice tone="error" actions={<LineButton place={part} onShow={onShow} />}>
                {part.message}
                <code className="import-code cut">{part.code}</code>
              </Notice>
            </li>
          ))}
        </ul>
      )}
      {warnings.length > 0 && (
        <ul aria-label="Warnings">
          {warnings.map((warning, index) => (
            <li key={index}>
              <Notice tone="warning" actions={<LineButton place={warning} onShow={onShow} />}>
                {warning.message}
              </Notice>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
