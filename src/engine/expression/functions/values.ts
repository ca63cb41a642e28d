import { jsonBoolean } from "../../../json/values/build.ts";
import { jsonEquals } from "../../../json/values/compare.ts";
import { isPlain } from "../../../json/paths/path.ts";
import type { JsonArray } from "../../../json/values/value.ts";
import { wrongKind } from "../../issues/failure.ts";
import { numberOf, textOf } from "../../text/scalars.ts";
import { ANY, defineFunction, orThrow } from "./definition.ts";

export const VALUE_FUNCTIONS = {
  exists: defineFunction({
    usage: "exists(path)",
    help: "Whether anything is there, null included",
    example: "exists(note)",
    takes: [ANY],
    compile([node], operands, site) {
      const operand = operands.maybe(node!);
      const searches = node!.type === "path" && !isPlain(node!.path);
      return (current, context) => {
        const value = operand(current, context);
        return jsonBoolean(searches ? (value as JsonArray).length > 0 : value !== undefined, site.made);
      };
    },
  }),
  type: defineFunction({
    usage: "type(value)",
    help: "object, array, string, number, boolean or null",
    example: "type(sizes)",
    takes: [ANY],
    run: ([value]) => value.kind,
  }),
  length: defineFunction({
    usage: "length(value)",
    help: "Items, keys or UTF-16 units",
    example: "length(sku)",
    takes: [["array", "string", "object"]],
    run: ([value]) => (value.kind === "string" ? value.value.length : value.length),
  }),
  contains: defineFunction({
    usage: "contains(whole, part)",
    help: "An item in an array, a piece in a text, or a key in an object",
    example: "contains(sizes, 38)",
    takes: [["array", "string", "object"], ANY],
    run: ([all, part], site) => {
      if (all.kind === "array") return all.values().some((item) => jsonEquals(item, part));
      if (part.kind !== "string") throw wrongKind(site.id, part, "string");
      return all.kind === "string" ? all.value.includes(part.value) : all.indexOf(part.value) >= 0;
    },
  }),
  text: defineFunction({
    usage: "text(value)",
    help: "A number, boolean or null as text",
    example: "text(1.50)",
    takes: [ANY],
    run: ([value], site) => orThrow(textOf(value, site.id)),
  }),
  number: defineFunction({
    usage: "number(text)",
    help: "The number that a text holds",
    example: "number(' 042 ')",
    takes: [ANY],
    run: ([value], site) => orThrow(numberOf(value, site.id, site.made)),
  }),
};
