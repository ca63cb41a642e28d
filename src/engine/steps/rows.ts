import { jsonString } from "../../json/values/build.ts";
import { KeyList } from "../../json/values/key-list.ts";
import {
  JsonObject,
  movedSlot,
  sourceOf,
  type Json,
  type Provenance,
  type Slot,
} from "../../json/values/value.ts";
import { guardSize, type Context } from "../context.ts";
import type { Site } from "../declaration/definition.ts";
import type { Evaluate } from "../expression/evaluate.ts";
import { collision, Failure } from "../issues/failure.ts";
import { keyOf } from "../text/scalars.ts";

// What the steps that build rows from several records share.

/** The record with more fields after its own. One whose name is taken gets the prefix, so that nothing is lost. */
export function widened(
  record: JsonObject,
  added: JsonObject,
  prefix: string,
  from: Provenance,
  site: Site,
): Json | Failure {
  const own = record.length;
  const slots = new Array<Slot>(own + added.length);
  const plain = record.keyList.followedBy(added.keyList);
  const keys = plain.names.length === slots.length ? plain : prefixedKeys(record, added, prefix, site);
  if (keys instanceof Failure) return keys;
  const source = sourceOf(from);
  for (let i = 0; i < own; i++) slots[i] = movedSlot(record, i, source);
  for (let i = own; i < slots.length; i++) slots[i] = movedSlot(added, i - own, source);
  return new JsonObject(keys, slots, from.origin, from.node);
}

function prefixedKeys(record: JsonObject, added: JsonObject, prefix: string, site: Site): KeyList | Failure {
  const names = [...record.keys];
  for (const key of added.keys) {
    const name = record.indexOf(key) < 0 ? key : prefix + key;
    if (name !== key && (record.indexOf(name) >= 0 || added.indexOf(name) >= 0))
      return collision(site.id, added.get(key)!, jsonString(name));
    names.push(name);
  }
  return KeyList.of(names);
}

/** Gathers rows, and ends the run when they grow too large together. */
export class Rows {
  readonly all: Json[] = [];
  private size = 0;

  constructor(
    private readonly source: Json,
    private readonly site: Site,
    private readonly context: Context,
  ) {}

  add(row: Json | Failure): Failure | undefined {
    if (row instanceof Failure) return row;
    guardSize((this.size += row.size), this.site.id, this.source, this.context);
    this.all.push(row);
    return undefined;
  }
}

/**
 * What rows are matched by: a scalar's text, so that 7 finds "7", or the texts of a list of scalars. Nothing for a key
 * that is missing or null, or holds null, which matches no other.
 */
export function matchKey(
  key: Evaluate,
  item: Json,
  site: Site,
  context: Context,
): string | undefined | Failure {
  const value = key.maybe(item, context);
  if (!value || value instanceof Failure) return value;
  if (value.kind !== "array") return value.kind === "null" ? undefined : spelled(keyOf(value, site.id));
  const texts: string[] = [];
  for (const part of value.values()) {
    const text = part.kind === "null" ? undefined : keyOf(part, site.id);
    if (typeof text !== "string") return text;
    texts.push(text);
  }
  return texts.length === 1 ? spelled(texts[0]!) : JSON.stringify(texts);
}

/** One text stands for itself, unless it could be taken for a list of texts. */
function spelled(text: string | Failure): string | Failure {
  return typeof text === "string" && text.startsWith("[") ? JSON.stringify([text]) : text;
}
