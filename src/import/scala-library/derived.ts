import { unsupported } from "../lower/unsupported.ts";
import { given, type Call } from "../symbolic/call.ts";
import { conform } from "../symbolic/conform.ts";
import { implicitsFor } from "../symbolic/implicit-scope.ts";
import { classNamed } from "../symbolic/lookup.ts";
import { isCaseClass } from "../symbolic/members.ts";
import type { Declared } from "../symbolic/scope.ts";
import { closure, reads, type Data, type Reads, type Value, type Writes } from "../symbolic/values.ts";
import type { Parameter, TypeName } from "../syntax/tree.ts";
import { combined } from "./builders.ts";
import { implicitReads } from "./implicits.ts";
import { instanceWith } from "./instances.ts";
import { readAt, readNullable, readNullableWithDefault, readWithDefault } from "./paths.ts";
import { mapReads } from "./reads.ts";
import { merged, writesAt, writtenBy } from "./writes.ts";

// What Play's macros make of a case class.

/** The type argument, which Scala infers in `val format: Format[T] = Json.format`. */
function typeOf(call: Call): TypeName {
  return call.types[0] ?? call.t.expected ?? call.type();
}

function classOf(call: Call): Declared {
  const { scope } = call;
  const declared = classNamed(scope, typeOf(call));
  if (!declared || !isCaseClass(declared))
    unsupported(`The case class ${typeOf(call).name} is not defined here`);
  return declared;
}

const SNAKE_CASE = /^JsonConfiguration(?:\[[\w.]+\])?\((?:naming=)?(?:JsonNaming\.)?SnakeCase\)$/;

/** The key of a field, by the JsonConfiguration that is in scope. */
function keyFor({ t, scope }: Call, field: string): string {
  const found = implicitsFor(scope).find(({ definition }) =>
    /\bJsonConfiguration\b/.test(t.source.slice(definition)),
  );
  if (!found) return field;
  if (!SNAKE_CASE.test(t.source.slice(found.definition.body).replace(/\s/g, "")))
    unsupported("There are steps for a JsonConfiguration of SnakeCase only");
  // Play drops a leading underscore, and takes capitals in a row for one word.
  return field
    .replace(/^_/, "")
    .replace(/(?<=[^_\p{Lu}])\p{Lu}/gu, "_$&")
    .toLowerCase();
}

/** The type of a field, as its own file means it. */
function typeOfField(call: Call, { template, scope }: Declared, { type }: Parameter): TypeName {
  const inner = scope.inner();
  typeOf(call).args.forEach((arg, i) => inner.setType(template.typeParams[i] ?? "", arg));
  return inner.resolve(type!);
}

/** `Json.reads[T]`. @param withDefaults a missing field has its default */
export function derivedReads(call: Call, withDefaults: boolean): Reads {
  const { t } = call;
  const declared = classOf(call);
  const { params } = declared.template;
  const parts = params.map((param) => {
    const { fallback } = param;
    const name = keyFor(call, param.name);
    const type = typeOfField(call, declared, param);
    const isOption = type.name === "Option";
    const inner = implicitReads(call, isOption ? type.args[0] : type, declared.scope);
    if (!withDefaults || !fallback) return (isOption ? readNullable : readAt)([name], inner);
    const standard = given(t, conform(t, t.evaluate(fallback, declared.scope), type));
    return (isOption ? readNullableWithDefault : readWithDefault)(call, [name], inner, standard);
  });
  const { steps, type } = combined(t, parts, (values) => instanceWith(t, declared, values));
  return reads([{ op: "expect", type: "object" }, ...steps], type);
}

/** `Json.writes[T]` */
export function derivedWrites(call: Call): Writes {
  const { t } = call;
  const declared = classOf(call);
  const parts = declared.template.params.map(({ name, type }) => {
    const inner: Writes = { is: "writes", write: (value) => writtenBy(call, value) };
    return [name, writesAt(t, [keyFor(call, name)], inner, type?.name === "Option")] as const;
  });
  const write = (value: Value): Data =>
    merged(
      parts.map(([name, part]) => part.write(call.send(value, name))),
      "+",
    );
  return { is: "writes", write };
}

/** `Json.valueReads[T]` and its kin, for a class of one field. */
export function valueCodec(call: Call, side: "Reads" | "Writes"): Value {
  const { t } = call;
  const declared = classOf(call);
  const [only = unsupported(`${declared.template.name} has no field`)] = declared.template.params;
  if (side === "Writes")
    return { is: "writes", write: (value) => writtenBy(call, call.send(value, only.name)) };
  const inner = implicitReads(call, only.type, declared.scope);
  return mapReads(
    t,
    inner,
    closure((values) => instanceWith(t, declared, values)),
  );
}
