import { call } from "../../syntax.ts";
import { helper } from "../helpers/index.ts";
import { applied, made } from "../value.ts";
import { string, STRINGS, type FunctionWriter } from "./arguments.ts";

export const OBJECT_FUNCTIONS = {
  keys: (writer, object) => writer.made(call("Object.keys", [writer.typed(object, "object").code]), STRINGS),
  values: (writer, object) => writer.made(helper("childrenOf", writer.typed(object, "object").code), "array"),
  without(writer, node, key) {
    const object = writer.typed(node, "object");
    return { ...made(helper("omit", object.code, string(writer, key)), object), shape: { kind: "object" } };
  },
  deepMerge: (writer, a, b) =>
    writer.made(
      helper("deepMerge", writer.typed(a, "object").code, writer.typed(b, "object").code),
      "object",
    ),
  pairs: (writer, object) =>
    writer.made(call("Object.entries", [writer.typed(object, "object").code]), "array"),
  fromPairs: (writer, pairs) => writer.made(applied("fromPairs", writer.typed(pairs, "array")), "object"),
} satisfies Record<string, FunctionWriter>;
