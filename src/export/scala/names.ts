import { isBuiltIn } from "../../engine/variables/scope.ts";
import { isHelper } from "./helpers/index.ts";
import { isPlainIdentifier, scalaIdentifier } from "./literals.ts";

/** What a field of a case class cannot be called. */
const INHERITED =
  /^(?:_\d*|clone|copy|eq|equals|canEqual|finalize|getClass|hashCode|[ai]sInstanceOf|ne|notify|notifyAll|product[A-Z]\w*|synchronized|toString|wait)$/;

/** Names that have a meaning of their own in an export. The import knows the built-in variables by theirs. */
const RESERVED = /^(?:params|transformer(?:With)?|(?:root|parent)\d*|.*Rule)$/;

function firstFree(name: string, suffix: string, isTaken: (name: string) => boolean): string {
  return isTaken(name) ? firstFree(name + suffix, suffix, isTaken) : name;
}

/** The field of `Params` for each parameter. */
export function paramFields(names: readonly string[]): Map<string, string> {
  return new Map(
    names.map((name) => {
      const isTaken = (other: string): boolean =>
        INHERITED.test(other) || (other !== name && names.includes(other));
      return [name, scalaIdentifier(firstFree(name, "Param", isTaken))];
    }),
  );
}

/** A name in Scala's style for what is under a key: `unit_price` gives `unitPrice`. */
export function nameAfter(key: string): string {
  const words = key.match(/[A-Za-z][A-Za-z\d]*/g) ?? ["value"];
  const name = words
    .map((word) => (/^[A-Z\d]+$/.test(word) ? word.toLowerCase() : word))
    .map((word, index) => (index === 0 ? word[0]!.toLowerCase() : word[0]!.toUpperCase()) + word.slice(1))
    .join("")
    .slice(0, 40);
  return firstFree(
    name,
    "Value",
    (other) => !isPlainIdentifier(other) || isHelper(other) || RESERVED.test(other),
  );
}

/** The name for the variable of a `let`. Imported again, it must not hide a built-in variable or a parameter. */
export function variableName(name: string, params: readonly string[]): string {
  return firstFree(
    nameAfter(name),
    "Value",
    (other) => isBuiltIn(other.replace(/\d+$/, "")) || params.includes(other),
  );
}

/** `name`, or else `name2`, `name3` and so on. */
export function numbered(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let number = 2; isTaken(candidate); number++) candidate = name + number;
  return candidate;
}
