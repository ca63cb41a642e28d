import { CircleEllipsis, Copy } from "lucide-react";
import { useDeferredValue, useMemo, useState, type ReactElement } from "react";
import { checkRecipe } from "../../engine/compile.ts";
import { describeIssue } from "../../engine/recipe/recipe.ts";
import { exportScala } from "../../export/scala/transformer.ts";
import { exportTypeScript } from "../../export/typescript/export.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { CodeBlock } from "../kit/CodeBlock.tsx";
import { copyText } from "../kit/transfer.ts";
import { Blank } from "../shell/Pane.tsx";
import { openDialog } from "../state/view.ts";
import { useWork } from "../state/work.ts";

const LANGUAGES = [
  { language: "scala", name: "Scala", write: exportScala },
  { language: "typescript", name: "TypeScript", write: exportTypeScript },
] as const;

/** The recipe as code, following every change. */
export default function CodeView(): ReactElement {
  const recipe = useDeferredValue(useWork((state) => state.work.recipe));
  const [chosen, setChosen] = useState<(typeof LANGUAGES)[number]>(LANGUAGES[0]);
  const written = useMemo(() => checkRecipe(recipe)[0] ?? chosen.write(recipe), [recipe, chosen]);
  const code = typeof written === "string" ? written : undefined;
  return (
    <>
      <div className="strip code-tools">
        {LANGUAGES.map((each) => (
          <Button
            key={each.name}
            small
            variant="quiet"
            aria-pressed={each === chosen}
            onClick={() => setChosen(each)}
          >
            {each.name}
          </Button>
        ))}
        <span className="spacer" />
        <Button small variant="quiet" className="muted" onClick={() => openDialog({ name: "export" })}>
          Tests, types, more…
        </Button>
        <IconButton
          icon={Copy}
          label="Copy the code"
          disabled={code === undefined}
          onClick={() => void copyText(code!, "Code")}
        />
      </div>
      {typeof written === "string" ? (
        <CodeBlock
          className="code-view"
          code={written}
          language={chosen.language}
          label={`${chosen.name} code`}
        />
      ) : (
        <Blank icon={<CircleEllipsis aria-hidden />}>
          <p className="blank-title">There is code once the recipe is finished</p>
          {describeIssue(written)}
        </Blank>
      )}
    </>
  );
}
