import type { ReactElement } from "react";
import { tryParsePath } from "../../json/paths/parse-path.ts";
import { formatPath, type Path, type PlainPath } from "../../json/paths/path.ts";
import { Button } from "../kit/Button.tsx";
import { useAnswer } from "../state/ask.ts";
import { pickField } from "./actions.ts";

/** The same for the same field of any item. */
function fieldName(path: Path | undefined): string | undefined {
  return path && formatPath(path.map((segment) => (typeof segment === "number" ? 0 : segment)));
}

/** What can be done with a value of the input's text while a mapper is being worked on. */
export function MapPointed({ id, path }: { id: string; path: PlainPath }): ReactElement {
  const fields = useAnswer("sourceFields", [id])?.answer;
  const field = fields?.find(
    ({ spot }) => spot?.path && fieldName(tryParsePath(spot.path)) === fieldName(path),
  );
  return (
    <div className="point-actions">
      <Button
        small
        variant="primary"
        disabled={!field}
        onClick={() => pickField(id, field!, { joins: false, toName: true })}
      >
        Use in the shape
      </Button>
      <Button small disabled={!field} onClick={() => pickField(id, field!, { joins: true, toName: true })}>
        Join to the row
      </Button>
    </div>
  );
}
