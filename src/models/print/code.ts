import { block } from "../../export/layout.ts";
import { scalaNumber, scalaRawString, scalaString } from "../../export/scala/literals.ts";
import { withoutNull, type Check, type Field, type Member, type OwnTag, type Type } from "../model.ts";
import type { ShapeOf } from "./library.ts";

// Pieces of Scala that every library's codecs have. No literal in them spans lines, so they can be indented.

/** The widest tuple, and the most that Play's `and` joins. */
export const MOST_IN_PART = 22;

/** The items in as few parts as fit a tuple, all of about one size. */
export function inParts<Item>(items: readonly Item[]): { name: string; letter: string; items: Item[] }[] {
  const count = Math.ceil(items.length / MOST_IN_PART);
  const start = (part: number): number => Math.ceil((part * items.length) / count);
  return Array.from({ length: count }, (_, i) => ({
    name: `part${i + 1}`,
    letter: String.fromCharCode(97 + i),
    items: items.slice(start(i), start(i + 1)),
  }));
}

/** An instance of the class from the tuples of `inParts`, which go by their letters. */
export function fromParts(name: string, parts: ReturnType<typeof inParts>): string {
  const rows = parts.flatMap(({ letter, items }) => {
    const args = items.map((_, i) => `${letter}._${i + 1}`);
    const half = Math.ceil(args.length / 2);
    return [args.slice(0, half).join(", "), args.slice(half).join(", ")];
  });
  return block(`${name}(`, [rows.join(",\n")], ")");
}

/** A string literal on one line. */
export function quoted(text: string): string {
  return text.includes("\n") ? scalaString(text) : scalaRawString(text);
}

/** The type that a field has in its class: missing and null are both None, unless there is a default.
 * A patch has one more Option around it. */
export function storedType({ type, optional, fallback }: Field): Type {
  if (fallback !== undefined) return withoutNull(type);
  return optional && type.kind !== "nullable" ? { kind: "nullable", of: type } : type;
}

export function isRequired(field: Field): boolean {
  return field.fallback === undefined && storedType(field).kind !== "nullable";
}

/** The helper that finds the fields of a patch which are missing, and not just null. */
export const UNSET = `def unset(fields: (String, Option[Any])*): Seq[String] = fields.collect { case (key, None) => key }`;

export function tagLiteral(tag: OwnTag["value"]): string {
  return tag.startsWith('"') ? scalaString(JSON.parse(tag) as string) : tag;
}

/** The cases of a match on a tag. */
export function tagCases(
  { members, tag }: ShapeOf<"union">,
  read: (member: Member) => string,
  refuse: (demand: string) => string,
): string[] {
  const cases = members.map(
    (member) => `case ${member.tag ? tagLiteral(member.tag) : "_"} => ${read(member)}`,
  );
  if (tag!.type.kind === "boolean" || members.some((member) => !member.tag)) return cases;
  return [...cases, `case _ => ${refuse(oneOf(members.map((member) => String(JSON.parse(member.tag!)))))}`];
}

export function oneOf(words: readonly string[]): string {
  const list = words.join(", ");
  return list.length <= 60 ? `be one of ${list}` : `be one of the ${words.length} known values`;
}

/** What a value that fits no member of an untagged union must be. */
export function untaggedDemand(members: readonly Member[]): string {
  if (members.some(({ kind }) => kind !== "object")) return oneOf(members.map(({ kind }) => kind));
  return `have the keys of one of ${members.map(({ declaration }) => declaration.name).join(", ")}`;
}

/** A function that tells whether a value meets the constraint. */
export function predicate(check: Check, use: (helper: string) => string): string {
  if (check.kind === "email") return use("isEmail");
  if (check.kind === "pattern") return `_.matches(${quoted(check.regex)})`;
  if (check.kind === "oneOf")
    return `n => ${check.values.map((value) => `n == ${scalaNumber(value)}`).join(" || ")}`;
  const operator = check.kind.startsWith("min") ? ">=" : "<=";
  return typeof check.bound === "string"
    ? `_ ${operator} ${scalaNumber(check.bound)}`
    : `_.length ${operator} ${check.bound}`;
}

const HOST_LABEL = "[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?";
const MAILBOX = "[a-zA-Z0-9_.!#$%&'*+/=?^`{|}~-]+";

export const EMAIL_PATTERN = `${MAILBOX}@${HOST_LABEL}(?:[.]${HOST_LABEL})*`;

export const IS_EMAIL = `def isEmail(text: String): Boolean = {
  val label = "${HOST_LABEL}"
  text.matches("${MAILBOX}@" + label + "(?:[.]" + label + ")*")
}`;
