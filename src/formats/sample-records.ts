import { isJsonLines, splitLines } from "../json/reading/lines.ts";
import { decodeUtf8, encodeJsonText } from "../json/reading/utf8.ts";
import type { Sample } from "../engine/recipe/recipe.ts";

/** A sample of JSON Lines as one sample for each record. Any other stays as it is. */
export function sampleRecords(sample: Sample): Sample[] {
  const bytes = encodeJsonText(sample.text);
  if (!isJsonLines(bytes)) return [sample];
  return Array.from(splitLines(bytes), ({ line, start, end }) => ({
    name: `${sample.name}, line ${line}`,
    text: decodeUtf8(bytes, start, end),
  }));
}
