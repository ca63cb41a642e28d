import type { Pipeline } from "../../engine/recipe/recipe.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { readsOf } from "../symbolic/functions.ts";
import type { Defined } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { isReadsType, kindOf, seqOf, SEQUENCES, typeNamed, type Type } from "../symbolic/types.ts";
import { reads, type Reads } from "../symbolic/values.ts";
import type { TypeName } from "../syntax/tree.ts";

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
  if (type.name === "double") t.warnOfDouble();
  const expected = type.name === "int" || type.name === "long" ? type.name : kindOf(type);
  return reads(expected ? [{ op: "expect", type: expected }] : [], type);
}

export function collectionReads(collection: string, { steps, type }: Reads): Reads {
  if (collection === "Map")
    return reads([{ op: "eachValue", steps }], { name: "map", of: type, hashed: true });
  if (collection !== "Set") return reads([{ op: "each", steps }], seqOf(type));
  return reads([{ op: "each", steps }, { op: "distinct" }], { name: "seq", of: type, set: "hashed" });
}

function sameName(a: TypeName | undefined, b: TypeName): boolean {
  return (
    a?.name === b.name &&
    a.args.length === b.args.length &&
    b.args.every((arg, i) => sameName(a.args[i], arg))
  );
}

/** Whether an implicit definition is a Reads of `wanted`. One without a type counts only below itself. */
function provides(t: Translation, defined: Defined, wanted: TypeName): boolean {
  const { type, params, end } = defined.definition;
  if (params.flat().length > 0) return false;
  // Inside its own definition, a Reads of a type that Play knows is not the one that was meant.
  if (typeNamed(wanted) && t.active.has(defined.definition)) return false;
  if (type) return isReadsType(type) && sameName(type.args[0], wanted);
  if (end > t.at || t.active.has(defined.definition)) return false;
  const value = t.trial(() => t.evaluator.valueOf(t, defined));
  if (value?.is !== "reads") return false;
  if (value.type.name === "record") return value.type.label === wanted.name;
  return JSON.stringify(value.type) === JSON.stringify(typeNamed(wanted));
}

/** The Reads that Scala finds for a type: one of the source, or else Play's own. */
export function implicitReads(call: Call, wanted: TypeName | undefined): Reads {
  const { t, scope } = call;
  if (!wanted) return unsupported(`Say what type ${call.name} reads, as in ${call.name}[String]`);
  const type = typeNamed(wanted);
  const own = scope.implicits().find((defined) => provides(t, defined, wanted));
  if (own && !type) return readsOf(t, t.evaluator.valueOf(t, own));
  if (own?.scope.encloses(scope)) {
    t.warn(
      `The recipe reads with ${own.definition.name}. Under import Reads._, Scala 2 may prefer the Reads of Play`,
    );
    return readsOf(t, t.evaluator.valueOf(t, own));
  }
  if (own) t.warn(`If ${own.definition.name} is imported here, Scala reads with it. The recipe does not`);
  const { name, args } = wanted;
  if (SEQUENCES.includes(name) || name === "Set" || (name === "Map" && args[0]?.name === "String"))
    return collectionReads(name, implicitReads(call, args.at(-1)));
  return type && type.name !== "option"
    ? scalarReads(t, type)
    : unsupported(`There is no Reads[${name}] here`);
}
