import {
  EVERY,
  isDescent,
  isKeyPath,
  isSelector,
  type KeyPath,
  type Path,
  type Segment,
} from "../../json/paths/path.ts";
import { childOf, valueAtPath } from "../../json/paths/select.ts";
import type { KeyTable } from "../../json/reading/key-table.ts";
import {
  documentOf,
  isContainer,
  sourceOf,
  type Container,
  type Json,
  type JsonObject,
} from "../../json/values/value.ts";
import { findKey, reaches } from "./find-key.ts";
import { firstAt } from "./for-each-at.ts";
import { holdsJson } from "./json-text.ts";
import { samePlace } from "../provenance.ts";
import { TwinSearch } from "./twins.ts";

/** A place where a path led no further. */
export interface Miss {
  /** Where the path started. */
  readonly start: Json;
  readonly parent: Json;
  /** The position, in the path, of the segment that `parent` lacks. */
  readonly depth: number;
}

/**
 * What a survey still looks at once the path has matched somewhere:
 * - `nothing`
 * - `lists`: whether there are lists where the path expects them
 * - `everything`: each place where it does not match
 */
export type AfterHit = "nothing" | "lists" | "everything";

/** So many misses are compared with those before. After them, only a few kinds of miss are still news. */
export const CLOSE_LOOKS = 200;
const MOST_MISSES = 20;
const SMALL_BYTES = 200;

export function keyOf(segment: Segment | undefined): string | undefined {
  return isDescent(segment) ? segment.descend : typeof segment === "string" ? segment : undefined;
}

/**
 * What one path finds in any number of values. It keeps a few misses that differ from each other. A slice or a
 * condition counts as `[*]`, since it is no slip if it selects nothing.
 */
export class Survey {
  hit = false;
  done = false;
  /** At how many places it led no further. Beyond `CLOSE_LOOKS`, not all are counted. */
  missed = 0;
  readonly misses: Miss[] = [];
  /** The path goes through lists within lists, so one match says nothing of the other inner lists. */
  readonly nestsLists: boolean;
  private start: Json | undefined;
  /** What the kept misses show, so that no second miss is kept for the same. */
  private readonly shown = new Set<string>();
  private readonly twins: (TwinSearch | undefined)[];
  private readonly lastSelector: number;
  /** What follows the last selector, if that is keys only. */
  private readonly tail: KeyPath | undefined;
  private readonly lastKey: string | undefined;
  private lastParent: Json | undefined;
  /** The list of keys that was last found to hold no news, and its size then. Records share one, which only grows. */
  private barrenTable: KeyTable | undefined;
  private barrenSize = 0;

  /** @param patience after so many misses it gives up */
  constructor(
    readonly path: Path,
    private readonly afterHit: AfterHit = "nothing",
    private readonly patience = Infinity,
  ) {
    this.twins = path.map(keyOf).map((key) => (key === undefined ? undefined : new TwinSearch(key)));
    this.lastSelector = path.findLastIndex(isSelector);
    this.nestsLists = this.lastSelector > path.findIndex(isSelector);
    const tail = path.slice(this.lastSelector + 1);
    this.tail = isKeyPath(tail) ? tail : undefined;
    this.lastKey = keyOf(path.at(-1));
  }

  see(start: Json): false {
    if (this.hasNoNews(start)) return false;
    const isPlainHit = this.hit && this.lastSelector < 0 && start.untouched && this.isHit(start, start.node);
    this.start = start;
    if (!isPlainHit) this.visit(start, 0);
    return false;
  }

  /** Notes a match that was seen elsewhere. */
  matched(): void {
    this.hit = true;
    this.done = this.afterHit === "nothing";
  }

  private visit(value: Json, depth: number): void {
    const segment = this.path[depth];
    if (segment === undefined) return this.matched();
    if (typeof segment !== "object") {
      const child = childOf(value, segment);
      return child ? this.visit(child, depth + 1) : this.miss(value, depth);
    }
    if (isDescent(segment)) this.search(value, depth, segment.descend);
    else if (isContainer(value)) this.visitChildren(value, depth);
    else this.miss(value, depth);
  }

  private visitChildren(container: Container, depth: number): void {
    if (container.kind === "object" && this.isLoneItem(container, depth))
      this.keep(container, depth, "lone item");
    const isLast = depth === this.lastSelector;
    if (this.hit && isLast && this.afterHit === "lists") return;
    const { slots } = container;
    for (let i = 0; i < slots.length && !this.done; i++) {
      if (i === CLOSE_LOOKS && this.hasNoNews(container)) return;
      const slot = slots[i]!;
      if (this.hit && isLast && typeof slot === "number" && this.isHit(container, slot)) continue;
      this.visit(container.at(i)!, depth + 1);
    }
  }

  /** Whether the path's tail matches in an unopened node of the value's document. Most do, and this spares opening them. */
  private isHit(value: Json, node: number): boolean {
    return this.tail !== undefined && reaches(sourceOf(value)!, node, this.tail);
  }

  private search(value: Json, depth: number, key: string): void {
    const table = sourceOf(value)?.keys;
    const twins = this.twins[depth]!;
    for (const twin of table ? twins.unseenIn(table) : []) {
      findKey(value, twin, (_, way) => {
        this.missInObject(valueAtPath(value, way.slice(0, -1)) as JsonObject, depth, false);
        return true;
      });
    }
    // A search finds its key at any level, so its first match says enough.
    if (this.hit) return;
    let found = false;
    findKey(value, key, (member) => {
      found = true;
      this.visit(member, depth + 1);
      return this.hit;
    });
    if (!found) this.miss(value, depth);
  }

  /** An object stands where a list of such objects is expected. */
  private isLoneItem(object: JsonObject, depth: number): boolean {
    const next = this.path[depth + 1];
    return typeof next === "string" && object.get(next) !== undefined;
  }

  /** The value's whole document has neither the path's last key, nor a twin of a key that no miss has shown yet. */
  private hasNoNews(value: Json): boolean {
    if (this.missed < CLOSE_LOOKS || this.lastKey === undefined || !value.untouched) return false;
    const { keys } = documentOf(value)!;
    if (keys === this.barrenTable && keys.bounds.length === this.barrenSize) return true;
    if (keys.idOf(this.lastKey) >= 0) return false;
    for (const twins of this.twins) if (twins && twins.unseenIn(keys).length > 0) return false;
    this.barrenTable = keys;
    this.barrenSize = keys.bounds.length;
    return true;
  }

  private miss(parent: Json, depth: number): void {
    const close = this.missed++ < CLOSE_LOOKS;
    if (this.missed >= this.patience) this.done = true;
    if (parent.kind === "object") return this.missInObject(parent, depth, close);
    // A path from a variable meets the same value for every item.
    if (this.lastParent && samePlace(this.lastParent, parent) && parent.size > SMALL_BYTES) return;
    this.lastParent = parent;
    const segment = this.path[depth];
    if (close || (isSelector(segment) && parent.kind !== "null")) this.keep(parent, depth, parent.kind);
    if (holdsJson(parent)) this.keep(parent, depth, "json");
    if (parent.kind !== "array" || typeof segment !== "string" || this.shown.has(`${depth} items`)) return;
    if (firstAt([parent], [EVERY, ...this.path.slice(depth)], 1).length > 0)
      this.keep(parent, depth, "items");
  }

  private missInObject(object: JsonObject, depth: number, close: boolean): void {
    const twin = this.twins[depth]?.takeFrom(object, close);
    if (twin !== undefined) this.keep(object, depth, `twin ${twin}`);
    else if (close && this.misses.length < MOST_MISSES / 2)
      this.keep(object, depth, object.keys.slice(0, 50).join());
  }

  private keep(parent: Json, depth: number, shows: string): void {
    const news = `${depth} ${shows}`;
    if (this.misses.length >= MOST_MISSES || this.shown.has(news)) return;
    this.shown.add(news);
    this.misses.push({ start: this.start!, parent, depth });
  }
}

/** Looks for a first match of `path` in any of `values`. */
export function probe(values: readonly Json[], path: Path): Survey {
  const survey = new Survey(path);
  for (const value of values) if (!survey.done) survey.see(value);
  return survey;
}
