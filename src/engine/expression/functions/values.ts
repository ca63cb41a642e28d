import { isPlain } from "../../../json/paths/path.ts";
import { childOf } from "../../../json/paths/select.ts";
import { jsonBoolean, jsonNull } from "../../../json/values/build.ts";
import { positionsOf } from "../../../json/values/compare.ts";
import type { Json, JsonArray } from "../../../json/values/value.ts";
import { attempt, Failure, wrongKind } from "../../issues/failure.ts";
import { keyOf, numberOf, textOf } from "../../text/scalars.ts";
import { ANY, defineFunction, orThrow, type Compute } from "./definition.ts";

export const VALUE_FUNCTIONS = {
  exists: defineFunction({
    usage: "exists(path)",
    help: "Whether anything is there, null included",
    keywords: "has defined isDefined present",
    example: "exists(note)",
    takes: [ANY],
    compile([node], operands, site) {
      const operand = operands.maybe(node!);
      const searches = node!.type === "path" && !isPlain(node!.path);
      return (current, context) => {
        const value = operand(current, context);
        return jsonBoolean(
          searches ? (value as JsonArray).length > 0 : value !== undefined,
          site.made.from(value ?? current),
        );
      };
    },
  }),
  type: defineFunction({
    usage: "type(value)",
    help: "object, array, string, number, boolean or null",
    keywords: "typeof kind",
    example: "type(sizes)",
    takes: [ANY],
    run: ([value]) => value.kind,
  }),
  length: defineFunction({
    usage: "length(value)",
    help: "Items, keys or UTF-16 units",
    keywords: "len size strlen",
    example: "length(sku)",
    takes: [["array", "string", "object"]],
    run: ([value]) => (value.kind === "string" ? value.value.length : value.length),
  }),
  contains: defineFunction({
    usage: "contains(whole, part)",
    help: "An item in an array, a piece in a text, or a key in an object",
    keywords: "includes in has member",
    example: "contains(sizes, 38)",
    takes: [["array", "string", "object"], ANY],
    run: ([all, part], site) => {
      if (all.kind === "array") return positionsOf(all, part).length > 0;
      if (part.kind !== "string") throw wrongKind(site.id, part, "string");
      return all.kind === "string" ? all.value.includes(part.value) : all.indexOf(part.value) >= 0;
    },
  }),
  text: defineFunction({
    usage: "text(value)",
    help: "A number, boolean or null as text",
    keywords: "string toString str",
    example: "text(1.50)",
    takes: [ANY],
    run: ([value], site) => orThrow(textOf(value, site.id)),
  }),
  number: defineFunction({
    usage: "number(text)",
    help: "The number that a text holds",
    keywords: "toNumber parseInt parseFloat int float",
    example: "number(' 042 ')",
    takes: [ANY],
    run: ([value], site) => orThrow(numberOf(value, site.id, site.made)),
  }),
  indexOf: defineFunction({
    usage: "indexOf(whole, part)",
    help: "The first position of an item in an array or of a piece in a text, or null",
    keywords: "index position",
    example: "indexOf(sizes, 38)",
    takes: [["array", "string"], ANY],
    run([all, part], site) {
      if (all.kind === "array") return positionsOf(all, part)[0] ?? jsonNull(site.made);
      if (part.kind !== "string") throw wrongKind(site.id, part, "string");
      const position = all.value.indexOf(part.value);
      return position < 0 ? jsonNull(site.made) : position;
    },
  }),
  get: defineFunction({
    usage: "get(value, path)",
    help: "What is at a path that is held in data, such as 'a.b[0]' or ['a', 'b', 0], or null",
    keywords: "getpath lookup at dig",
    example: "get($, 'box.w')",
    takes: [ANY, ["string", "array"]],
    run([value, path], site) {
      const parts =
        path.kind === "array"
          ? path.values().map((part) => orThrow(keyOf(part, site.id)))
          : path.value
              .replace(/^\$(?=[.[]|$)/, "")
              .split(/[.[\]]/)
              .filter((part) => part !== "");
      const child = (inner: Json | undefined, part: string): Json | undefined =>
        inner && childOf(inner, inner.kind === "array" && /^-?\d{1,9}$/.test(part) ? Number(part) : part);
      return parts.reduce(child, value) ?? jsonNull(site.made);
    },
  }),
  try: defineFunction({
    usage: "try(value, otherwise)",
    help: "The value, or the other one if computing it fails",
    keywords: "catch ifError orElse",
    example: "try(number(sku), 0)",
    takes: [ANY, ANY],
    compile(nodes, operands) {
      const [first, otherwise] = nodes.map((node) => operands.value(node)) as [Compute, Compute];
      return (current, context) => {
        const value = attempt(() => first(current, context));
        return value instanceof Failure ? otherwise(current, context) : value;
      };
    },
  }),
};
