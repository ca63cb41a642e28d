import { NEWLINE } from "../layout.ts";
import type { Reads } from "./reads.ts";

/** A line of up to 96 characters that ends before a space, or else one long word. */
const LINE = /\S.{0,95}(?=\s|$)|\S+/gu;

/** A user's text as line comments. Nothing in it can end one: Scala 2.12 reads \u000a even there. */
export function commentLines(text: string): string[] {
  return text.split(/\r\n?|[\n\u2028\u2029]/).flatMap((line) => {
    const harmless = line.replace(/\\(?=u)/g, "\\ ").replace(/[\p{C}\p{Z}]/gu, " ");
    return (harmless.match(LINE) ?? []).map((part) => `// ${part.trimEnd()}`);
  });
}

export function withNote(reads: Reads, note: string | undefined): Reads {
  const lines = commentLines(note ?? "");
  return lines.length === 0 ? reads : { ...reads, code: [lines.map((line) => [line, NEWLINE]), reads.code] };
}
