import type { Piece } from "../formats/write-output.ts";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 } as const;
export type Colour = keyof typeof CODES;

/** By the conventions of no-color.org and force-color.org. */
export function wantsColour(
  isTerminal: boolean,
  { NO_COLOR, FORCE_COLOR, TERM }: NodeJS.ProcessEnv,
): boolean {
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal && TERM !== "dumb";
}

export function paint(colour: Colour, text: string): string {
  return `\x1b[${CODES[colour]}m${text}\x1b[0m`;
}

const LABELS: Readonly<Record<string, Colour>> = {
  warning: "yellow",
  hint: "cyan",
  note: "blue",
  repaired: "green",
};
const MESSAGE = /^(?:(?!note:)(\S.*?:) )?(?:(warning|hint|note|repaired): )?(.*?)( \[step [^\]]*\])?$/su;

/** A line of stderr. One that has a place and no label is an error. */
export function paintMessage(line: string): string {
  const [, place, label, text, source] = MESSAGE.exec(line)!;
  return [
    place && `${paint("bold", label ? place : paint("red", place))} `,
    label && `${paint(LABELS[label]!, `${label}:`)} `,
    text,
    source && paint("dim", source),
  ].join("");
}

/** Nobody reads more than this on a terminal, and painting it would only cost time. */
const LARGEST_PAINTED = 1_000_000;

/** `piece` must not end inside a string. */
export function paintJson(piece: Piece): Piece {
  if (piece.length > LARGEST_PAINTED) return piece;
  const text = typeof piece === "string" ? piece : new TextDecoder().decode(piece);
  return text.replace(
    /("[^"\\]*(?:\\.[^"\\]*)*")(:?)|[-\w.+]+/g,
    (token, string?: string, colon?: string) => {
      if (string) return paint(colon ? "blue" : "green", string) + colon!;
      return paint(token === "null" ? "dim" : "yellow", token);
    },
  );
}
