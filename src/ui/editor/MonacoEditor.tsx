import { useEffect, useRef, type ReactElement } from "react";
import type { TextRange } from "../../worker/protocol.ts";
import type { EditorProps } from "./Editor.tsx";
import { editor, LANGUAGE, MarkerSeverity, Range, RECIPE_LANGUAGE, THEME } from "./monaco.ts";

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  language: LANGUAGE,
  theme: THEME,
  automaticLayout: true,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: 12,
  lineHeight: 19,
  tabSize: 2,
  padding: { top: 8 },
  minimap: { enabled: false },
  lineNumbersMinChars: 3,
  lineDecorationsWidth: 0,
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
  bracketPairColorization: { enabled: false },
  matchBrackets: "near",
  renderFinalNewline: "on",
  fixedOverflowWidgets: true,
  wordWrap: "on",
  wrappingIndent: "indent",
  autoIndent: "keep",
  contextmenu: false,
  editContext: false,
  unusualLineTerminators: "off",
  // Tab leaves the editor, so that the keyboard is never trapped in it.
  tabFocusMode: true,
  quickSuggestions: false,
  wordBasedSuggestions: "off",
};

const RECIPE_OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  language: RECIPE_LANGUAGE,
  quickSuggestions: { strings: true },
  // Enter after a finished word or value starts a line.
  acceptSuggestionOnEnter: "smart",
  suggest: { showIcons: false },
};

function monacoRange({ line, column, endLine, endColumn }: TextRange): editor.IModelDeltaDecoration["range"] {
  return { startLineNumber: line, startColumn: column, endLineNumber: endLine, endColumn };
}

/** Replaces only what differs, and leaves the cursor there, so that an undo shows what it did. */
function replaceText(shown: editor.IStandaloneCodeEditor, text: string): void {
  const model = shown.getModel()!;
  const [old, next] = [model.getValue(), text.replace(/\r\n?|\n/g, model.getEOL())];
  const shorter = Math.min(old.length, next.length);
  let [start, tail] = [0, 0];
  while (start < shorter && old[start] === next[start]) start++;
  while (tail < shorter - start && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  // An edit must not start or end inside a surrogate pair.
  if (/[\ud800-\udbff]/.test(old[start - 1] ?? "")) start--;
  if (/[\udc00-\udfff]/.test(old[old.length - tail] ?? "")) tail--;
  const from = model.getPositionAt(start);
  model.pushStackElement();
  model.pushEditOperations(
    null,
    [
      {
        range: Range.fromPositions(from, model.getPositionAt(old.length - tail)),
        text: next.slice(start, next.length - tail),
      },
    ],
    () => null,
  );
  model.pushStackElement();
  shown.setPosition(from);
  shown.revealPositionInCenterIfOutsideViewport(from);
}

export default function MonacoEditor(props: EditorProps): ReactElement {
  const { text, marks, spot } = props;
  const host = useRef<HTMLDivElement>(null);
  const instance = useRef<editor.IStandaloneCodeEditor>(null);
  /** The text that the page and the model last agreed on, and whether the page is the one changing it. */
  const agreed = useRef({ text, pushing: false });
  const latest = useRef(props);
  useEffect(() => {
    latest.current = props;
  });

  useEffect(() => {
    const element = host.current!;
    const { label, placeholder, isRecipe } = latest.current;
    const created = editor.create(element, {
      ...OPTIONS,
      ...(isRecipe && RECIPE_OPTIONS),
      value: agreed.current.text,
      ariaLabel: label,
      placeholder,
    });
    const model = created.getModel()!;
    model.updateOptions({
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
    instance.current = created;

    const point = (): void => {
      const position = created.getPosition();
      if (position) latest.current.onCursor?.({ line: position.lineNumber, column: position.column });
    };
    created.onDidChangeModelContent(() => {
      if (!agreed.current.pushing) latest.current.onChange((agreed.current.text = model.getValue()));
    });
    created.onDidChangeCursorPosition(() => created.hasTextFocus() && !agreed.current.pushing && point());
    created.onMouseUp(point);

    const onPaste = (event: ClipboardEvent): void => {
      const { largePaste } = latest.current;
      const pasted = event.clipboardData?.getData("text/plain") ?? "";
      if (!largePaste || pasted.length <= largePaste.from || !created.hasTextFocus()) return;
      event.preventDefault();
      event.stopPropagation();
      const selection = created.getSelection()!;
      const [start, end] = [selection.getStartPosition(), selection.getEndPosition()].map((each) =>
        model.getOffsetAt(each),
      );
      largePaste.take(new Blob([model.getValue().slice(0, start), pasted, model.getValue().slice(end)]));
    };
    element.addEventListener("paste", onPaste, true);
    return () => {
      element.removeEventListener("paste", onPaste, true);
      created.dispose();
      model.dispose();
    };
  }, []);

  useEffect(() => {
    if (text === agreed.current.text) return;
    agreed.current = { text, pushing: true };
    replaceText(instance.current!, text);
    agreed.current.pushing = false;
  }, [text]);

  useEffect(() => {
    const markers = marks.flatMap(({ spot: at, message, severity }) =>
      at
        ? {
            ...monacoRange(at.range),
            message,
            severity: severity === "error" ? MarkerSeverity.Error : MarkerSeverity.Warning,
          }
        : [],
    );
    editor.setModelMarkers(instance.current!.getModel()!, "graft", markers);
  }, [marks]);

  useEffect(() => {
    if (!spot) return;
    const shown = instance.current!;
    const range = monacoRange(spot.range);
    const decoration = shown.createDecorationsCollection([{ range, options: { className: "editor-spot" } }]);
    shown.layout();
    shown.revealPositionInCenterIfOutsideViewport({ lineNumber: spot.range.line, column: spot.range.column });
    if (spot.takeFocus) {
      shown.focus();
      shown.setPosition({ lineNumber: spot.range.line, column: spot.range.column });
    }
    return () => decoration.clear();
  }, [spot]);

  return <div ref={host} className="editor" />;
}
