import { editor, languages } from "monaco-editor/editor";
import EditorWorker from "monaco-editor/editor/editor.worker?worker";
import "monaco-editor/editor/contrib/suggest/browser/suggestController";
import "monaco-editor/features/bracketMatching/register";
import "monaco-editor/features/clipboard/register";
import "monaco-editor/features/codeEditor/register";
import "monaco-editor/features/codicon/register";
import "monaco-editor/features/find/register";
import "monaco-editor/features/folding/register";
import "monaco-editor/features/hover/register";
import "monaco-editor/features/linesOperations/register";
import "monaco-editor/features/multicursor/register";
import "monaco-editor/features/placeholderText/register";
import "monaco-editor/features/tokenization/register";
import "monaco-editor/features/wordOperations/register";
import { BrowserClipboardService } from "monaco-editor/platform/clipboard/browser/clipboardService";
import { useTheme } from "../kit/theme.ts";

export { editor, MarkerSeverity, Range } from "monaco-editor/editor";

// Graft's own parser finds the errors, so Monaco gets colours and brackets only.
export const LANGUAGE = "graft-json";
/** The same, with suggestions and help from the recipe's schema. */
export const RECIPE_LANGUAGE = "graft-recipe";
export const THEME = "graft";

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

// In WebKit, Monaco begins a write to the clipboard at every click on the page, which cancels that of Share or Copy.
// Only its menus need that, and they are off.
BrowserClipboardService.prototype.installWebKitWriteTextWorkaround = () => {};

for (const language of [LANGUAGE, RECIPE_LANGUAGE]) {
  languages.register({ id: language });
  languages.setMonarchTokensProvider(language, {
    defaultToken: "plain",
    tokenizer: {
      root: [
        [/"(?:[^"\\]|\\.)*"(?=\s*:)/, "key"],
        [/"(?:[^"\\]|\\.)*"?/, "string"],
        [/-?\d[\d.]*(?:[eE][-+]?\d+)?/, "number"],
        [/(?:true|false|null)\b/, "word"],
        [/\w+/, "plain"],
      ],
    },
  });
  languages.setLanguageConfiguration(language, {
    brackets: [
      ["{", "}"],
      ["[", "]"],
    ],
    autoClosingPairs: [],
  });
}

languages.registerCompletionItemProvider(RECIPE_LANGUAGE, {
  triggerCharacters: ['"'],
  provideCompletionItems: async (model, position) =>
    (await import("./recipe-help.ts")).suggest(model, position),
});
languages.registerHoverProvider(RECIPE_LANGUAGE, {
  provideHover: async (model, position) => (await import("./recipe-help.ts")).explain(model, position),
});

function applyTheme(): void {
  const style = getComputedStyle(document.documentElement);
  // The build shortens #ffffff to #fff, which Monaco does not read.
  const colour = (name: string): string =>
    style
      .getPropertyValue(`--${name}`)
      .trim()
      .replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3");
  editor.defineTheme(THEME, {
    base: useTheme.getState().theme === "dark" ? "vs-dark" : "vs",
    inherit: true,
    rules: ["key", "string", "number", "word", "plain"].map((token) => ({
      token,
      foreground: colour(`code-${token}`),
    })),
    colors: {
      "editor.background": colour("surface"),
      "editor.foreground": colour("text"),
      "editor.lineHighlightBackground": colour("canvas"),
      "editor.lineHighlightBorder": "#00000000",
      "editor.placeholder.foreground": colour("muted"),
      "editorLineNumber.foreground": colour("muted"),
      "editorLineNumber.activeForeground": colour("text"),
      "editorIndentGuide.background1": colour("border"),
      "editorError.foreground": colour("bad"),
      "editorWarning.foreground": colour("warn"),
      "editorWidget.background": colour("raised"),
      "editorHoverWidget.background": colour("raised"),
      "editorHoverWidget.border": colour("border-strong"),
      "scrollbar.shadow": "#00000000",
      focusBorder: colour("accent-text"),
    },
  });
  editor.setTheme(THEME);
}

applyTheme();
useTheme.subscribe(applyTheme);
void document.fonts.ready.then(() => editor.remeasureFonts());
