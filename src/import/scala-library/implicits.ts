import type { Pipeline } from "../../engine/recipe/recipe.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { namesClass } from "../symbolic/classes.ts";
import { readsOf } from "../symbolic/functions.ts";
import { implicitsFor, unimportedImplicits } from "../symbolic/implicit-scope.ts";
import { classNamed } from "../symbolic/lookup.ts";
import type { Declared, Defined } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import {
  isReadsType,
  kindOf,
  nameOf,
  sameTypeName,
  seqOf,
  SEQUENCES,
  typeNamed,
  type Type,
} from "../symbolic/types.ts";
import { reads, type Reads } from "../symbolic/values.ts";
import { buildsReads, codecType } from "../syntax/looks.ts";
import type { TypeName } from "../syntax/tree.ts";
import { localDateReads } from "./dates.ts";

/** Play reads a BigDecimal from a string too, but unlike `convert` not from one with spaces around it. */
const DECIMAL_STEPS: Pipeline = [
  {
    op: "fail",
    when: 'type($) == "string" and trim($) != $',
    key: "error.expected.numberformatexception",
    message: "must hold a number and no spaces",
  },
  { op: "convert", to: "number" },
];

export function scalarReads(t: Translation, type: Type): Reads {
  if (type.name === "decimal") return reads(DECIMAL_STEPS, type);
  if (type.name === "date") return localDateReads();
  if (type.name === "double") t.warnOfDouble(type);
  const expected = type.name === "int" || type.name === "long" ? type.name : kindOf(type);
  return reads(expected ? [{ op: "expect", type: expected }] : [], type);
}

export function collectionReads(collection: string, { steps, type }: Reads): Reads {
  if (collection === "Map")
    return reads([{ op: "eachValue", steps }], { name: "map", of: type, hashed: true });
  if (collection !== "Set") return reads([{ op: "each", steps }], seqOf(type));
  return reads([{ op: "each", steps }, { op: "distinct" }], { name: "seq", of: type, set: "hashed" });
}

/** Whether an implicit definition is a Reads of `wanted`. One without a type counts only below itself. */
function provides(
  t: Translation,
  defined: Defined,
  wanted: TypeName,
  declared: Declared | undefined,
): boolean {
  const { definition } = defined;
  const { type, params, start, end } = definition;
  if (params.flat().length > 0) return false;
  // Inside its own definition, a Reads of a type that Play knows is not the one that was meant.
  if (typeNamed(wanted) && t.active.has(defined)) return false;
  const seen = codecType(definition, "Reads");
  const isWanted = (given: TypeName | undefined): boolean =>
    declared && wanted.args.length === 0
      ? namesClass(defined.scope, given, declared)
      : sameTypeName(given, wanted);
  if (type) return isReadsType(type) && isWanted(defined.scope.resolve(type).args[0]);
  const isBelow = t.at < end && t.source.sourceAt(start) === t.source.sourceAt(t.at);
  if (seen && !typeNamed(seen)) return isWanted(seen);
  if (isBelow || t.active.has(defined) || !buildsReads(definition)) return false;
  const value = t.trial(() => t.evaluator.valueOf(t, defined));
  if (value?.is !== "reads") return false;
  if (value.type.name === "enum") return value.type.members[0]!.scope === declared?.scope;
  if (value.type.name === "record") return value.type.label === wanted.name;
  return sameTypeName(nameOf(value.type), wanted);
}

/**
 * The Reads that Scala finds for a type: one of the source, or else Play's own.
 * @param home where the type is written, if that is not at the call
 */
export function implicitReads(call: Call, wanted: TypeName | undefined, home = call.scope): Reads {
  const { t, scope } = call;
  if (!wanted) return unsupported(`Say what type ${call.name} reads, as in ${call.name}[String]`);
  const type = typeNamed(wanted);
  const readsWith = (defined: Defined): Reads =>
    t.wanting("Reads", () => readsOf(t, t.evaluator.use({ overloads: [defined] }, call.bare())));
  const declared = type ? undefined : classNamed(home, wanted);
  const isIt = (defined: Defined): boolean => provides(t, defined, wanted, declared);
  const own = implicitsFor(scope, declared).find(isIt);
  if (own && type && !own.scope.local)
    t.warn(
      `The recipe reads with ${own.definition.name}. Under import Reads._, Scala 2 may prefer the Reads of Play`,
    );
  if (own) return readsWith(own);
  const other = unimportedImplicits(scope).find(isIt);
  if (other && !type) return readsWith(other);
  if (other) t.warn(`If ${other.definition.name} is imported here, Scala reads with it. The recipe does not`);
  const { name, args } = wanted;
  if (type?.name === "date" && home.file.source.text.includes("org.joda"))
    unsupported("There are no steps for the dates of Joda-Time");
  if (SEQUENCES.includes(name) || name === "Set" || (name === "Map" && args[0]?.name === "String"))
    return collectionReads(name, implicitReads(call, args.at(-1), home));
  return type && type.name !== "option"
    ? scalarReads(t, type)
    : unsupported(`There is no Reads[${name}] here`);
}
