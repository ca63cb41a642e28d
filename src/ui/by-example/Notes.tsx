import { Info, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import type { Note } from "../../suggest/index.ts";
import { Select } from "../kit/inputs.tsx";
import { typedPath } from "../steps/summary.ts";

const SAYS: Record<Note["kind"], string> = {
  constant: "is not in the input, so it is a constant:",
  "by-name": "is matched by its name only:",
  "toss-up": "could come from more than one place:",
  unexplained: "could not be explained",
};

interface NotesProps {
  readonly notes: readonly Note[];
  readonly choices: readonly (number | null)[];
  onChoose(choices: readonly (number | null)[]): void;
}

/** The parts of a proposal that are no certain rule, each with its alternatives. */
export function Notes({ notes, choices, onChoose }: NotesProps): ReactElement {
  return (
    <ul className="proposal-notes" aria-label="To confirm">
      {notes.map(({ path, kind, chosen, alternatives }, index) => {
        const name = path === "$" ? "The result" : typedPath(path);
        const choose = (choice: string): void =>
          onChoose(
            notes.map((_, at) =>
              at !== index ? (choices[at] ?? null) : choice === "" ? null : Number(choice),
            ),
          );
        return (
          <li key={index}>
            {kind === "constant" || kind === "unexplained" ? (
              <TriangleAlert aria-hidden className="warn" />
            ) : (
              <Info aria-hidden className="muted" />
            )}
            <span>
              <code>{name}</code> {SAYS[kind]} {alternatives.length === 0 && <code>{chosen}</code>}
            </span>
            {alternatives.length > 0 && (
              <Select
                aria-label={`Source of ${name}`}
                value={String(choices[index] ?? "")}
                options={[["", chosen], ...alternatives.map(({ label }, at) => [String(at), label] as const)]}
                onChange={choose}
              />
            )}
          </li>
        );
      })}
    </ul>
  );
}
