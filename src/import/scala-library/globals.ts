import type { Expression } from "../../engine/expression/tree.ts";
import { ROOT } from "../../json/paths/path.ts";
import { tryParseJson } from "../../json/reading/parse.ts";
import { JsonSyntaxError } from "../../json/reading/syntax-error.ts";
import * as build from "../lower/expressions.ts";
import { compute } from "../lower/steps.ts";
import { unsupported, Unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { conform } from "../symbolic/conform.ts";
import { computing, conditionOf, itemsOf, jsonOf, numberOf, stringOf } from "../symbolic/convert.ts";
import { choose, writesOf } from "../symbolic/functions.ts";
import { DECIMAL, isReadsType, JS_ARRAY, JS_OBJECT, JS_VALUE, typeNamed } from "../symbolic/types.ts";
import { closure, data, list, NONE, result, some, text, tuple, type Value } from "../symbolic/values.ts";
import { asSequence, objectOf } from "./collections.ts";
import { READS_OBJECT } from "./constraints.ts";
import { derivedReads, derivedWrites, valueCodec } from "./derived.ts";
import { enumerationReads, enumerationWrites } from "./enumerations.ts";
import { jsError, validationError } from "./errors.ts";
import { implicitReads } from "./implicits.ts";
import { collected } from "./lists.ts";
import { Methods } from "./methods.ts";
import { bigDecimal, MATH } from "./numbers.ts";
import { attempted, failure, success } from "./options.ts";
import { declared } from "./reads.ts";
import { writtenBy } from "./writes.ts";

function json(expression: Expression, name: string): Value {
  return data(expression, typeNamed({ name, args: [] })!);
}

function parse(_: unknown, call: Call): Value {
  const { t } = call;
  const source = stringOf(t, call.value());
  const fixed = build.textIn(source);
  if (fixed === undefined) {
    t.warnOfThrow("the text is not JSON");
    return t.bind([compute(source), { op: "convert", to: "json" }], JS_VALUE);
  }
  const parsed = tryParseJson(fixed);
  if (parsed instanceof JsonSyntaxError)
    throw new Unsupported(`Json.parse throws on this text: ${parsed.reason}`, true);
  return data(build.fromJson(parsed), JS_VALUE);
}

/** The arguments of a call as one collection, whether they are listed or spread. */
function repeated(call: Call): Value {
  return call.spread() ?? list(call.values());
}

function jsArray(call: Call, items: Value): Value {
  const { t } = call;
  const known = itemsOf(items)?.map((item) => writtenBy(call, item).expression);
  return data(known ? build.array(...known) : writtenBy(call, asSequence(t, items)).expression, JS_ARRAY);
}

const WITH_DEFAULTS = "Json.using[WithDefaultValues]";

function sideOf({ t, name }: Call): "Reads" | "Writes" {
  return /writes$/i.test(name) || (/format$/i.test(name) && t.isWriting) ? "Writes" : "Reads";
}

function derived(call: Call, withDefaults: boolean): Value {
  return sideOf(call) === "Writes" ? derivedWrites(call) : derivedReads(call, withDefaults);
}

/** `Format(reads, writes)`, of which one side is wanted. */
function format(_: unknown, call: Call): Value {
  const { t } = call;
  const [reader, writer] = call.args(2);
  return t.isWriting ? writesOf(t, writer!.value()) : declared(call, reader!.reads());
}

const JSON_OBJECT = new Methods<undefined>({
  obj: (_, call) =>
    data(objectOf(call.t, repeated(call), (_, value) => writtenBy(call, value)).expression, JS_OBJECT),
  arr: (_, call) => jsArray(call, repeated(call)),
  parse,
  "toJson toJsObject toJsFieldJsValueWrapper"(_, call) {
    const value = call.value();
    const { t } = call;
    const writes = call.optional();
    const json = writes
      ? t.wanting("Writes", () => writesOf(t, writes.value())).write(value)
      : writtenBy(call, value);
    return data(json.expression, call.name === "toJsObject" ? JS_OBJECT : JS_VALUE);
  },
  stringify: (_, call) => call.send(jsonOf(call.t, call.value()), "toString"),
  fromJson: (_, call) => call.renamed("validate").on(jsonOf(call.t, call.value())),
  "reads writes format": (_, call) => derived(call, false),
  "valueReads valueWrites valueFormat": (_, call) => valueCodec(call, sideOf(call)),
  formatEnum(_, call) {
    const enumeration = call.value();
    return call.t.isWriting ? enumerationWrites(call.t) : enumerationReads(call, enumeration);
  },
  using: (_, call) => ({
    is: "library",
    name: call.type().name.endsWith("DefaultValues") ? WITH_DEFAULTS : "Json",
  }),
});

/** What the objects of Scala and Play give when they are applied. */
const APPLIED = new Methods<undefined>({
  JsString: (_, call) => json(stringOf(call.t, call.value()), "JsString"),
  JsNumber: (_, call) => json(numberOf(call.t, call.value(), DECIMAL).expression, "JsNumber"),
  JsBoolean: (_, call) => json(conditionOf(call.t, call.value()), "JsBoolean"),
  JsArray: (_, call) => jsArray(call, call.args(0, 1)[0]?.value() ?? list([])),
  JsObject: (_, call) => data(objectOf(call.t, call.value(), jsonOf).expression, JS_OBJECT),
  JsDefined: (_, call) => ({ ...some(jsonOf(call.t, call.value())), of: "lookup" }),
  JsSuccess(_, call) {
    const { steps, type } = computing(call.t, conform(call.t, call.value(), call.types[0]));
    return result(steps, type);
  },
  JsError: (_, call) => jsError(call),
  "JsonValidationError ValidationError": (_, call) => validationError(call),
  BigDecimal: (_, call) => bigDecimal(call.t, call.value()),
  Symbol: (_, call) => text(stringOf(call.t, call.value())),
  "Some Option": (_, call) => some(call.value()),
  "Try Future": (_, call) => attempted(call.t, call.arg().value),
  Success: (_, call) => success("try", call.value()),
  Right: (_, call) => success("either", call.value()),
  "Failure Left"(_, call) {
    call.arg();
    return failure(call.name === "Left" ? "either" : "try");
  },
  "Seq List Vector IndexedSeq Array Iterable": (_, call) => repeated(call),
  Set: (_, call) => collected(call.t, call.values(), "Set"),
  Map: (_, call) => collected(call.t, call.values(), "Map"),
  "Writes OWrites": (_, call) => writesOf(call.t, call.function()),
  "Format OFormat": format,
  unlift(_, call) {
    const f = call.value();
    return f.is === "free" ? f : closure((args) => call.send(call.functionOf(f).run(args), "get"));
  },
  "require assert"(_, call) {
    const holds = conditionOf(call.t, call.args(1, 2)[0]!.value());
    call.t.throwsIf(build.not(holds), "the requirement is not met");
    return tuple();
  },
  "identity locally": (_, call) => call.value(),
});

const CONSTANTS = new Methods<undefined>({
  "__ JsPath": () => ({ is: "path", path: ROOT }),
  JsNull: () => json(build.NULL, "JsNull"),
  "JsTrue JsFalse": (_, { name }) => json(build.literal(name === "JsTrue"), "JsBoolean"),
  "???": (_, { t }) => t.thrown(),
  None: () => NONE,
  Nil: () => list([]),
  implicitly: (_, call) =>
    isReadsType(call.type())
      ? implicitReads(call, call.type().args[0])
      : unsupported("There are no steps for this implicit"),
});

const OBJECTS = ["Json", "Reads", "math", "Math", "RoundingMode", "Locale", "String", "sys"];

/** Whether Scala or Play defines the name without an import of the members of `Reads`. */
export function isLibraryName(name: string): boolean {
  return CONSTANTS.has(name) || APPLIED.has(name) || OBJECTS.includes(name);
}

/** The meaning of a name that the source does not define. */
export function globalNamed(call: Call): Value | undefined {
  const { name, types, lists } = call;
  if (name === "JsPath" && lists[0]?.length === 0) lists.shift();
  if (isLibraryName(name)) return CONSTANTS.run(undefined, call) ?? { is: "library", name };
  // Alone, a name such as `list` or `max` is more likely a value from elsewhere than the member of Reads.
  const isCalled = types.length + lists.length > 0 || name.endsWith("Reads");
  return isCalled && name !== "apply" ? READS_OBJECT.run(undefined, call) : undefined;
}

function emptyOf(owner: string): Value | undefined {
  if (owner === "JsObject" || owner === "JsArray")
    return json(owner === "JsArray" ? build.array() : build.object([]), owner);
  if (owner === "Option") return NONE;
  return list([], owner === "Map" || owner === "Set" ? owner : undefined);
}

export function libraryMember(owner: string, call: Call): Value | undefined {
  const { name } = call;
  if (owner === "Reads")
    return name === "path" || name === "constraints"
      ? { is: "library", name: owner }
      : READS_OBJECT.run(undefined, call);
  if (owner === "Writes" && name === "enumNameWrites") return enumerationWrites(call.t);
  if (owner === "Json") return JSON_OBJECT.run(undefined, call);
  if (owner === WITH_DEFAULTS)
    return /^(?:reads|writes|format)$/.test(name) ? derived(call, true) : undefined;
  if (owner === "Option" && (name === "when" || name === "unless")) {
    const holds = conditionOf(call.t, call.value());
    const value = call.arg();
    return choose(
      call.t,
      name === "when" ? holds : build.not(holds),
      () => some(value.value()),
      () => NONE,
    );
  }
  if (owner === "Future" && (name === "successful" || name === "failed"))
    return APPLIED.run(undefined, call.renamed(name === "failed" ? "Failure" : "Success"));
  if (owner === "math" || owner === "Math") return MATH.run(undefined, call);
  if (owner === "RoundingMode" || owner === "Locale" || name === "RoundingMode")
    return { is: "library", name };
  if (owner === "sys") {
    if (name !== "error") return undefined;
    call.arg();
    return call.t.thrown();
  }
  if (owner === "String" && name === "valueOf") return call.send(call.value(), "toString");
  if (name === "empty" && APPLIED.has(owner)) return emptyOf(owner);
  return name === "apply" ? APPLIED.run(undefined, call.renamed(owner)) : undefined;
}
