import * as build from "../lower/expressions.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { describe, itemsOf, jsonOf } from "../symbolic/convert.ts";
import { readsOf } from "../symbolic/functions.ts";
import { extensionsOf } from "../symbolic/implicit-scope.ts";
import { equality, Matcher } from "../symbolic/matcher.ts";
import { extendsType } from "../symbolic/members.ts";
import { bestOf, fitOf } from "../symbolic/overloads.ts";
import { spelled } from "../symbolic/spelling.ts";
import { FIELD_OF_UNKNOWN, isNumber, isReadsType, typeNamed } from "../symbolic/types.ts";
import {
  data,
  list,
  text,
  THROWS,
  truth,
  tuple,
  type Data,
  type Value,
  type ValueOf,
} from "../symbolic/values.ts";
import { BUILDER } from "./builders.ts";
import { FUNCTION } from "./closures.ts";
import { LOCAL_DATE, LOCAL_DATE_TIME } from "./dates.ts";
import { ERRORS } from "./errors.ts";
import { freeMethod, unknownFieldMethod } from "./free.ts";
import { libraryMember } from "./globals.ts";
import { enumMethod, moduleMethod, recordMethod } from "./instances.ts";
import { jsonMethod, LOOKUP } from "./json.ts";
import { LIST, listMethod } from "./lists.ts";
import { mapMethod } from "./maps.ts";
import { Methods } from "./methods.ts";
import { BOOLEAN_METHODS, NUMBER } from "./numbers.ts";
import { optionMethod } from "./options.ts";
import { PATH, PATH_JSON } from "./paths.ts";
import { READS } from "./reads.ts";
import { exprMethod } from "./released-expressions.ts";
import { RESULT } from "./results.ts";
import { RESULTS, sequenceMethod } from "./sequences.ts";
import { REGEX, stringMethod } from "./strings.ts";
import { WRITERS, WRITES } from "./writes.ts";

// What the methods of Scala and Play mean, one file for each sort of receiver.

const EVERY_VALUE = new Methods<Value>({
  "->": (self, call) => tuple(self, call.value()),
  "== equals": (self, call) => truth(equality(call.t, self, call.value())),
  "!=": (self, call) => truth(build.not(equality(call.t, self, call.value()))),
  toString: (self: Value, { t }: Call) => text(spelled(t, self)),
  pipe: (self, call) => call.function().run([self]),
  isInstanceOf: (self, call) => truth(new Matcher(call.t).hasType(self, call.type())),
  asInstanceOf(self, call) {
    const { t } = call;
    const type = typeNamed(call.type());
    if (type?.name !== "json") return unsupported("There are no steps for this cast");
    if (type.kind)
      t.throwsIf(build.not(new Matcher(t).hasType(self, call.type())), `the value is no ${call.type().name}`);
    return data(jsonOf(t, self).expression, type);
  },
});

function dataMethod(self: Data, call: Call): Value | undefined {
  const { type, expression } = self;
  switch (type.name) {
    case "json":
      return jsonMethod(self, call);
    case "string":
      return stringMethod(self, call);
    case "boolean":
      return BOOLEAN_METHODS.run(self, call);
    case "seq": {
      const items = type.set ? undefined : itemsOf(self);
      return (items && LIST.run(list(items), call)) ?? sequenceMethod(self, call);
    }
    case "map":
      return mapMethod(self, call);
    case "record":
      return recordMethod(expression, type, call);
    case "enum":
      return enumMethod(expression, type.members, call);
    case "date":
      return LOCAL_DATE.run(expression, call);
    default:
      if (type === FIELD_OF_UNKNOWN) return unknownFieldMethod(expression, call);
      return isNumber(type) ? NUMBER.run(self, call) : undefined;
  }
}

function inheritedFromReads(self: ValueOf<"module">, call: Call): Value | undefined {
  // Its `reads` is what makes it one, so that cannot be inherited.
  const isInherited = call.name !== "reads" && READS.has(call.name) && extendsType(self.scope, isReadsType);
  return isInherited ? READS.run(readsOf(call.t, self), call) : undefined;
}

function ownMethod(self: Value, call: Call): Value | undefined {
  switch (self.is) {
    case "data":
      return dataMethod(self, call);
    case "reads":
      return READS.run(self, call);
    case "pending":
      if (/^(?:map|flatMap|flatMapResult)$/.test(call.name)) return self.next(call.name, call.function());
      throw self.cause;
    case "choice":
      return call.onEach(self);
    case "writes":
      return WRITES.run(self, call);
    case "writers":
      return WRITERS.run(self.parts, call);
    case "errors":
      return ERRORS.run(self.of, call);
    case "builder":
      return BUILDER.run(self, call);
    case "path":
      return PATH.run(self.path, call);
    case "path.json":
      return PATH_JSON.run(self.path, call);
    case "result":
      return RESULT.run(self, call);
    case "results":
      return RESULTS.run(self, call);
    case "option":
      return (self.of === "lookup" ? LOOKUP.run(self, call) : undefined) ?? optionMethod(self, call);
    case "list":
      return listMethod(self, call);
    case "tuple":
      return /^_\d+$/.test(call.name) ? self.items[Number(call.name.slice(1)) - 1] : undefined;
    case "time":
      return LOCAL_DATE_TIME.run(self.date, call);
    case "regex":
      return REGEX.run(self.regex, call);
    case "function":
      return FUNCTION.run(self, call);
    case "expr":
      return exprMethod(self.expression, call);
    case "library":
      return libraryMember(self.name, call);
    case "module":
      return moduleMethod(self, call) ?? inheritedFromReads(self, call);
    case "free":
      return call.name === "->" || /^[=!]=$/.test(call.name) ? undefined : freeMethod(self, call);
    default:
      return undefined;
  }
}

/** What a method gives. @throws Unsupported */
export function dispatch(self: Value, call: Call): Value {
  // No value is ever there, so the call is never made.
  if (self.is === "nothing" || (self.is === "data" && self.type.name === "nothing")) {
    call.lists.length = 0;
    return THROWS;
  }
  const value = ownMethod(self, call) ?? EVERY_VALUE.run(self, call);
  if (value) return value;
  const added = bestOf(extensionsOf(call.scope, self, call.name), ([type]) => fitOf(self, type) || 0.5)?.[1];
  if (added) return call.t.evaluator.use(added, call);
  // A member that is inherited from a class that is not at hand.
  if (self.is === "module" && call.name !== "apply")
    return { is: "free", name: `${self.name}.${call.name}`, node: call.node };
  return unsupported(`There are no steps for .${call.name} on ${describe(self)}`);
}
