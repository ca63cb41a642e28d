import type { Expression } from "../../engine/expression/tree.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { pack } from "../symbolic/convert.ts";
import { parameterFor } from "../symbolic/parameters.ts";
import { BOOLEAN, DECIMAL, JS_OBJECT, JS_VALUE, STRING, type Type } from "../symbolic/types.ts";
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

/** A method of a field of a class that is not at hand. */
export function unknownFieldMethod(field: Expression, call: Call): Value | undefined {
  const type = typeTold(call);
  return type && call.on(unpack(field, type));
}
