import { Plus, X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Button, IconButton } from "../../kit/Button.tsx";
import { Select, TextInput } from "../../kit/inputs.tsx";
import { useAnswer } from "../../state/ask.ts";
import { CONDITIONS, readPhrases, writePhrases, type Phrase, type Phrasebook } from "./phrases.ts";
import { useTyped } from "./use-typed.ts";
import { readScalar, spellScalar } from "./value-list.ts";

interface PhraseInputsProps {
  readonly step: string;
  readonly field: string;
  readonly book: Phrasebook;
  readonly text: string;
  onChange(text: string): void;
}

/** A simple expression as things to choose, for those who write none. It is not shown for any other. */
export function PhraseInputs({ step, field, book, text, onChange }: PhraseInputsProps): ReactNode {
  const suggestions = useAnswer("complete", [step, field, "", 0])?.answer?.suggestions ?? [];
  const phrases = readPhrases(book, text);
  if (!phrases) return null;

  const fields = suggestions.filter((each) => each.type !== "function" && !each.text.includes("[*]"));
  const blank = { words: Object.keys(book)[0]!, field: "", value: '""' };
  const write = (next: readonly Phrase[]): void => onChange(writePhrases(book, next));
  const about = (chosen: string): Pick<Phrase, "field" | "value"> => {
    const sample = fields.find((each) => each.text === chosen)?.sample ?? "";
    return { field: chosen, value: readScalar(sample) === sample ? sample : blank.value };
  };
  return (
    <div className="phrases">
      {(phrases.length > 0 ? phrases : [blank]).map((phrase, index) => {
        const change = (part: Partial<Phrase>): void =>
          write(phrases.toSpliced(index, 1, { ...phrase, ...part }));
        const names = [...new Set([phrase.field, ...fields.map((each) => each.text)])];
        return (
          <div key={index} className="list-item" role="group" aria-label={`Part ${index + 1}`}>
            <Select
              aria-label="Field"
              value={phrase.field}
              options={names.map((name) => [name, name === "$" ? "the value" : name || "Or choose a field"])}
              onChange={(chosen) => change(about(chosen))}
            />
            {phrase.field !== "" && (
              <Select
                aria-label="Test"
                value={phrase.words}
                options={Object.keys(book).map((words) => [words, words])}
                onChange={(words) => change({ words })}
              />
            )}
            {phrase.field !== "" && book[phrase.words]!.includes("$value") && (
              <ScalarInput stored={phrase.value} onChange={(value) => change({ value })} />
            )}
            {phrases.length > 1 && (
              <IconButton
                icon={X}
                label={`Remove part ${index + 1}`}
                onClick={() => write(phrases.toSpliced(index, 1))}
              />
            )}
          </div>
        );
      })}
      {book === CONDITIONS && phrases.length > 0 && (
        <Button small variant="quiet" icon={Plus} onClick={() => write([...phrases, phrases.at(-1)!])}>
          And
        </Button>
      )}
    </div>
  );
}

function ScalarInput({ stored, onChange }: { stored: string; onChange(value: string): void }): ReactElement {
  const [text, type] = useTyped(stored, spellScalar, readScalar, onChange);
  return (
    <TextInput mono aria-label="Compared with" value={text} onChange={(event) => type(event.target.value)} />
  );
}
