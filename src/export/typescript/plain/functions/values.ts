import type { Expression } from "../../../../engine/expression/tree.ts";
import { isPlain } from "../../../../json/paths/path.ts";
import type { Code } from "../../../layout.ts";
import { call } from "../../syntax.ts";
import { binary, cast, method, property } from "../code.ts";
import type { ExpressionWriter } from "../expressions.ts";
import { helper } from "../helpers/index.ts";
import { pathCode } from "../place.ts";
import { either } from "../shape.ts";
import { applied, made, present, type Value } from "../value.ts";
import { string, type FunctionWriter } from "./arguments.ts";

/** `try(path < 3, false)`, as conditions in paths compare, needs no error to be thrown. */
function lenientComparison(
  writer: ExpressionWriter,
  test: Expression,
  otherwise: Expression,
): Code | undefined {
  if (test.type !== "binary" || otherwise.type !== "literal" || otherwise.json !== "false") return undefined;
  const { operator, left, right } = test;
  const isOrder = operator === "<" || operator === "<=" || operator === ">" || operator === ">=";
  if (!isOrder || left.type !== "path" || left.from || right.type !== "literal" || !/^[-\d]/.test(right.json))
    return undefined;
  return binary(helper("numberOrNaN", writer.maybe(left).code), operator, right.json);
}

export const VALUE_FUNCTIONS = {
  exists(writer, node) {
    const { code } = writer.maybe(node);
    const searches = node.type === "path" && !isPlain(node.path);
    return writer.made(
      searches ? binary(property(code, "length"), ">", "0") : binary(code, "!==", "undefined"),
      "boolean",
    );
  },
  type: (writer, node) => writer.made(helper("typeOf", writer.whole(node).code), "string"),
  length(writer, node) {
    const value = writer.value(node);
    const hasLength = value.kind === "array" || value.kind === "string";
    return made(hasLength ? property(value.code, "length") : applied("lengthOf", value), value, "number");
  },
  contains(writer, whole, part) {
    const outside = writer.outsideLoops(whole);
    if (outside) {
      const find = writer.scope.once(outside.scope, "search in whole", (scope) =>
        helper("finder", outside.on(outside.current, scope).oneOf(whole, "array", "string", "object").code),
      );
      const item = writer.whole(part);
      return writer.made(call(find, [item.code, pathCode(item.place)]), "boolean");
    }
    const all = writer.oneOf(whole, "array", "string", "object");
    if (all.kind === "string")
      return writer.made(method(all.code, "includes", string(writer, part)), "boolean");
    const sought = writer.whole(part);
    return writer.made(helper("contains", all.code, sought.code, pathCode(sought.place)), "boolean");
  },
  text(writer, node) {
    const value = writer.value(node);
    return value.kind === "string" ? value : made(applied("toText", value), value, "string");
  },
  number(writer, node) {
    const value = writer.value(node);
    return made(applied("toNumber", value), value, "number");
  },
  indexOf(writer, whole, part) {
    const [all, sought] = [writer.oneOf(whole, "array", "string"), writer.whole(part)];
    return writer.made(helper("indexOf", all.code, sought.code, pathCode(sought.place)));
  },
  get(writer, whole, path) {
    const [value, way] = [writer.whole(whole), writer.oneOf(path, "string", "array")];
    return made(helper("dig", value.code, way.code, pathCode(way.place)), value);
  },
  try(writer, ...nodes) {
    const comparison = lenientComparison(writer, nodes[0]!, nodes[1]!);
    if (comparison) return writer.made(comparison, "boolean");
    const values: Value[] = [];
    const tries = nodes.map((node) =>
      writer.scope.lambda([], (scope) => {
        values.push(present(writer.on(writer.current, scope).result(node)));
        return values.at(-1)!.code;
      }),
    );
    const shape = either(values[0]!.shape, values[1]!.shape);
    const code = helper("orElse", ...tries);
    return shape.kind === "boolean"
      ? writer.made(cast(code, "boolean"), "boolean")
      : { ...writer.made(code), shape };
  },
} satisfies Record<string, FunctionWriter>;
