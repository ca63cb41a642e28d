import { formatPath, isDescent, isWildcard, type Path } from "../../../json/paths/path.ts";
import { scalaString } from "../literals.ts";
import { atom, joined, type Piece } from "../piece.ts";
import type { Scope } from "../scope.ts";
import { isPlayPlain, jsPath } from "../paths.ts";

// Removing cannot fail, so it is written as a plain function from JSON to JSON.

export const REMOVALS = {
  keys: "withoutKeys($$keys)",
  atPath: "atPath($path, $inner)",
  inChildren: "inChildren($inner)",
  everywhere: "everywhere($inner)",
} as const;

/** Whether each path ends in a key, so that no removal moves the items that another one counts. */
export function canRemoveInTurn(paths: readonly Path[]): boolean {
  const fits = (path: Path): boolean => {
    const last = path.at(-1);
    const parent = path.slice(0, -1).filter((segment) => !isWildcard(segment));
    return (typeof last === "string" || isDescent(last)) && isPlayPlain(parent);
  };
  return paths.length > 0 && paths.every(fits);
}

/** One function for the keys of each parent, one after another. */
export function removal(paths: readonly Path[], scope: Scope): Piece {
  const groups = new Map<string, { parent: Path; isDeep: boolean; keys: Piece[] }>();
  for (const path of paths) {
    const [parent, last] = [path.slice(0, -1), path.at(-1)];
    const isDeep = isDescent(last);
    const place = `${formatPath(parent)} ${isDeep}`;
    if (!groups.has(place)) groups.set(place, { parent, isDeep, keys: [] });
    groups.get(place)!.keys.push(atom(scalaString(isDeep ? last.descend : (last as string))));
  }
  const functions = [...groups.values()].map(({ parent, isDeep, keys }) => {
    const inner = scope.fill(REMOVALS.keys, { keys });
    return within(parent, isDeep ? scope.fill(REMOVALS.everywhere, { inner }) : inner, scope);
  });
  return joined("andThen", functions);
}

function within(path: Path, change: Piece, scope: Scope): Piece {
  if (path.length === 0) return change;
  const wildcard = path.findIndex(isWildcard);
  if (wildcard === 0) return scope.fill(REMOVALS.inChildren, { inner: within(path.slice(1), change, scope) });
  const length = wildcard < 0 ? path.length : wildcard;
  const inner = within(path.slice(length), change, scope);
  return scope.fill(REMOVALS.atPath, { path: jsPath(path.slice(0, length)), inner });
}
