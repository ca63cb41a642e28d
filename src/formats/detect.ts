import type { InputFormat, InputOptions } from "../engine/recipe/file-options.ts";
import { isJsonLines } from "../json/reading/lines.ts";
import { readDocument, type Parsed } from "../json/reading/read-document.ts";
import { decodeUtf8, encodeJsonText } from "../json/reading/utf8.ts";
import { repair } from "../json/repair/repair.ts";
import { isContainer } from "../json/values/value.ts";
import { looksLikeCsv } from "./csv/read-csv.ts";
import { formatOfName } from "./endings.ts";
import { documentRecords, lineRecords } from "./records.ts";
import type { Source } from "./source.ts";

/** `documents` are JSON documents that follow each other, and are not one to a line. */
export type FoundFormat = InputFormat | "documents";

export type Detected = { readonly source: Source; readonly repairs?: readonly string[] } & (
  { readonly format: "json"; readonly parsed: Parsed } | { readonly format: Exclude<FoundFormat, "json"> }
);

/** What a source holds. If it had to be repaired as a whole, the result has the repaired source. */
export function detect(source: Source, options: InputOptions): Detected {
  const found = detectAsItIs(source, options);
  if (!options.repair || found.format !== "json" || found.parsed.kind === "document") return found;
  const repaired = found.parsed.diagnosis.repairable ? repair(decodeUtf8(source.bytes), true) : undefined;
  if (!repaired) return found;
  const mended = { ...source, bytes: encodeJsonText(repaired.text) };
  return { ...detectAsItIs(mended, options), repairs: repaired.changes };
}

function detectAsItIs(source: Source, { format, asList }: InputOptions): Detected {
  if (format && format !== "json") return { source, format };
  const { bytes } = source;
  const named = format ?? formatOfName(source.name);
  const parsed = readDocument(bytes);
  const asJson = { source, format: "json", parsed } as const;
  if (parsed.kind === "document") {
    if (named === "csv" && !isContainer(parsed.value)) return { source, format: "csv" };
    return named === "lines" && !bytes.subarray(0, -2).includes(0x0a) ? { source, format: "lines" } : asJson;
  }
  if (named === "csv") return { source, format: "csv" };
  if (format === "json" && !asList) return asJson;

  const { cause, repairable } = parsed.diagnosis;
  if (cause === "empty") return asList || named === "lines" ? { source, format: "lines" } : asJson;
  if (startsAsLines(bytes)) return { source, format: "lines" };
  if (allAreDocuments(bytes, asList)) return { source, format: "documents" };
  if (named === "lines" || isJsonLines(bytes)) return { source, format: "lines" };
  if (named !== "json" && looksLikeCsv(source)) return { source, format: "csv" };
  // With a comma between them, the documents are a list that lacks its brackets, which Repair adds.
  if (cause === "severalDocuments" && bytes[parsed.diagnosis.offset] !== 0x2c) {
    const bad = [...documentRecords(bytes)].at(-1)!.parsed;
    return bad.kind === "broken" && !bad.diagnosis.repairable ? { ...asJson, parsed: bad } : asJson;
  }
  const isProse = !repairable && !/^\s*[{["]/.test(decodeUtf8(bytes, 0, Math.min(bytes.length, 100)));
  return named === "text" && isProse ? { source, format: "text" } : asJson;
}

const LINES_SAMPLED = 20;

function startsAsLines(bytes: Uint8Array): boolean {
  let lines = 0;
  for (const { parsed } of lineRecords(bytes, "lines")) {
    if (parsed.kind === "broken") return false;
    if (++lines === LINES_SAMPLED) break;
  }
  return true;
}

/** Unless a list was asked for, `1 2` is more likely a slip than two documents. */
function allAreDocuments(bytes: Uint8Array, withScalars = false): boolean {
  for (const { parsed } of documentRecords(bytes))
    if (parsed.kind === "broken" || !(withScalars || isContainer(parsed.value))) return false;
  return true;
}
