/** What a pattern has on which Java's and JavaScript's matchers disagree. */
export type RegexTrait =
  | "wordBoundary"
  | "backReference"
  | "lookBehind"
  | "unevenLookBehind"
  /** A group with a quantifier can match an empty text. */
  | "emptyRound"
  /** A group captures inside a repeated group or a look-around. */
  | "innerCapture"
  | "emptyMatch";

const ESCAPE = String.raw`\\Q[^]*?(?:\\E|$)|\\[pP]\{\w*\}|\\k<\w+>|\\u\w{4}|\\x\w\w|\\[^]`;
const CLASS = String.raw`\[\^?\]?(?:${ESCAPE}|[^\]\\])*\]`;
const OPENING = String.raw`\((?:\?(?:[:=!]|<[=!]|<\w+>))?`;
const QUANTIFIED = new RegExp(
  String.raw`(${ESCAPE}|${CLASS}|${OPENING}|[^])(?:([*+?]|\{\d+(?:,\d*)?\})\??)?`,
  "gu",
);

interface Group {
  readonly opening: string;
  /** For each alternative so far, whether it can match an empty text. */
  readonly empties: boolean[];
  holdsCapture: boolean;
}

/** `typed` must be a pattern that the engine takes. */
export function regexTraits(typed: string): Set<RegexTrait> {
  const traits = new Set<RegexTrait>();
  const open: Group[] = [{ opening: "", empties: [true], holdsCapture: false }];
  for (const [, token = "", quantifier = ""] of typed.replace(/^\(\?[is]+\)/, "").matchAll(QUANTIFIED)) {
    if (token[0] === "(") open.push({ opening: token, empties: [true], holdsCapture: false });
    else if (token === "|") open.at(-1)!.empties.push(true);
    else {
      const refers = /^\\[1-9k]/.test(token);
      const empty =
        token === ")" ? close(open, quantifier, traits) : refers || /^(?:[$^]|\\[bBAzZ])$/.test(token);
      const { empties } = open.at(-1)!;
      if (!empty && !/^(?:[*?]|\{0+[,}])/.test(quantifier)) empties[empties.length - 1] = false;
      if (refers) traits.add("backReference");
      if (/^\\[bB]$/.test(token)) traits.add("wordBoundary");
      if (open.some(({ opening }) => /^\(\?<[=!]/.test(opening))) {
        traits.add("lookBehind");
        if (refers || /[*+]|,\}/.test(quantifier) || (token === ")" && quantifier))
          traits.add("unevenLookBehind");
      }
    }
  }
  if (open[0]!.empties.includes(true)) traits.add("emptyMatch");
  return traits;
}

/** Ends the innermost group, and tells whether it can match an empty text. */
function close(open: Group[], quantifier: string, traits: Set<RegexTrait>): boolean {
  const { opening, empties, holdsCapture } = open.pop()!;
  const looks = /[=!]$/.test(opening);
  const empty = looks || empties.includes(true);
  if (quantifier && empty) traits.add("emptyRound");
  if (holdsCapture && (looks || /[*+{]/.test(quantifier))) traits.add("innerCapture");
  open.at(-1)!.holdsCapture ||= holdsCapture || /[(>]$/.test(opening);
  return empty;
}
