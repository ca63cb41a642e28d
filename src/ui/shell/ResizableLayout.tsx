import { useState, type ReactElement } from "react";
import { Group, Panel, Separator, type GroupProps } from "react-resizable-panels";
import { rememberedSizes, rememberSizes, type LayoutProps } from "./pane-layout.ts";

function remembering(of: "rows" | "columns"): Pick<GroupProps, "defaultLayout" | "onLayoutChanged"> {
  return {
    defaultLayout: rememberedSizes(of),
    onLayoutChanged: (sizes, { isUserInteraction }) => isUserInteraction && rememberSizes(of, sizes),
  };
}

export default function ResizableLayout({
  input,
  steps,
  result,
  bottom,
  isQuiet,
}: LayoutProps): ReactElement {
  const [{ rows, columns }] = useState(() => ({
    rows: remembering("rows"),
    columns: remembering("columns"),
  }));
  return (
    <Group orientation="vertical" className={isQuiet ? "no-bottom" : ""} {...rows}>
      <Panel id="top" minSize={200}>
        <Group {...columns}>
          <Panel id="input" minSize={220}>
            {input}
          </Panel>
          <Separator className="separator" aria-label="Resize Input and Steps" />
          <Panel id="steps" minSize={260}>
            {steps}
          </Panel>
          <Separator className="separator" aria-label="Resize Steps and Result" />
          <Panel id="result" minSize={260}>
            {result}
          </Panel>
        </Group>
      </Panel>
      <Separator className="separator" aria-label="Resize Problems" disabled={isQuiet} />
      <Panel id="bottom" minSize={38}>
        {bottom}
      </Panel>
    </Group>
  );
}
