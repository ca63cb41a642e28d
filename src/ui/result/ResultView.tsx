import { useState, type ReactElement } from "react";
import type { PlainPath } from "../../json/paths/path.ts";
import { PointBar } from "../pointing/PointBar.tsx";
import { Viewer, type ViewerProps } from "../viewer/Viewer.tsx";

export function ResultView(
  props: Pick<ViewerProps, "rows" | "stale" | "searching" | "onSearching">,
): ReactElement {
  const [at, setAt] = useState<PlainPath>();
  return (
    <>
      <Viewer view="result" label="Result JSON" onPoint={setAt} {...props} />
      {!props.stale && <PointBar view="result" at={at} />}
    </>
  );
}
