import type { Expression } from "../../engine/expression/tree.ts";
import { isKeyPath, type Path } from "../../json/paths/path.ts";
import * as build from "../lower/expressions.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { namesClass } from "../symbolic/classes.ts";
import { jsonOf, mismatch, optionOf, pack, written } from "../symbolic/convert.ts";
import { choose, writesOf } from "../symbolic/functions.ts";
import { implicitsFor, unimportedImplicits } from "../symbolic/implicit-scope.ts";
import { instanceOf } from "../symbolic/lookup.ts";
import type { Declared, Defined } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { FIELD_OF_UNKNOWN, holdsRecord, JS_OBJECT, JS_VALUE } from "../symbolic/types.ts";
import {
  closure,
  data,
  option,
  type Closure,
  type Data,
  type Value,
  type Writes,
} from "../symbolic/values.ts";
import { isEnumeration } from "../syntax/enumeration.ts";
import { codecType } from "../syntax/looks.ts";
import { enumerationWrites } from "./enumerations.ts";
import { Methods } from "./methods.ts";

/** The Writes that Scala finds for a class of the source or for one of its ancestors. */
function implicitWrites(call: Call, declared: Declared | undefined, label: string): Writes {
  const { t, scope } = call;
  const classes = declared
    ? instanceOf(declared).layer!.all.map((each) => each.layer!.declared)
    : [undefined];
  for (const each of classes) {
    const writesIt = ({ definition, scope: home }: Defined): boolean => {
      const type = definition.params.flat().length === 0 ? codecType(definition, "Writes") : undefined;
      return each ? namesClass(home, type, each) : type?.name === label;
    };
    const found = [...implicitsFor(scope, each), ...unimportedImplicits(scope)].find(writesIt);
    if (found) return t.wanting("Writes", () => writesOf(t, t.evaluator.valueOf(t, found)));
  }
  const around = declared?.scope.layer?.declared.template;
  if (around && isEnumeration(around)) return enumerationWrites(t);
  return unsupported(`There is no Writes[${label}] here`);
}

function writtenClass(call: Call, value: Data): Data {
  const { t } = call;
  const { type } = value;
  if (type.name === "enum")
    return implicitWrites(call, type.members[0], type.members[0]!.template.name).write(value);
  if (type.name !== "record") return mismatch("a value that has a Writes", value);
  return t.attempt(
    () => t.visit(t.at, () => implicitWrites(call, type.declared, type.label).write(value)),
    (cause) => {
      if (!type.isGiven) throw cause;
      t.warn(`${cause.reason}, so the recipe passes the ${type.label} on as you give it`);
      return data(value.expression, JS_VALUE);
    },
  );
}

/** The value as `Json.toJson` writes it, with the Writes that are in scope for the classes in it. */
export function writtenBy(call: Call, value: Value): Data {
  const { t } = call;
  const each = closure(([item]) => writtenBy(call, item!));
  const packed = t.trial(() => pack(t, value.is === "option" ? value.value : value));
  if (!packed || !holdsRecord(packed.type)) return written(t, value);
  if (value.is === "option")
    return jsonOf(
      t,
      choose(
        t,
        value.defined,
        () => each.run([value.value]),
        () => data(build.NULL, JS_VALUE),
      ),
    );
  const { name } = packed.type;
  if (name === "seq") return written(t, call.send(value, "map", each));
  return name === "map"
    ? written(t, call.send(value, "mapValues", each))
    : writtenClass(call, pack(t, value));
}

/** Objects as one. Those whose keys are written out and differ become a single one. */
export function merged(objects: readonly Data[], by: "+" | "deepMerge"): Data {
  const join = (a: Expression, b: Expression): Expression => {
    const members = a.type === "object" && b.type === "object" ? [...a.members, ...b.members] : undefined;
    const keys = members?.flatMap(([key]) => (typeof key === "string" ? key : []));
    if (members && new Set(keys).size === members.length) return { type: "object", members };
    return by === "+" ? build.binary("+", a, b) : build.call("deepMerge", a, b);
  };
  return data(objects.map(({ expression }) => expression).reduce(join, build.object([])), JS_OBJECT);
}

/** `path.write`, or `path.writeNullable`, which writes nothing for None. */
export function writesAt(t: Translation, path: Path, inner: Writes, isNullable: boolean): Writes {
  if (!isKeyPath(path)) unsupported("Play writes at keys only");
  const present = (value: Value): Data =>
    data(
      path.reduceRight(
        (child, key) => build.object([[build.literal(key), child]]),
        inner.write(value).expression,
      ),
      JS_OBJECT,
    );
  const nullable = (given: Value): Data => {
    // A field of a class that is not at hand may be missing.
    const isUnknown = given.is === "data" && given.type === FIELD_OF_UNKNOWN;
    const { defined, value } = isUnknown
      ? option(build.isPresent(given.expression), given)
      : optionOf(t, given);
    return jsonOf(
      t,
      choose(
        t,
        defined,
        () => present(value),
        () => data(build.object([]), JS_OBJECT),
      ),
    );
  };
  return { is: "writes", write: isNullable ? nullable : present, key: path.at(-1) };
}

/** A method of a path that gives a Writes. */
export function pathWrites(path: Path, call: Call): Writes {
  const { t, name } = call;
  if (name.endsWith("WithDefault")) call.arg();
  const arg = call.optional();
  const given = arg && t.wanting("Writes", arg.value);
  const implicit: Writes = { is: "writes", write: (value) => writtenBy(call, value) };
  const inner: Writes =
    given?.is === "data"
      ? { is: "writes", write: () => writtenBy(call, given) }
      : given
        ? writesOf(t, given)
        : implicit;
  return writesAt(t, path, inner, name.includes("Nullable"));
}

function andThenWrite(t: Translation, f: Closure, { write }: Writes): Writes {
  return { is: "writes", write: (value) => write(t.wanting("Reads", () => f.run([value]))) };
}

export const WRITES = new Methods<Writes>({
  writes: ({ write }, call) => write(call.value()),
  "and ~": (self, call) => ({ is: "writers", parts: [self, writesOf(call.t, call.value())] }),
  contramap: (self, call) => andThenWrite(call.t, call.function(), self),
  inmap: (self, call) => andThenWrite(call.t, call.functionOf(call.args(2)[1]!.value()), self),
  transform({ write }, call) {
    const after = writesOf(call.t, call.value());
    return { is: "writes", write: (value) => after.write(write(value)) };
  },
});

export const WRITERS = new Methods<readonly Writes[]>({
  "and ~": (parts, call) => ({ is: "writers", parts: [...parts, writesOf(call.t, call.value())] }),
  // A Format takes the function for reading first.
  apply(parts, call) {
    const { t } = call;
    const given = call.args(1, 2).at(-1)!.value();
    const fields = (value: Value): readonly Value[] => {
      if (given.is === "free" && given.name.endsWith(".unapply")) {
        t.warn(
          `${given.name.slice(0, -".unapply".length)} is not defined here, so the recipe names its fields after the keys`,
        );
        return parts.map(({ key }, i) => call.send(value, key ?? `field${i + 1}`));
      }
      const all = call.functionOf(given).run([value]);
      return all.is === "tuple" && all.items.length === parts.length
        ? all.items
        : mismatch(`${parts.length} values`, all);
    };
    return {
      is: "writes",
      write: (value) =>
        merged(
          fields(value).map((field, i) => parts[i]!.write(field)),
          "deepMerge",
        ),
    };
  },
});
