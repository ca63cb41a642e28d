// Code among prose, as in a question, a chat or a README.

const FENCE = /^[ \t]*(?:```|~~~)[ \t]*(\w*)[ \t]*\r?\n?$/;
const KEYWORD =
  /^(?:val|var|def|lazy|implicit|import|package|object|class|trait|case|private|protected|override|final|sealed|abstract|given|enum|extension|extends|with|type|new|if|else|for|yield|end|throw|match|try)\b/;
const INFIX =
  /^(?:and|or|andThen|orElse|keepAnd|andKeep|reduce|tupled|map|flatMap|filter|getOrElse|match|to|until|contains|compose|deepMerge)$/;
/** What may span lines, and what may hold a bracket that is none. */
const PIECE = /"""[^]*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?|\/\*[^]*?(?:\*\/|$)|\/\/.*|'\\?.'|[^]/y;

export function blank(part: string): string {
  return part.replace(/[^\r\n]/g, " ");
}

/** If the text is Markdown, only its blocks of Scala. A source file may have fences in its comments. */
export function fencedCode(text: string): string {
  const lines = text.split(/(?<=\n)/);
  const fences = lines.filter((line) => FENCE.test(line)).length;
  if (fences === 0 || /^\s*(?:\/\*|package )/.test(text)) return text;
  // A paste may have only the fence at its end.
  let language = fences === 1 && lines.findLast((line) => line.trim())?.trim() === "```" ? "" : undefined;
  const kept = lines.map((line) => {
    const fence = FENCE.exec(line);
    if (fence) language = language === undefined ? fence[1] : undefined;
    return !fence && language !== undefined && /^(?:scala\w*|sc|java|)$/i.test(language) ? line : blank(line);
  });
  return kept.join("");
}

function isProse(line: string): boolean {
  const text = line.trim();
  if (/^#{1,6} \p{L}/u.test(text)) return true;
  if (!/^\p{L}/u.test(text) || KEYWORD.test(text) || /^\S+\s*(?:=|\\)/.test(text)) return false;
  const words = text.split(/\s+/);
  const isWord = (word: string): boolean => /^\p{L}[\p{Ll}'’]*[,.:!?]?$/u.test(word);
  if (words.every(isWord) && /[,:!?]$/.test(text)) return true;
  // Scala has an operator between any two names, and prose has words.
  const start = words.slice(0, 4);
  const hasOperator = INFIX.test(words[1] ?? "");
  return (
    start.length >= 3 &&
    !hasOperator &&
    start.slice(0, 3).every(isWord) &&
    (/^\p{Lu}/u.test(text) || (start.length === 4 && isWord(start[3]!)))
  );
}

/** Blanks the lines of prose that stand outside all brackets, strings and comments. */
export function withoutProse(text: string): string {
  const parts: string[] = [];
  let depth = 0;
  for (let at = 0; at < text.length;) {
    const startsLine = depth <= 0 && (at === 0 || text[at - 1] === "\n");
    const end = startsLine ? text.indexOf("\n", at) + 1 || text.length : at;
    const line = text.slice(at, end);
    // An indented line continues code.
    if (/^ ?\S/.test(line) && isProse(line)) parts.push(blank(line));
    else {
      PIECE.lastIndex = at;
      const piece = PIECE.exec(text)![0];
      depth += Number("([{".includes(piece)) - Number(")]}".includes(piece));
      parts.push(piece);
    }
    at += parts.at(-1)!.length;
  }
  return parts.join("");
}
