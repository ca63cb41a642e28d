import type { InputOptions } from "../engine/recipe/file-options.ts";
import type { Recipe, Sample } from "../engine/recipe/recipe.ts";
import type { Parsed } from "../json/reading/read-document.ts";
import { decodeUtf8, encodeJsonText } from "../json/reading/utf8.ts";
import { documentOf } from "../json/values/value.ts";
import { readInput, type Reading } from "./read-input.ts";

export function readSample(text: string, options?: InputOptions): Reading {
  return readInput({ bytes: encodeJsonText(text) }, options);
}

/** What the steps run on: the sample's document or table, or each of its records. */
export function sampleDocuments(text: string, options?: InputOptions): Parsed[] {
  return Array.from(readSample(text, options).records, (record) => record.parsed);
}

/** A recipe's samples as JSON, one for each run of the steps. What cannot be read keeps its text. */
export function samplesAsJson({ samples = [], input }: Recipe): Sample[] {
  return samples.flatMap((sample) => {
    const bytes = encodeJsonText(sample.text);
    const { perRecord, records } = readInput({ bytes }, input);
    const all = [...records];
    const textOf = ({ parsed, start, end }: (typeof all)[number]): string =>
      parsed.kind === "document"
        ? decodeUtf8(documentOf(parsed.value)!.bytes)
        : decodeUtf8(bytes, start, end);
    if (!perRecord) return all[0]!.parsed.kind === "document" ? { ...sample, text: textOf(all[0]!) } : sample;
    const sharesLines = new Set(all.map(({ line }) => line)).size < all.length;
    return all.map((record, index) => ({
      name: `${sample.name}, ${sharesLines ? `document ${index + 1}` : `line ${record.line}`}`,
      text: textOf(record),
    }));
  });
}
