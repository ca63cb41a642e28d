// Suggestions and help in a recipe's text, from its schema. Monaco's own JSON mode wraps the same service, but brings
// a worker and every feature of the editor with it.
import { languages, Range, type editor, type Position } from "monaco-editor/editor";
import {
  getLanguageService,
  TextDocument,
  type MarkupContent,
  type TextEdit,
} from "vscode-json-languageservice";
import { recipeSchema } from "../../engine/recipe/recipe-schema.ts";

const service = getLanguageService({});
service.configure({ schemas: [{ uri: "graft://schemas/recipe", fileMatch: ["*"], schema: recipeSchema() }] });

/** What the service takes. It counts lines and columns from 0, and Monaco from 1. */
function question(
  model: editor.ITextModel,
  { lineNumber, column }: Position,
): Parameters<typeof service.doHover> {
  const text = TextDocument.create(model.uri.toString(), "json", model.getVersionId(), model.getValue());
  return [text, { line: lineNumber - 1, character: column - 1 }, service.parseJSONDocument(text)];
}

function rangeOf({ start, end }: TextEdit["range"]): Range {
  return new Range(start.line + 1, start.character + 1, end.line + 1, end.character + 1);
}

export async function suggest(
  model: editor.ITextModel,
  position: Position,
): Promise<languages.CompletionList> {
  const list = await service.doComplete(...question(model, position));
  const suggestions = (list?.items ?? []).map(({ label, filterText, documentation, textEdit }) => {
    const { newText, range } = textEdit as TextEdit;
    const help = (documentation as MarkupContent | undefined)?.value ?? (documentation as string | undefined);
    return {
      label: { label, detail: help && `  ${help}` },
      kind: languages.CompletionItemKind.Property,
      filterText,
      insertText: newText,
      insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
      range: rangeOf(range),
    };
  });
  return { suggestions };
}

export async function explain(model: editor.ITextModel, position: Position): Promise<languages.Hover | null> {
  const hover = await service.doHover(...question(model, position));
  return (
    hover && {
      contents: (hover.contents as string[]).map((value) => ({ value })),
      range: hover.range && rangeOf(hover.range),
    }
  );
}
