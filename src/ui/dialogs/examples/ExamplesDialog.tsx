import { CircleX } from "lucide-react";
import type { ReactElement } from "react";
import { previewOf, searchGallery, type Example } from "../../../gallery/index.ts";
import type { Recipe } from "../../../engine/recipe/recipe.ts";
import { Button } from "../../kit/Button.tsx";
import { Dialog } from "../../kit/Dialog.tsx";
import { highlight } from "../../kit/highlight.tsx";
import { Picker } from "../../kit/Picker.tsx";
import { outline } from "../../steps/outline.ts";
import "./examples.css";

interface ExamplesProps {
  onOpen(recipe: Recipe, title: string): void;
  onClose(): void;
}

export default function ExamplesDialog({ onOpen, onClose }: ExamplesProps): ReactElement {
  const open = ({ recipe, title }: Example): void => onOpen(recipe, title);
  return (
    <Dialog
      wide
      title="Examples"
      description="Open one to try it. Your own work stays under Recent."
      onClose={onClose}
    >
      <Picker
        what="examples"
        placeholder="Search: default, rename, enum, date, tree…"
        nothing="No example matches. Try one plain word, such as missing, list or text."
        search={searchGallery}
        groupOf={(example) => example.section}
        row={(example) => <span className="cut">{example.title}</span>}
        details={(example) => <Preview example={example} onOpen={() => open(example)} />}
        onPick={open}
      />
    </Dialog>
  );
}

function Preview({ example, onOpen }: { example: Example; onOpen(): void }): ReactElement {
  const { input, result, errors } = previewOf(example);
  return (
    <>
      <div className="example-head">
        <div className="spacer">
          <h3>{example.title}</h3>
          <p className="muted">{example.about}</p>
        </div>
        <Button variant="primary" onClick={onOpen}>
          Open
        </Button>
      </div>
      <div className="example-parts">
        <figure className="example-steps">
          <figcaption>Steps</figcaption>
          <pre>{outline(example.recipe)}</pre>
        </figure>
        <figure>
          <figcaption>Input</figcaption>
          <pre>{highlight(input, "json")}</pre>
        </figure>
        <figure>
          <figcaption>{result === undefined ? "Problems" : "Result"}</figcaption>
          {result !== undefined && <pre>{highlight(result, "json")}</pre>}
          {errors.map((message) => (
            <p key={message} className="example-error">
              <CircleX aria-hidden />
              {message}
            </p>
          ))}
        </figure>
      </div>
    </>
  );
}
