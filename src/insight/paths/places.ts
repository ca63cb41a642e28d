import { EVERY, sameSegment, type Path, isSelector } from "../../json/paths/path.ts";
import type { Json } from "../../json/values/value.ts";
import { findKey } from "./find-key.ts";
import { keyOf, probe } from "./survey.ts";

const MOST_MATCHES = 200;

export interface Places {
  /** The shortest first. Positions in arrays are `[*]`. */
  readonly paths: readonly Path[];
  /** False if there were too many matches to look at all. */
  readonly complete: boolean;
}

/** Where in `values`, at any depth, the path `rest` matches. */
export function placesOf(values: readonly Json[], rest: Path): Places {
  const key = keyOf(rest[0]);
  const paths = new Map<string, Path>();
  let matches = 0;
  const stopped =
    key !== undefined &&
    values.some((value) =>
      findKey(value, key, (member, way) => {
        const path = [
          ...way.map((segment) => (typeof segment === "number" ? EVERY : segment)),
          ...rest.slice(1),
        ];
        if (probe([member], rest.slice(1)).hit) paths.set(JSON.stringify(path), path);
        return ++matches >= MOST_MATCHES;
      }),
    );
  return { paths: [...paths.values()].sort((a, b) => a.length - b.length), complete: !stopped };
}

/** One path for all, if they differ in one key only, as the entries of a dictionary do. */
export function commonPath([first, ...others]: readonly Path[]): Path | undefined {
  if (!first || others.some((other) => other.length !== first.length)) return undefined;
  const common = first.map((segment, i) =>
    others.every((other) => sameSegment(segment, other[i])) ? segment : EVERY,
  );
  return common.filter(isSelector).length <= first.filter(isSelector).length + 1 ? common : undefined;
}
