import type { Expression } from "../../engine/expression/tree.ts";
import { at, isConstant } from "../lower/expressions.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { pack } from "../symbolic/convert.ts";
import { parameterFor } from "../symbolic/parameters.ts";
import {
  BOOLEAN,
  DECIMAL,
  FIELD_OF_UNKNOWN,
  JS_OBJECT,
  JS_VALUE,
  seqOf,
  STRING,
  type Type,
} from "../symbolic/types.ts";
import { unpack, type Free, type Value } from "../symbolic/values.ts";
import { emailReads } from "./constraints.ts";
import { JAVA_TIME } from "./dates.ts";
import { PATH_JSON } from "./paths.ts";
import { JAVA_TEXT } from "./strings.ts";

/** The methods whose receiver must be a transformer. */
export const COMBINATORS = "andThen orElse or | and ~ keepAnd <~ andKeep ~> compose composeWith widen".split(
  " ",
);

/** The methods that tell the type of their receiver. */
const TELLING: readonly (readonly [RegExp, Type])[] = [
  [
    /^(?:toString|toUpperCase|toLowerCase|trim|capitalize|strip(?:Pre|Suf)fix|replace(?:All)?|split)$/,
    STRING,
  ],
  [/^(?:\\|\\\\|as|asOpt|validate|transform)$/, JS_VALUE],
  // A table that the program loads, such as `countries.find(_.name == name)`.
  [/^find$/, seqOf(FIELD_OF_UNKNOWN)],
  [/^(?:deepMerge)$/, JS_OBJECT],
  [/^(?:&&|\|\||unary_!)$/, BOOLEAN],
  [/^(?:[*/%]|unary_-)$/, DECIMAL],
];

/** The methods whose receiver has the type of their argument. */
const SYMMETRIC = /^(?:\+\+?|-|[<>]=?|getOrElse)$/;

function typeTold(call: Call): Type | undefined {
  const { t, name, lists } = call;
  const told = TELLING.find(([names]) => names.test(name))?.[1];
  if (told || !SYMMETRIC.test(name) || lists[0]?.length !== 1) return told;
  const type = t.trial(() => pack(t, lists[0]![0]!.value()).type);
  if (!type || type.name === "any") return undefined;
  if (name === "getOrElse") return { name: "option", of: type };
  return type.name === "tuple" || (name === "-" && type.name === "string") ? JS_OBJECT : type;
}

/** Whether the call asks for the present time, or makes something of it that does not depend on the input. */
function isOfPresentTime(self: Free, { t, name, lists: [args] }: Call): boolean {
  const isFixed = (value: Value | undefined): boolean =>
    value !== undefined &&
    (value.is === "data" ? isConstant(value.expression) : /^(?:free|formatter|module)$/.test(value.is));
  return (
    /\.now\b/.test(`${self.name}.${name}`) &&
    args !== undefined &&
    args.every((arg) => isFixed(t.trial(arg.value)))
  );
}

/** A method of what the source does not define. Its plain members, such as `config.region`, are free too. */
export function freeMethod(self: Free, call: Call): Value {
  const { t, name, lists } = call;
  if (self.name === "email" && /^(?:map|flatMap|filter)/.test(name)) return call.on(emailReads(call.bare()));
  if (COMBINATORS.includes(name) || (name === "reads" && lists.length > 0)) return call.on(t.ask(self));
  if (self.name.endsWith(".json") && PATH_JSON.has(name))
    unsupported(`The path ${self.name.slice(0, -".json".length)} is not defined here`);
  const whole = call.renamed(`${self.name.replace(/^.*\./, "")}.${name}`);
  const known = JAVA_TIME.run(undefined, whole) ?? JAVA_TEXT.run(undefined, whole);
  if (known) return known;
  const type = typeTold(call);
  if (type) return call.on(unpack(parameterFor(t, self, type).expression, type));
  if (lists[0]?.length === 0) lists.shift();
  else if (isOfPresentTime(self, call)) {
    // Calls with other arguments are other parameters.
    const args = lists
      .shift()!
      .map(({ code }) => (name === "now" ? "" : `.${code?.replaceAll("-", "minus")}`));
    return { ...self, name: `${self.name}.${name}${args.join("")}` };
  }
  // A setting such as `config.get[String]("region")` does not depend on the input.
  const key =
    name !== "apply" && lists.length === 1 && lists[0]!.length === 1
      ? /^"([\w.-]+)"$/.exec(lists[0]![0]!.code ?? "")?.[1]
      : undefined;
  if (key && /^get/.test(name)) {
    lists.shift();
    return { is: "free", name: `${self.name}.${key}`, node: self.node };
  }
  if (lists.length > 0 || call.types.length > 0) unsupported(`${self.name} is not defined here`);
  return name === "apply" ? self : { ...self, name: `${self.name}.${name}` };
}

/** The names that are more likely a method of a text, a number, a collection or an Option than a field. */
const LIBRARY_MEMBER =
  /^(?:\W+|(?:to|is|as|get|non)(?:[A-Z]\w*)?|\w+Option|length|size|head|last|tail|init|reverse|distinct|sorted|flatten|keys|keySet|values|sum|min|max|abs|round|mkString|orNull|hashCode|stringify|_\d+)$/;

/** A method of a field of a class that is not at hand. */
export function unknownFieldMethod(field: Expression, call: Call): Value | undefined {
  const type = typeTold(call);
  if (type) return call.on(unpack(field, type));
  if (call.lists.length + call.types.length > 0 || LIBRARY_MEMBER.test(call.name)) return undefined;
  call.t.warn(
    `The class of this value is not defined here, so the recipe takes ${call.name} for a field of it`,
  );
  return unpack(at(field, call.name), FIELD_OF_UNKNOWN);
}
