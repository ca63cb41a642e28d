import { useMemo, type ReactElement } from "react";
import { highlight, type Language } from "./highlight.tsx";

interface CodeBlockProps {
  readonly code: string;
  readonly language: Language;
  /** Its accessible name. */
  readonly label: string;
  readonly className?: string;
}

export function CodeBlock({ code, language, label, className = "" }: CodeBlockProps): ReactElement {
  const coloured = useMemo(() => highlight(code, language), [code, language]);
  return (
    <pre className={`code-block ${className}`} role="group" aria-label={label} tabIndex={0}>
      {coloured}
    </pre>
  );
}
