import type { ReactElement } from "react";
import { FUNCTIONS, type FunctionName } from "../../../engine/expression/functions/index.ts";

export function FunctionHelp({ name }: { name: FunctionName | undefined }): ReactElement {
  if (!name)
    return <p className="function-help muted">Ctrl+Space completes. Shift+Enter starts a new line.</p>;
  const { usage, help, example } = FUNCTIONS[name];
  return (
    <p className="function-help muted">
      <code>{usage}</code> {help}. For example: <code>{example}</code>
    </p>
  );
}
