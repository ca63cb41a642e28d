import type { InputFormat, OutputFormat } from "../engine/recipe/file-options.ts";

/** The usual ending of a file in each format. */
export const ENDINGS: Record<InputFormat | OutputFormat, string> = {
  json: "json",
  lines: "jsonl",
  csv: "csv",
  tsv: "tsv",
  text: "txt",
};

/** The format that a file's name suggests. */
export function formatOfName(file = ""): InputFormat | undefined {
  const name = withoutGzipEnding(file);
  if (/\.(csv|tsv|tab)$/i.test(name)) return "csv";
  if (/\.(jsonl|ndjson)$/i.test(name)) return "lines";
  return /\.(txt|log)$/i.test(name) ? "text" : undefined;
}

export function withoutGzipEnding(name: string): string {
  return name.replace(/\.gz$/i, "");
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}
