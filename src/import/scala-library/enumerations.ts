import type { Expression } from "../../engine/expression/tree.ts";
import * as build from "../lower/expressions.ts";
import { compute, failWhen } from "../lower/steps.ts";
import type { Call } from "../symbolic/call.ts";
import { membersOf } from "../symbolic/classes.ts";
import { mismatch, stringOf } from "../symbolic/convert.ts";
import { spelled } from "../symbolic/spelling.ts";
import type { Translation } from "../symbolic/translation.ts";
import type { Type } from "../symbolic/types.ts";
import { data, reads, type Data, type Reads, type Value, type Writes } from "../symbolic/values.ts";
import { isEnumeration } from "../syntax/enumeration.ts";

// Scala's `Enumeration`. A recipe holds a member as its name, which may differ from its text.

interface Members {
  readonly type: Type;
  /** The condition that a text is that of a member. */
  has(text: Expression): Expression;
  withText(text: Expression): Data;
}

function membersIn(t: Translation, value: Value): Members | undefined {
  const template = value.is === "module" ? value.scope.layer?.declared.template : undefined;
  const sealed =
    value.is === "module" && template && isEnumeration(template) && value.scope.classes.get("Value");
  const members = sealed && membersOf(sealed);
  if (!members) return undefined;
  const type: Type = { name: "enum", members };
  const names = members.map((member) => build.literal(member.template.name));
  const texts = names.map((name) => spelled(t, data(name, type)));
  const areNames = texts.every((text, i) => build.same(text, names[i]!));
  const table = build.object(texts.map((text, i) => [text, names[i]!]));
  return {
    type,
    has: (text) => build.call("contains", build.array(...texts), text),
    withText: (text) => data(areNames ? text : build.index(table, text), type),
  };
}

/** `Reads.enumNameReads(enumeration)` */
export function enumerationReads({ t }: Call, enumeration: Value): Reads {
  const { has, withText, type } = membersIn(t, enumeration) ?? mismatch("an Enumeration", enumeration);
  const { CURRENT } = build;
  const checks = [
    ...failWhen(build.not(build.hasKind(CURRENT, "string")), {
      key: "error.expected.enumstring",
      message: "must be text",
    }),
    ...failWhen(build.not(has(CURRENT)), {
      key: "error.expected.validenumvalue",
      message: "is not one of the allowed texts",
    }),
  ];
  return reads([...checks, compute(withText(CURRENT).expression)], type);
}

export function enumerationWrites(t: Translation): Writes {
  return { is: "writes", write: (value) => data(spelled(t, value), { name: "json", kind: "string" }) };
}

/** `enumeration.withName(text)` */
export function memberWithName(enumeration: Value, call: Call): Value | undefined {
  const { t } = call;
  const members = membersIn(t, enumeration);
  if (!members) return undefined;
  const text = stringOf(t, call.value());
  t.throwsIf(build.not(members.has(text)), "no member has that name");
  return members.withText(text);
}
