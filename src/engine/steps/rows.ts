import { jsonString } from "../../json/values/build.ts";
import { sharedKeys } from "../../json/values/lists.ts";
import { JsonObject, type Json, type Provenance } from "../../json/values/value.ts";
import { guardSize, type Context } from "../context.ts";
import type { Site } from "../declaration/definition.ts";
import type { Evaluate } from "../expression/evaluate.ts";
import { collision, Failure } from "../issues/failure.ts";
import { keyOf } from "../text/scalars.ts";

// What the steps that build rows from several records share.

type Members = readonly (readonly [string, Json])[];

/** The record with more fields after its own. One whose name is taken gets the prefix, so that nothing is lost. */
export function widened(
  record: JsonObject,
  added: Members,
  prefix: string,
  from: Provenance,
  site: Site,
): Json | Failure {
  const keys = [...record.keys];
  const values = record.values();
  for (const [key, value] of added) {
    const name = record.indexOf(key) < 0 ? key : prefix + key;
    if (name !== key && (record.indexOf(name) >= 0 || added.some(([other]) => other === name)))
      return collision(site.id, value, jsonString(name));
    keys.push(name);
    values.push(value);
  }
  return new JsonObject(sharedKeys(keys), values, from.origin, from.node);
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
  const texts: string[] = [];
  for (const part of value.kind === "array" ? value.values() : [value]) {
    const text = part.kind === "null" ? undefined : keyOf(part, site.id);
    if (typeof text !== "string") return text;
    texts.push(text);
  }
  return JSON.stringify(texts);
}
