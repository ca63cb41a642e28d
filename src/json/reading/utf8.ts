const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

const SURROGATE_WITHOUT_PARTNER = /\p{Surrogate}/u;
const ESCAPE_OR_SURROGATE = /\\[^]|\p{Surrogate}/gu;

/** JSON text as UTF-8. Half a surrogate pair, which UTF-8 cannot hold, becomes its escape. */
export function encodeJsonText(text: string): Uint8Array {
  if (!SURROGATE_WITHOUT_PARTNER.test(text)) return encoder.encode(text);
  return encoder.encode(
    text.replace(ESCAPE_OR_SURROGATE, (hit) =>
      hit[0] === "\\" ? hit : `\\u${hit.charCodeAt(0).toString(16)}`,
    ),
  );
}

/** A list of each short length, for the units of a text. */
const UNITS = Array.from({ length: 49 }, (_, length) => new Array<number>(length).fill(0));

export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  // A call into TextDecoder costs more than a short loop.
  if (end - start < UNITS.length && end >= start && end <= bytes.length) {
    const units = UNITS[end - start]!;
    let bits = 0;
    for (let i = 0; i < units.length; i++) bits |= units[i] = bytes[start + i]!;
    if (bits < 0x80) return String.fromCharCode(...units);
  }
  return decoder.decode(bytes.subarray(start, end));
}

/** The length of the well-formed multi-byte sequence at `at`, or 0 if there is none. */
export function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  const length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  if (length === 0 || at + length > bytes.length) return 0;
  const second = bytes[at + 1]!;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (second < lowest || second > highest) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i]! & 0xc0) !== 0x80) return 0;
  return length;
}
