import type { ReactElement } from "react";
import type { Position } from "../../json/reading/positions.ts";
import type { ProblemRow, TextRange } from "../../worker/protocol.ts";
import { highlight } from "../kit/highlight.tsx";
import { onDemand } from "../kit/on-demand.tsx";
import { useSettled } from "../shell/settle.ts";
import "./editor.css";

export interface EditorProps {
  readonly text: string;
  readonly label: string;
  readonly placeholder?: string;
  /** The text is a recipe, whose steps and fields the editor suggests and explains. */
  readonly isRecipe?: boolean;
  /** Those with a spot are underlined. */
  readonly marks: readonly ProblemRow[];
  /** A range to show and tint. */
  readonly spot?: { readonly range: TextRange; readonly takeFocus: boolean };
  /** A paste of more than `from` characters never enters the editor: `take` gets the whole text that it would give. */
  readonly largePaste?: { readonly from: number; take(whole: Blob): void };
  onChange(text: string): void;
  onCursor?(position: Position): void;
}

const MonacoEditor = onDemand(() => import("./MonacoEditor.tsx"));

const PREVIEWED = 6000;

/** JSON to type in. Until the first result has painted and Monaco has loaded, its start is shown as plain rows. */
export function Editor(props: EditorProps): ReactElement {
  const settled = useSettled();
  const preview = <EditorPreview text={props.text} />;
  return settled ? <MonacoEditor {...props} meanwhile={preview} /> : preview;
}

function EditorPreview({ text }: { text: string }): ReactElement {
  return (
    <div className="editor editor-preview mono" aria-busy>
      {text
        .slice(0, PREVIEWED)
        .split("\n")
        .map((line, index) => (
          <div key={index} className="viewer-row" data-line={index + 1}>
            {highlight(line, "json")}
          </div>
        ))}
    </div>
  );
}
