import { KEY_STYLES } from "../engine/steps/keys.ts";

export function words(text: string): Set<string> {
  return new Set(text.split(/\s+/));
}

/**
 * What the generated code of some target refers to. Libraries are imported name by name. One list
 * serves all targets, so that a class has one name in all. Saved names are checked against it: never add to it.
 */
const TAKEN =
  words(`Any AnyVal BigDecimal Boolean Either Int Left List Locale Long Map None Nothing Option Record Right
  Seq Some String Try DateTimeFormatter Instant LocalDate LocalDateTime OffsetDateTime ResolverStyle
  Format OWrites Reads Writes JsonValidationError Codec Decoder DecodingFailure Encoder KeyDecoder KeyEncoder KeyOps
  CodecJson DecodeJson DecodeResult EncodeJson EncodeJsonKey MappingException DeserializationException RootJsonFormat`);
const JSON_CLASS =
  /^(?:Json(?:Format|Object)?|Js?(?:Value|Object|Array|String|Number|Null|Bool|Boolean|Int|Long|Double|Decimal|Nothing|Error|Success|Result|Path))$/;

/** Standard names of Scala and TypeScript that an inferred name should not hide, though a chosen one may. */
const WELL_KNOWN =
  words(`AnyRef Array Byte Char Class Date Double Enum Error Exception Float Function Nil Null
  Number Object Promise Serializable Set Short Symbol Unit Vector`);

/** The members that every case class has. */
const INHERITED =
  words(`asInstanceOf canEqual clone copy eq equals finalize getClass hashCode isInstanceOf ne notify
  notifyAll productArity productElement productElementName productElementNames productIterator productPrefix
  synchronized toString wait`);

/** A class is a file, and file names have a limit. */
const LONGEST_NAME = 60;

function isTaken(name: string): boolean {
  return TAKEN.has(name) || JSON_CLASS.test(name);
}

/** Why the user cannot call a class so. */
export function classNameIssue(name: string): string | undefined {
  if (!/^[A-Z]\w*$/.test(name) || name.endsWith("_"))
    return "A class name starts with a capital, and goes on with letters and digits";
  if (name.length > LONGEST_NAME) return `A class name has at most ${LONGEST_NAME} characters`;
  return isTaken(name) ? `The generated code needs the name ${name} for itself` : undefined;
}

/** Whether an inferred class may have this name. */
export function isFreeClassName(name: string): boolean {
  return !classNameIssue(name) && !WELL_KNOWN.has(name);
}

/** The words of `text`, run together in ASCII. It may be empty, or start with a digit. */
export function pascal(text: string): string {
  const ascii = text.normalize("NFD").replace(/\p{M}/gu, "");
  return KEY_STYLES.pascal(ascii.replace(/[^A-Za-z\d]+/g, " ").trim()).slice(0, LONGEST_NAME / 2 - 5);
}

const PLURALS: readonly (readonly [RegExp, string])[] = [
  [/(?<=[cC]hild)ren$/, ""],
  [/(?<=[pP])eople$/, "erson"],
  [/(?<=[mM]ovie|[cC]ookie|[cC]ache|[hH]ouse)s$/, ""],
  [/(?<![sS]er|[sS]pec)ies$/, "y"],
  [/(?<=ss|x|ch|sh|tus|lias)es$/, ""],
  [/(?<=\w\w)(?<![sui]|[nN]ew|ie|lia)s$/, ""],
];

export function isPlural(name: string): boolean {
  return PLURALS.some(([ending]) => ending.test(name));
}

/** What one item of a list or map of this name is called. */
export function singular(name: string): string {
  const listed = /^(\w+s)By[A-Z]/.exec(name)?.[1];
  if (listed) return singular(listed);
  const rule = PLURALS.find(([ending]) => ending.test(name));
  if (rule) return name.replace(...rule);
  return name.endsWith("Item") ? name.replace(/Item$/, "Entry") : `${name}Item`;
}

/** Hands out names that differ in more than letter case, as class files must on some systems. */
export class Namespace {
  private readonly used = new Set<string>();

  has(name: string): boolean {
    return this.used.has(name.toLowerCase());
  }

  claim(wanted: string): string {
    let name = wanted;
    for (let n = 2; this.has(name); n++) name = `${wanted}${n}`;
    this.used.add(name.toLowerCase());
    return name;
  }
}

/** A name for each key, without backticks. A key that is a name already keeps it. */
export function fieldNames(keys: readonly string[]): string[] {
  const wanted = keys.map((key) => {
    // Letters beyond the first plane are no part of names in every compiler.
    const spaced = key.replace(/[^\p{L}\p{Nd}]|[\u{10000}-\u{10ffff}]/gu, " ").trim();
    const name = (/^[a-z][A-Za-z\d]*$/.test(spaced) ? spaced : KEY_STYLES.camel(spaced)).slice(
      0,
      LONGEST_NAME,
    );
    return name === "" ? "field" : INHERITED.has(name) ? `${name}Value` : name;
  });
  const names = new Namespace();
  const own = wanted.map((name, i) => (name === keys[i] ? names.claim(name) : undefined));
  return wanted.map((name, i) => own[i] ?? names.claim(name));
}

/** A name for each value of the enum `owner`. */
export function constantNames(values: readonly string[], owner: string): string[] {
  const names = new Namespace();
  names.claim(owner);
  return values.map((value) => {
    const name = value === "" ? "Empty" : pascal(value);
    return names.claim(!/^[A-Z]/.test(name) ? `Value${name}` : isTaken(name) ? `${name}Value` : name);
  });
}
