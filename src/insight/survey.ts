import { EVERY, isDescent, isSelector, type Path, type Segment } from "../json/paths/path.ts";
import { childOf } from "../json/paths/select.ts";
import { documentOf, isContainer, type Json, type JsonObject } from "../json/values/value.ts";
import type { Watch } from "../engine/trace.ts";
import { findKey } from "./find-key.ts";
import { holdsJson } from "./json-text.ts";
import { samePlace } from "./provenance.ts";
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
const SMALL = 200;

export function keyOf(segment: Segment | undefined): string | undefined {
  return isDescent(segment) ? segment.descend : typeof segment === "string" ? segment : undefined;
}

/**
 * What one path finds in any number of values. It keeps a few misses that differ from each other. A slice or a condition
 * counts as `[*]`, since it is no slip if it selects nothing.
 */
export class Survey implements Watch {
  hit = false;
  done = false;
  /** At how many places it led no further, or fewer. */
  missed = 0;
  readonly misses: Miss[] = [];
  private start: Json | undefined;
  /** What the kept misses show, so that no second miss is kept for the same. */
  private readonly shown = new Set<string>();
  private readonly twins: (TwinSearch | undefined)[];
  private readonly lastFan: number;
  private lastParent: Json | undefined;
  private lastKeys: readonly string[] | undefined;

  constructor(
    readonly path: Path,
    private readonly afterHit: AfterHit = "nothing",
    /** After so many misses it gives up. */
    private readonly patience = Infinity,
  ) {
    this.twins = path.map((segment) =>
      keyOf(segment) === undefined ? undefined : new TwinSearch(keyOf(segment)!),
    );
    this.lastFan = path.findLastIndex(isSelector);
  }

  see(start: Json): false {
    this.start = start;
    this.visit(start, 0);
    this.start = undefined;
    return false;
  }

  /** The path goes through lists within lists, so one match says nothing of the other inner lists. */
  get nestsLists(): boolean {
    return this.lastFan > this.path.findIndex(isSelector);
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
    if (isDescent(segment)) return this.search(value, depth, segment.descend);
    if (!isContainer(value)) return this.miss(value, depth);
    if (value.kind === "object" && this.isLoneItem(value, depth)) this.keep(value, depth, "lone item");
    if (this.hit && this.afterHit === "lists" && depth === this.lastFan) return;
    for (let i = 0; i < value.length && !this.done; i++) {
      if (i === CLOSE_LOOKS && this.misses.length > 0 && this.cannotMatchIn(value)) return;
      this.visit(value.at(i)!, depth + 1);
    }
  }

  private search(value: Json, depth: number, key: string): void {
    let found = false;
    // A search finds its key at any level, so its first match says enough.
    if (!this.hit) findKey(value, key, (member) => ((found = true), this.visit(member, depth + 1), this.hit));
    if (!found && !this.hit) this.miss(value, depth);
  }

  /** An object stands where a list of such objects is expected. */
  private isLoneItem(object: JsonObject, depth: number): boolean {
    const next = this.path[depth + 1];
    return typeof next === "string" && object.get(next) !== undefined;
  }

  /** The whole document has neither the path's last key nor a twin of one of its keys. */
  private cannotMatchIn(value: Json): boolean {
    const key = keyOf(this.path.at(-1));
    if (key === undefined || !value.untouched || documentOf(value)!.keys.idOf(key) >= 0) return false;
    return !this.twins.some((twins) => twins?.mayBeIn(value));
  }

  private miss(parent: Json, depth: number): void {
    const close = this.missed++ < CLOSE_LOOKS;
    const segment = this.path[depth];
    if (this.missed >= this.patience) this.done = true;
    if (parent.kind === "object") return this.missInObject(parent, depth, close);
    // A path from a variable meets the same value for every item.
    if (this.lastParent && samePlace(this.lastParent, parent) && parent.size > SMALL) return;
    this.lastParent = parent;
    if (close || (isSelector(segment) && parent.kind !== "null")) this.keep(parent, depth, parent.kind);
    if (parent.kind === "string" && !this.shown.has(`${depth} json`) && holdsJson(parent))
      this.keep(parent, depth, "json");
    if (parent.kind === "array" && typeof segment === "string" && !this.shown.has(`${depth} items`))
      if (probe([parent], [EVERY, ...this.path.slice(depth)]).hit) this.keep(parent, depth, "items");
  }

  private missInObject(object: JsonObject, depth: number, close: boolean): void {
    const twins = this.twins[depth];
    if (!close && !twins?.mayBeIn(object)) return;
    const { keys } = object;
    if (keys === this.lastKeys) return;
    this.lastKeys = keys;
    const twin = keys.find((key) => twins?.isTwin(key));
    if (twin !== undefined) this.keep(object, depth, `twin ${twin}`);
    else if (close && this.misses.length < MOST_MISSES / 2)
      this.keep(object, depth, keys.slice(0, 50).join());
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
