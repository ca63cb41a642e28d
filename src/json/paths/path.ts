/** `[*]`: every item of an array, or every value of an object. */
export interface Wildcard {
  readonly every: true;
}

/** `..key`: the key at any depth. */
export interface Descent {
  readonly descend: string;
}

/** `[1:3]`, `[::-1]`: a part of an array, as in RFC 9535. */
export interface Slice {
  readonly slice: { readonly start?: number; readonly end?: number; readonly step: number };
}

/** `[?@.role == "guest"]`: the items or values for which a condition holds. Only the engine reads its text. */
export interface Condition {
  readonly where: string;
}

/** A segment that stands for any number of a container's children. */
export type Selector = Wildcard | Slice | Condition;

/** A string is a key and a number is an index, which counts from the end if it is negative. */
export type Segment = string | number | Selector | Descent;
export type Path = readonly Segment[];
/** A path that names one place. */
export type PlainPath = readonly (string | number)[];
export type KeyPath = readonly string[];

export const ROOT: readonly never[] = [];
export const EVERY: Wildcard = { every: true };

export function isWildcard(segment: Segment | undefined): segment is Wildcard {
  return typeof segment === "object" && "every" in segment;
}

export function isDescent(segment: Segment | undefined): segment is Descent {
  return typeof segment === "object" && "descend" in segment;
}

export function isSlice(segment: Segment | undefined): segment is Slice {
  return typeof segment === "object" && "slice" in segment;
}

export function isCondition(segment: Segment | undefined): segment is Condition {
  return typeof segment === "object" && "where" in segment;
}

export function isSelector(segment: Segment | undefined): segment is Selector {
  return typeof segment === "object" && !("descend" in segment);
}

export function isFromEnd(segment: Segment | undefined): boolean {
  return typeof segment === "number" && segment < 0;
}

export function isPlain(path: Path): path is PlainPath {
  return path.every((segment) => typeof segment !== "object");
}

export function isKeyPath(path: Path): path is KeyPath {
  return path.every((segment) => typeof segment === "string");
}

export function sameSegment(a: Segment | undefined, b: Segment | undefined): boolean {
  return a === b || (typeof a === "object" && typeof b === "object" && formatPath([a]) === formatPath([b]));
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((segment, index) => sameSegment(segment, path[index]));
}

export function joinPaths(a: Path, b: Path): Path {
  return a.length === 0 ? b : b.length === 0 ? a : [...a, ...b];
}

const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

function bracketed(key: string): string {
  const body = JSON.stringify(key).slice(1, -1);
  return `['${body.replace(/\\.|'/g, (hit) => (hit === '\\"' ? '"' : hit === "'" ? "\\'" : hit))}']`;
}

function selectorText(selector: Selector): string {
  if (isWildcard(selector)) return "*";
  if (isCondition(selector)) return `?${selector.where}`;
  const { start = "", end = "", step } = selector.slice;
  return `${start}:${end}${step === 1 ? "" : `:${step}`}`;
}

/** The JSONPath, as recipes store it. */
export function formatPath(path: Path): string {
  let text = "$";
  for (const segment of path) {
    if (typeof segment === "number") text += `[${segment}]`;
    else if (typeof segment === "string") text += NAME.test(segment) ? `.${segment}` : bracketed(segment);
    else if (isSelector(segment)) text += `[${selectorText(segment)}]`;
    else text += `..${NAME.test(segment.descend) ? segment.descend : bracketed(segment.descend)}`;
  }
  return text;
}

/** The path as people read it, `user.age`. `parsePath` takes it too. */
export function shortPath(path: Path): string {
  // Alone, these two keys would read as Scala's empty path.
  const whole = formatPath(path);
  return /^\$(\.__|\.JsPath)?$/.test(whole) ? whole : whole.replace(/^\$(\.(?!\.))?/, "");
}

/** As Play's `JsPath.toString`: `/a(0)//b`. */
export function playPath(path: Path): string {
  return spell(path, "/", "//", (index) => `(${index})`);
}

/** As Play's `JsPath.toJsonString`, the keys of `JsError.toJson`: `obj.a[0]*b`. */
export function playJsonPath(path: Path): string {
  return `obj${spell(path, ".", "*", (index) => `[${index}]`)}`;
}

function spell(path: Path, key: string, descent: string, index: (at: number) => string): string {
  let text = "";
  for (const segment of path) {
    if (typeof segment === "number") text += index(segment);
    else if (isDescent(segment)) text += descent + segment.descend;
    else text += key + (typeof segment === "string" ? segment : "*");
  }
  return text;
}
