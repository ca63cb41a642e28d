import { isSelector, isSlice, isWildcard, type Path, type Selector } from "../json/paths/path.ts";
import { pathReader } from "../json/paths/path-reader.ts";
import { selectedPositions } from "../json/paths/select.ts";
import { count } from "../json/printing/preview.ts";
import { jsonArray, jsonObject, withChildren } from "../json/values/build.ts";
import { recurseOnHeap, SAFE_RECURSION_HEIGHT } from "../json/values/deep-recursion.ts";
import { KeyList } from "../json/values/key-list.ts";
import { isContainer, nestsAt, slotOf, sourceOf } from "../json/values/value.ts";
import type { Container, Json, JsonObject, Slot } from "../json/values/value.ts";
import { guardSize, type Context, type Run } from "./context.ts";
import type { Site } from "./declaration/definition.ts";
import { compileConditions } from "./expression/evaluate.ts";
import { failAt, Failure, gather, missing, plainStart, wrongKind } from "./issues/failure.ts";

/**
 * What happens where a path leads nowhere:
 * - `fail`: an error
 * - `parents`: an error, unless only the last key or index is missing
 * - `skip`: nothing
 * - `create`: missing and null parents are made, and the edit gets no old value
 *
 * Below a `..key`, `fail` and `parents` turn into `skip`: a search may find nothing.
 */
export type OnMissing = "fail" | "parents" | "skip" | "create";

/** Gives the new value, the old one for no change, or nothing to remove it. */
export type Edit = (old: Json | undefined, context: Context) => Json | undefined | Failure;

/**
 * Compiles an edit of every place that `path` matches. Errors are gathered under their concrete paths, and
 * whatever the edit leaves alone is shared. With `alone`, all that is beside the path is dropped.
 */
export function walker(path: Path, onMissing: OnMissing, site: Site, edit: Edit, alone = false): Run {
  const level = (depth: number, mode: OnMissing): Edit => {
    const segment = path[depth];
    if (segment === undefined) return edit;
    if (typeof segment !== "object")
      return intoChild(path.slice(depth), mode, site, level(depth + 1, mode), alone);
    if (isSelector(segment)) return intoSelected(segment, mode, site, level(depth + 1, mode), alone);
    return intoDescendants(segment.descend, site, level(depth + 1, mode === "create" ? mode : "skip"));
  };
  const run = level(0, onMissing);
  // Only the edit itself can give nothing. A call less on each level leaves recursive rules more of the stack.
  return path.length > 0 ? (run as Run) : (value, context) => run(value, context) ?? value;
}

function intoChild(rest: Path, mode: OnMissing, site: Site, next: Edit, alone: boolean): Edit {
  const segment = rest[0] as string | number;
  const here = [segment];
  const read = pathReader(here);
  const onlyKey = new KeyList([String(segment)]);
  const kind = typeof segment === "string" ? "object" : "array";
  const empty = kind === "object" ? jsonObject([], site.made) : jsonArray([], site.made);
  const forgiving = mode === "skip" || (mode === "parents" && rest.length === 1);

  return (value, context) => {
    let container = value as Container;
    if (value?.kind !== kind) {
      if (mode === "skip") return value;
      if (mode === "fail") return missing(site.id, value!, plainStart(rest));
      if (value && (mode === "parents" || value.kind !== "null")) return wrongKind(site.id, value, kind);
      container = empty;
    }
    const old = read(container);
    if (!old) {
      if (forgiving) return value;
      if (mode !== "create") return missing(site.id, container, plainStart(rest));
      if (typeof segment === "number" && segment !== container.length) {
        const says = (): string =>
          `cannot be made: the list has ${count(container.length, "item")}, and only the next one can be added`;
        return failAt(site.id, container, plainStart(rest), "error.path.missing", says);
      }
    }
    const result = next(old, context);
    if (result instanceof Failure) return result.under(here, container);
    if (alone) {
      return container.kind === "object"
        ? container.withSlots(onlyKey, [slotOf(result!, sourceOf(container))])
        : container.withSlots([result!]);
    }
    if (result === old) return value;
    if (container.kind === "object") {
      return result ? container.with(segment as string, result) : container.without(segment as string);
    }
    return container.withSlots(container.slots.toSpliced(segment as number, 1, ...(result ? [result] : [])));
  };
}

function intoSelected(selector: Selector, mode: OnMissing, site: Site, next: Edit, alone: boolean): Edit {
  const holds = compileConditions([[selector]], site);
  const edit = (container: Container, context: Context): Json | Failure => {
    if (isWildcard(selector)) return mapChildren(container, site.id, context, next);
    const chosen = new Set(selectedPositions(container, selector, holds(context)));
    return mapChildren(container, site.id, context, (child) =>
      chosen.has(context.loop.index) ? next(child, context) : alone ? undefined : child,
    );
  };
  return (value, context) => {
    if (value?.kind === "array" || (value?.kind === "object" && !isSlice(selector)))
      return edit(value, context);
    if (!value || mode === "skip" || (mode === "create" && value.kind === "null")) return value;
    return wrongKind(site.id, value, "array");
  };
}

/** Edits the hits inside a hit before the hit itself, and never looks into what an edit gave. */
function intoDescendants(key: string, site: Site, next: Edit): Edit {
  const visit = mapDeep(site, {
    child: (inner, context, name) => (name === key ? next(inner, context) : inner),
  });
  return (value, context) => value && visit(value, context);
}

export type ChildEdit = (old: Json, context: Context, name: string | number) => Json | undefined | Failure;

interface DeepEdit {
  /** Edits an item or member whose own children have been edited. */
  readonly child?: ChildEdit;
  /** Edits an object whose members have been edited. */
  readonly object?: (object: JsonObject) => Json | Failure;
}

/** Compiles an edit of a value at every depth, from the inside out. */
export function mapDeep(site: Site, { child, object }: DeepEdit): Run {
  const afterwards = (
    inner: Json | Failure,
    context: Context,
    name: string | number,
  ): ReturnType<ChildEdit> => (child && !(inner instanceof Failure) ? child(inner, context, name) : inner);
  const level = (container: Container, context: Context, edit: ChildEdit): Json | Failure => {
    const result = mapChildren(container, site.id, context, edit, edit === descend && !child);
    return object && !(result instanceof Failure) && result.kind === "object" ? object(result) : result;
  };
  const descend: ChildEdit = (old, context, name) => afterwards(visit(old, context), context, name);
  const visit: Run = (value, context) => {
    if (!isContainer(value)) return value;
    if (value.height <= SAFE_RECURSION_HEIGHT) return level(value, context, descend);
    return recurseOnHeap(value, function* (deep): Generator<Container, Json | Failure, Json | Failure> {
      const changed: (Json | Failure | undefined)[] = [];
      for (const old of deep.values()) {
        const inner = old.height > SAFE_RECURSION_HEIGHT ? yield old as typeof deep : visit(old, context);
        changed.push(inner === old ? undefined : inner);
      }
      let index = 0;
      return level(deep, context, (old, _, name) => afterwards(changed[index++] ?? old, context, name));
    });
  };
  return visit;
}

/**
 * Edits every item or member, and gathers the errors of all.
 * @param containersOnly the edit leaves scalars alone, so they need not be opened
 */
export function mapChildren(
  container: Container,
  step: string,
  context: Context,
  edit: ChildEdit,
  containersOnly = false,
): Json | Failure {
  const keys = container.kind === "object" ? container.keys : undefined;
  const old = container.slots;
  let slots: (Slot | undefined)[] | undefined;
  let failure: Failure | undefined;
  let removed = false;
  let size = 0;
  for (let i = 0; i < old.length; i++) {
    if (containersOnly && !nestsAt(container, i)) continue;
    const child = container.at(i)!;
    const name = keys ? keys[i]! : i;
    context.loop.index = i;
    context.loop.name = name;
    const result = edit(child, context, name);
    if (result instanceof Failure) failure = gather(failure, result.inside(child).under([name], container));
    else if (result !== child && !failure) {
      (slots ??= old.slice())[i] = result && slotOf(result, sourceOf(container));
      if (result) guardSize((size += result.size), step, container, context);
      else removed = true;
    }
  }
  if (failure) return failure;
  if (!slots) return container;
  return withChildren(container, slots, removed);
}
