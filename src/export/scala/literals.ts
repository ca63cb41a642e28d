// Everything here means the same in Scala 2.13 and 3.

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\b": "\\b",
  "\f": "\\f",
};

/** What would be invisible, or would change the look of the code around it; lone surrogates too. */
const UNPRINTABLE = /(?! )[\p{C}\p{Z}]/u;
const NEEDS_ESCAPE = new RegExp(`["\\\\]|${UNPRINTABLE.source}`, "gu");

/** A class file holds 65,535 bytes in one constant, and a UTF-16 unit takes up to three. */
const LONGEST_CONSTANT = 20_000;

function escape(character: string): string {
  return (
    ESCAPES[character] ??
    character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
  );
}

/** An expression of type String: one literal, or `Seq("…", "…").mkString` if the text is too long for one. */
export function scalaString(text: string): string {
  if (text.length <= LONGEST_CONSTANT) return `"${text.replace(NEEDS_ESCAPE, escape)}"`;
  const pieces = text.match(new RegExp(`[^]{1,${LONGEST_CONSTANT}}`, "g"))!;
  return `Seq(${pieces.map(scalaString).join(", ")}).mkString`;
}

/** As `scalaString`, but between triple quotes where that saves escapes, as in JSON and regular expressions. */
export function scalaRawString(text: string): string {
  // Scala 2 reads \u even between triple quotes.
  const safe = !/"""|\\u|"$/.test(text) && !UNPRINTABLE.test(text.replaceAll("\n", ""));
  return safe && /["\\\n]/.test(text) && text.length <= LONGEST_CONSTANT
    ? `"""${text}"""`
    : scalaString(text);
}

const KEYWORDS = new Set(
  `abstract case catch class def do else enum export extends false final finally for forSome given if implicit
  import lazy macro match new null object override package private protected return sealed super then this throw
  trait true try type val var while with yield
  as derives end extension infix inline opaque open transparent using`.split(/\s+/),
);

/** Whether `name` can stand without backticks. A final `_` would swallow a colon after it. */
export function isPlainIdentifier(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !name.endsWith("_") && !KEYWORDS.has(name);
}

/** `name`, between backticks if it needs them. What backticks cannot hold becomes `_`, so two names may meet. */
export function scalaIdentifier(name: string): string {
  if (isPlainIdentifier(name)) return name;
  const held = name.replace(NEEDS_ESCAPE, "_").replaceAll("`", "_");
  return /^_?$/.test(held) ? `underscore${held.length}` : `\`${held}\``;
}

/** A JSON number as an Int or Long literal if it is written as one, and otherwise as an exact `BigDecimal("…")`. */
export function scalaNumber(text: string): string {
  if (/^(?:0|-?[1-9]\d{0,18})$/.test(text)) {
    const whole = BigInt(text);
    if (whole === BigInt.asIntN(32, whole)) return text;
    if (whole === BigInt.asIntN(64, whole)) return `${text}L`;
  }
  return `BigDecimal(${scalaString(text)})`;
}
