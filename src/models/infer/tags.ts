import { EVERY } from "../../json/paths/path.ts";
import type { Json, JsonObject } from "../../json/values/value.ts";
import { looksLikeMap } from "./maps.ts";
import { addTo, columnsOf, kindsOf, ofKind, share, valuesAt, type Columns } from "./values.ts";

const TAG_NAME =
  /(?:^|[^A-Za-z])(?:type(?:name)?|kind|tag|op|event|action)$|[a-z](?:Type|Kind)$|^(?:Type|Kind)$/;
const TAG_VALUE = /^[A-Za-z][\w.:/-]{0,59}$/;

/** Of a key with another name. More values than that are more likely data. */
const MOST_UNNAMED_TAGS = 10;

/** The objects that have one tag. */
interface Group {
  readonly size: number;
  readonly columns: Columns;
}

/** The key whose value says which other keys an object has, or of what type they are. */
export function tagKeyOf(objects: readonly JsonObject[]): string | undefined {
  const keys = objects.length > 1 ? objects[0]!.keys : [];
  const decides = (key: string): boolean => {
    const groups = groupsBy(objects, key);
    return groups.length > 1 && (TAG_NAME.test(key) ? differ(groups) : differClearly(groups));
  };
  return keys.filter((key) => TAG_NAME.test(key)).find(decides) ?? keys.find(decides);
}

/** None, unless every object has a word at the key. */
function groupsBy(objects: readonly JsonObject[], key: string): Group[] {
  const groups = new Map<string, JsonObject[]>();
  const most = TAG_NAME.test(key) ? 100 : MOST_UNNAMED_TAGS;
  for (const object of objects) {
    const tag = object.get(key);
    if (tag?.kind !== "string" || !TAG_VALUE.test(tag.value)) return [];
    addTo(groups, tag.value, object);
    if (groups.size > most) return [];
  }
  return [...groups.values()].map((members) => ({ size: members.length, columns: columnsOf(members) }));
}

function keysOf(groups: readonly Group[]): string[] {
  return [...new Set(groups.flatMap(({ columns }) => [...columns.keys()]))];
}

function alwaysHas({ size, columns }: Group, key: string): boolean {
  return columns.get(key)?.length === size;
}

/** For a key that is named like a tag, it is enough that the tag explains the differences better than chance. */
function differ(groups: readonly Group[]): boolean {
  const keys = keysOf(groups);
  if (keys.some((key) => typesClash(groups.map(({ columns }) => columns.get(key) ?? [])))) return true;
  const isErratic = (key: string): boolean =>
    groups.some((group) => group.columns.has(key) && !alwaysHas(group, key));
  const decided = keys.filter((key) => !isErratic(key) && groups.some(({ columns }) => !columns.has(key)));
  if (decided.length * 2 < keys.filter(isErratic).length) return false;
  // One more key in one object is just an optional key.
  return decided.length > 1 || (decided.length === 1 && groups.every(({ size }) => size > 1));
}

/** For any other key, each tag must repeat and have a key of its own. */
function differClearly(groups: readonly Group[]): boolean {
  const isOwn = (key: string, group: Group): boolean =>
    alwaysHas(group, key) && groups.every((other) => other === group || !other.columns.has(key));
  return groups.every(
    (group) => group.size > 1 && [...group.columns.keys()].some((key) => isOwn(key, group)),
  );
}

/** Whether one key has values of one type under a tag, and of another under another tag. */
function typesClash(columns: readonly (readonly Json[])[]): boolean {
  const kinds = columns.map(kindsOf).filter((found) => found.length > 0);
  if (kinds.length < 2 || kinds.some((found) => found.length > 1)) return false;
  if (new Set(kinds.flat()).size > 1) return true;
  if (kinds[0]![0] === "array") return typesClash(columns.map((values) => valuesAt(values, [EVERY])));

  const payloads = columns.map((values) => ofKind(values, "object"));
  if (payloads.some((objects) => looksLikeMap(objects, ""))) return false;
  const keySets = payloads
    .map((objects) => [...columnsOf(objects)].filter(([, values]) => values.length === objects.length))
    .map((always) => new Set(always.map(([key]) => key)))
    .filter(({ size }) => size > 0);
  const isForeign = (keys: Set<string>, to: Set<string>): boolean =>
    share([...keys], (key) => to.has(key)) <= 1 / 2;
  return keySets.some((a) => keySets.some((b) => isForeign(a, b) && isForeign(b, a)));
}
