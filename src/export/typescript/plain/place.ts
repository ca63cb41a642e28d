import { formatPath, type Path } from "../../../json/paths/path.ts";
import type { Code } from "../../layout.ts";
import { template, type TextPart } from "./code.ts";
import { helper } from "./helpers/index.ts";

/** Where a value stood in the input. Errors name it as a JSONPath, which is worked out here as far as possible. */
export interface Place {
  readonly parts: readonly TextPart[];
  /** The members that were moved here, or have had parts moved within them. */
  readonly members?: ReadonlyMap<string, Place>;
  /** For the index of an item now, the index that it had before the array was filtered or sorted. */
  readonly formerIndex?: (index: Code) => Code;
}

export const INPUT_PLACE: Place = { parts: ["$"] };

/** The place whose path a variable holds. */
export function placeIn(variable: Code): Place {
  return { parts: [{ code: variable }] };
}

export function pathCode({ parts }: Place): Code {
  const [only] = parts;
  return parts.length === 1 && typeof only === "object" ? only.code : template(parts);
}

export function placeBelow(place: Place, path: Path): Place {
  return path.reduce<Place>((parent, segment) => {
    const moved = typeof segment === "string" ? parent.members?.get(segment) : undefined;
    if (typeof segment === "number" && segment >= 0 && parent.formerIndex)
      return itemPlace(parent, String(segment));
    return moved ?? { parts: [...parent.parts, formatPath([segment]).slice(1)] };
  }, place);
}

export function itemPlace({ parts, formerIndex }: Place, index: Code): Place {
  return { parts: [...parts, "[", { code: formerIndex?.(index) ?? index }, "]"] };
}

/** The place of a key or an index that is known only when the code runs. */
export function childPlace({ parts }: Place, name: Code): Place {
  return { parts: [...parts, { code: helper("segment", name) }] };
}

export function withMemberPlace(place: Place, key: string, member: Place): Place {
  return { ...place, members: new Map(place.members).set(key, member) };
}

/** The place without what is known of the value's parts, for a value that was built anew. */
export function bare({ parts }: Place): Place {
  return { parts };
}
