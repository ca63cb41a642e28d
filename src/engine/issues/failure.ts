import { isPlain, joinPaths, ROOT, type Path } from "../../json/paths/path.ts";
import { nearest } from "../../json/paths/select.ts";
import { KIND_NAMES, preview } from "../../json/printing/preview.ts";
import { documentOf, sourceOf, type Json, type Kind } from "../../json/values/value.ts";

/** An error as a run raises it. It holds references only; `locate` works out its place and message on demand. */
export interface Issue {
  readonly key: string;
  readonly args: readonly Json[];
  /** The id of the step that raised it. */
  readonly step: string;
  /** The value at fault, or the nearest existing parent of a missing one. */
  readonly at: Json;
  /** The way from `at` to what is missing. */
  readonly missing: Path;
  /** The message after its subject: "must be at least 18, found 17". */
  readonly says: () => string;
  /** What Play reports, so far: it grows as the failure travels outwards. */
  playPath: Path;
  /** The true way to the value through the enclosing steps. It stands in where there is no place in the input. */
  trail: Path;
  /** The nearest enclosing value that has a place in the input, with the trail from there, if `at` has no place of its own. */
  within?: { readonly value: Json; readonly trail: Path };
  /** Errors that were passed over on the way to this one: of earlier branches, or of a skipped item. */
  causes?: readonly Issue[];
}

export function placeWithin(issue: Issue, value: Json): void {
  if (!documentOf(issue.at)) issue.within ??= { value, trail: issue.trail };
}

/** What a step gives in place of a value. Its receiver owns it, and may change it. */
export class Failure {
  constructor(readonly issues: Issue[]) {}

  /** The issues arose at `path` below the current value, which is `container` where the caller has it at hand. */
  under(path: Path, container?: Json): this {
    for (const issue of this.issues) {
      issue.playPath = joinPaths(path, issue.playPath);
      issue.trail = joinPaths(path, issue.trail);
    }
    return container ? this.inside(container) : this;
  }

  /** The issues' trails start at `value`. That places those that arose on a constant. */
  inside(value: Json): this {
    if (sourceOf(value)) for (const issue of this.issues) placeWithin(issue, value);
    return this;
  }

  /** Play puts `path` before the issues' paths, whether or not it leads there. */
  repath(path: Path): this {
    if (path.length > 0) for (const issue of this.issues) issue.playPath = joinPaths(path, issue.playPath);
    return this;
  }
}

/** A limit was passed. It ends the run: no `orElse` catches it. */
export class LimitReached {
  constructor(readonly failure: Failure) {}
}

/** The result of `work`, or the Failure that it throws, as arithmetic and expressions do. */
export function attempt<Result>(work: () => Result): Result | Failure {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Failure) return thrown;
    throw thrown;
  }
}

export function gather(sofar: Failure | undefined, more: Failure): Failure {
  if (!sofar) return more;
  for (const issue of more.issues) sofar.issues.push(issue);
  return sofar;
}

const NO_ARGS: readonly Json[] = [];

export function fail(step: string, at: Json, key: string, says: () => string, args = NO_ARGS): Failure {
  return new Failure([{ key, args, step, at, missing: ROOT, says, playPath: ROOT, trail: ROOT }]);
}

/** `at` does not meet a demand, such as "must be at least 18". */
export function unmet(step: string, at: Json, key: string, demand: string, args = NO_ARGS): Failure {
  return fail(step, at, key, () => `${demand}, found ${preview(at)}`, args);
}

const MOST_CHOICES = 8;

/** The demand that a value be among `choices`. */
export function amongChoices(choices: readonly string[]): string {
  if (choices.length === 0) return "must be in the step's list, which is empty";
  return `must be one of ${choices.slice(0, MOST_CHOICES).join(", ")}${choices.length > MOST_CHOICES ? ", …" : ""}`;
}

/** The key names `wanted`; the message also names the `others` that would do. */
export function wrongKind(step: string, at: Json, wanted: Kind, others: readonly Kind[] = []): Failure {
  const key = wanted === "null" ? "error.expected.null" : `error.expected.js${wanted}`;
  return fail(step, at, key, () => {
    const names = [
      KIND_NAMES[wanted],
      ...others.map((kind) => (kind === "boolean" ? "a boolean" : KIND_NAMES[kind])),
    ];
    return `must be ${names.join(", ").replace(/, (?!.*,)/, " or ")}, found ${preview(at)}`;
  });
}

/** An issue about whatever is, or should be, at `path` below `value`. */
export function failAt(
  step: string,
  value: Json,
  path: Path,
  key: string,
  says: (at: Json) => string,
): Failure {
  const { parent, rest } = nearest(value, path);
  return new Failure([
    {
      key,
      args: NO_ARGS,
      step,
      at: parent,
      missing: rest,
      says: () => says(parent),
      playPath: path,
      trail: path,
    },
  ]);
}

/** Nothing is at `path` below `value`. */
export function missing(step: string, value: Json, path: Path): Failure {
  return failAt(step, value, path, "error.path.missing", (parent) => {
    const next = nearest(value, path).rest[0];
    const wanted = typeof next === "number" ? "array" : "object";
    if (typeof next === "object" || parent.kind === wanted) return "is missing";
    return `is missing: expected ${KIND_NAMES[wanted]} on the way, found ${preview(parent)}`;
  });
}

/** The start of `path`, up to its first wildcard or descent. */
export function plainStart(path: Path): Path {
  return isPlain(path)
    ? path
    : path.slice(
        0,
        path.findIndex((segment) => typeof segment === "object"),
      );
}

export function collision(step: string, at: Json, key: Json): Failure {
  return fail(step, at, "error.key.collision", () => `would take the key ${preview(key)}, which is taken`, [
    key,
  ]);
}
