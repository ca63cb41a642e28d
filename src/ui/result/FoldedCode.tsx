import { ChevronRight } from "lucide-react";
import {
  cloneElement,
  isValidElement,
  useMemo,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
} from "react";
import { helperLines } from "../../export/helper-lines.ts";
import { count } from "../../json/printing/preview.ts";
import { highlight, type Language } from "../kit/highlight.tsx";

interface FoldedCodeProps {
  readonly code: string;
  readonly language: Language;
  /** Its accessible name. */
  readonly label: string;
  readonly wraps: boolean;
  /** Newer code is on its way. */
  readonly isStale: boolean;
}

/** The coloured code, line by line. A comment or a string may go on over several. */
function colouredLines(code: string, language: Language): ReactNode[][] {
  const lines: ReactNode[][] = [[]];
  for (const node of highlight(code, language)) {
    const span = isValidElement<{ children: string }>(node) ? node : undefined;
    (span?.props.children ?? (node as string)).split("\n").forEach((text, index) => {
      if (index > 0) lines.push([]);
      lines.at(-1)!.push(span ? cloneElement(span, {}, text) : text);
    });
  }
  return lines;
}

/** Generated code with its helpers folded away. A line that wraps goes on below its own indentation. */
export function FoldedCode({ code, language, label, wraps, isStale }: FoldedCodeProps): ReactElement {
  const { lines, helpers } = useMemo(() => {
    const texts = code.trimEnd().split("\n");
    const elements = colouredLines(code.trimEnd(), language).map((nodes, index) => (
      <div
        key={index}
        className="code-line"
        style={{ "--indent": texts[index]!.search(/\S|$/) } as CSSProperties}
      >
        {nodes}
        {"\n"}
      </div>
    ));
    return { lines: elements, helpers: helperLines(texts) };
  }, [code, language]);
  return (
    <div
      className={`code-block code-view mono ${wraps ? "wraps" : ""}`}
      role="group"
      aria-label={label}
      aria-busy={isStale}
      tabIndex={0}
    >
      {lines.slice(0, helpers?.from)}
      {helpers && (
        <details>
          <summary>
            <ChevronRight aria-hidden />
            {count(helpers.until - helpers.from, "line")} of helpers
          </summary>
          {lines.slice(helpers.from, helpers.until)}
        </details>
      )}
      {helpers && lines.slice(helpers.until)}
    </div>
  );
}
