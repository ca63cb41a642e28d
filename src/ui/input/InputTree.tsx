import { FileText, Search } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import type { PlainPath } from "../../json/paths/path.ts";
import { Button, IconButton } from "../kit/Button.tsx";
import { formatBytes } from "../kit/format.ts";
import { ask } from "../state/ask.ts";
import { useRun } from "../state/run.ts";
import { useView } from "../state/view.ts";
import { changeSample, contentOf, type OpenSample } from "../state/work.ts";
import { Viewer } from "../viewer/Viewer.tsx";

/** A sample as a tree to read, search and point at. For one that is too large for the editor, there is no other way. */
export default function InputTree({
  sample,
  onPoint,
}: {
  sample: OpenSample;
  onPoint(path: PlainPath): void;
}): ReactElement {
  const input = useRun((state) => state.report?.input);
  const spot = useView((state) => state.spot);
  const [searching, setSearching] = useState(false);
  const [wanted, setWanted] = useState<{ row: number }>();
  useEffect(() => {
    if (spot) void ask("rowOf", spot).then((row) => row !== undefined && setWanted({ row }));
  }, [spot]);
  const excerpt = input?.broken?.excerpt;

  return (
    <div className="large-input">
      {sample.file && (
        <div className="strip muted">
          <FileText aria-hidden />
          <span className="cut spacer">{formatBytes(sample.file.size)}, too large to edit here</span>
          <Button small variant="quiet" onClick={() => changeSample(sample.key, contentOf(""))}>
            Clear
          </Button>
          <IconButton
            icon={Search}
            label="Search the input"
            disabled={!input?.rows}
            onClick={() => setSearching(!searching)}
          />
        </div>
      )}
      {input && !input.broken && (
        <Viewer
          view="input"
          label="Input JSON"
          rows={input.rows}
          wanted={wanted}
          searching={searching}
          onSearching={setSearching}
          onPoint={onPoint}
        />
      )}
      {input?.broken?.empty && <p className="no-view muted">The input is empty.</p>}
      {excerpt && !input.broken.empty && (
        <pre className="excerpt" tabIndex={0} role="group" aria-label="The text around the error">
          {excerpt[0]}
          <mark>{excerpt[1].slice(0, 1) || " "}</mark>
          {excerpt[1].slice(1)}
        </pre>
      )}
    </div>
  );
}
