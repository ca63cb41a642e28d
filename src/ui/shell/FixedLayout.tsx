import type { ReactElement } from "react";
import { rememberedSizes, type LayoutProps } from "./pane-layout.ts";

/** The panes where the resizable layout will have them, for the first result, which does not wait for its code. */
export function FixedLayout({ input, steps, result, bottom, isQuiet }: LayoutProps): ReactElement {
  const sizes = { ...rememberedSizes("rows"), ...rememberedSizes("columns") };
  return (
    <div className={`fixed-layout ${isQuiet ? "no-bottom" : ""}`}>
      <div id="top" style={{ flex: sizes.top }}>
        <div style={{ flex: sizes.input }}>{input}</div>
        <div style={{ flex: sizes.steps }}>{steps}</div>
        <div style={{ flex: sizes.result }}>{result}</div>
      </div>
      <div id="bottom" style={{ flex: sizes.bottom }}>
        {bottom}
      </div>
    </div>
  );
}
