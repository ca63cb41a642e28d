import type { FieldsOf } from "../../../../engine/steps/index.ts";
import type { Code } from "../../../layout.ts";
import { array, braced, call, stringLiteral } from "../../syntax.ts";
import { arrow, binary, member, method, spread, ternary } from "../code.ts";
import { helper, type HelperName } from "../helpers/index.ts";
import { mapChildren, mapItems, perChild } from "../loops.ts";
import { childPlace, pathCode, placeIn } from "../place.ts";
import type { Scope } from "../scope.ts";
import { arrayOf, recordOf, UNKNOWN, withMember, type Shape } from "../shape.ts";
import { applied, expect, made, present, variable, type Value } from "../value.ts";
import { onChild } from "./arrays.ts";
import { inPlace, type Site, type Writers } from "./table.ts";

const KEY_STYLES: Readonly<Record<FieldsOf<"renameKeys">["style"], HelperName>> = {
  camel: "camelCase",
  pascal: "pascalCase",
  snake: "snakeCase",
  kebab: "kebabCase",
  constant: "constantCase",
  lower: "lowerCase",
  upper: "upperCase",
};

/** The function from a key to its new spelling. */
function restyling(scope: Scope, { style, only }: FieldsOf<"renameKeys">): Code {
  const newKey = (key: string): Code => {
    const styled = helper(KEY_STYLES[style], key);
    const chosen = array(only.map((name) => stringLiteral(name.toLowerCase())));
    return only.length === 0
      ? styled
      : ternary(method(chosen, "includes", method(key, "toLowerCase")), styled, key);
  };
  return only.length === 0 ? KEY_STYLES[style] : scope.lambda(["key"], (_, key) => newKey(key));
}

function restyled(scope: Scope, object: Value, fields: FieldsOf<"renameKeys">): Code {
  const { onCollision } = fields;
  const restyle = restyling(scope, fields);
  if (onCollision === "fail") return applied("renameOwnKeys", object, restyle);
  const pairs = helper("withNewKeys", object.code, restyle);
  return onCollision === "first" ? helper("firstWins", pairs) : call("Object.fromEntries", [pairs]);
}

/** What is left of a shape when the members that pass the test may be gone. */
function withoutEmpty(shape: Shape, { what, deep }: FieldsOf<"dropEmpty">): Shape {
  const staying = ["number", "boolean", ...(what === "null" ? ["string"] : [])];
  if (shape.kind !== "object") return deep ? { kind: shape.kind } : shape;
  const members = [...(shape.members ?? [])].filter(([, { kind = "" }]) => staying.includes(kind));
  return { kind: "object", members: new Map(members) };
}

function merged({ base, with: over, mode }: FieldsOf<"merge">, site: Site): Value {
  const { scope } = site;
  const writer = site.on(scope.hold(site.input)).expressions;
  const under = writer.whole(site.parse(base));
  if (mode === "patch")
    return made(helper("mergePatch", under.code, writer.whole(site.parse(over)).code), under);
  // Both are computed before either is checked.
  const sides = [scope.bind(under, "base"), scope.hold(writer.value(site.parse(over)), "other")];
  const [a, b] = sides.map((side) => expect(side, "object").code) as [Code, Code];
  if (mode === "append") return made(helper("mergeLayers", array([a, b]), '"append"'), under, "object");
  return made(mode === "deep" ? helper("deepMerge", a, b) : braced([spread(a), spread(b)]), under, "object");
}

export const OBJECT_STEPS: Writers<
  | "eachValue"
  | "renameKeys"
  | "dropEmpty"
  | "merge"
  | "mergeAll"
  | "entries"
  | "flattenKeys"
  | "nestKeys"
  | "transpose"
> = {
  eachValue: inPlace<"eachValue">(({ steps, onError }, site) => {
    const object = expect(site.input, "object");
    const visit = onChild(site, steps, onError === "keep");
    const mapped =
      onError === "skip"
        ? helper("mapValuesOrSkip", object.code, perChild(site.scope, object, visit).code)
        : mapChildren(site.scope, object, visit).code;
    return { ...made(mapped, object), shape: { kind: "object" } };
  }),
  renameKeys: inPlace<"renameKeys">((fields, { scope, input }) => {
    if (!fields.deep) return made(restyled(scope, expect(input, "object"), fields), input, "object");
    if (fields.onCollision === "fail")
      return made(applied("renameKeys", present(input), restyling(scope, fields)), input);
    const change = scope.lambda(["object"], (inner, object) =>
      restyled(inner, variable(object, input.place), fields),
    );
    return made(helper("mapDeep", present(input).code, change), input);
  }),
  dropEmpty: inPlace<"dropEmpty">((fields, { scope, input }) => {
    const isNull = (child: string): Code => binary(child, "===", "null");
    const test =
      fields.what === "empty"
        ? "isEmpty"
        : scope.lambda(["child"], (_, child) =>
            fields.what === "null" ? isNull(child) : binary(isNull(child), "||", binary(child, "===", '""')),
          );
    const { code } = present(input);
    const dropped = fields.deep
      ? helper(
          "mapDeep",
          code,
          scope.lambda(["object"], (_, object) => helper("dropValues", object, test)),
        )
      : helper("dropValues", code, test);
    return { code: dropped, place: input.place, shape: withoutEmpty(input.shape, fields) };
  }),
  merge: inPlace<"merge">(merged),
  mergeAll: inPlace<"mergeAll">(({ mode }, { scope, input }) => {
    const layers = mapItems(scope, expect(input, "array"), (_, item) => expect(item, "object"));
    return made(helper("mergeLayers", layers.code, stringLiteral(mode)), input, "object");
  }),
  entries: inPlace<"entries">(({ key: keyName, value: valueName }, { scope, input }) => {
    const inner = scope.inner();
    const [key, value] = [inner.newName("key"), inner.newName("value")];
    const child = variable(value, childPlace(input.place, key));
    const joins = valueName === "";
    const entry = joins
      ? applied("withOwnKey", child, stringLiteral(keyName), key)
      : braced([member(keyName, key), member(valueName, value)]);
    const pairs = call("Object.entries", [expect(input, "object").code]);
    const toEntry = arrow([[key, value]], entry);
    const shape = joins
      ? withMember(UNKNOWN, keyName, { kind: "string" })
      : recordOf([
          [keyName, { kind: "string" }],
          [valueName, UNKNOWN],
        ]);
    return made(
      joins ? helper("mapAll", pairs, toEntry) : method(pairs, "map", toEntry),
      input,
      arrayOf(shape),
    );
  }),
  flattenKeys: inPlace<"flattenKeys">(({ separator, onCollision, steps, arrays }, site) => {
    const change = site.scope.lambda(
      ["leaf", "path"],
      (scope, leaf, path) => present(site.on(variable(leaf, placeIn(path)), scope).run(steps)).code,
    );
    const options = [
      stringLiteral(separator),
      stringLiteral(onCollision),
      ...(steps.length > 0 ? [change] : []),
    ];
    const whole = arrays
      ? applied("asOneOf", site.input, '"object"', '"array"')
      : expect(site.input, "object").code;
    const leaves = helper("leavesOf", whole, String(arrays));
    return made(helper("flattenKeys", leaves, pathCode(site.input.place), ...options), site.input, "object");
  }),
  nestKeys: inPlace<"nestKeys">(({ separator, arrays }, { input }) =>
    made(
      applied(
        "nestKeys",
        expect(input, "object"),
        stringLiteral(separator),
        arrays ? "listOrObject" : "objectOf",
      ),
      input,
      arrays ? UNKNOWN : "object",
    ),
  ),
  transpose: inPlace<"transpose">(({ onMissing }, { input }) =>
    made(applied("transpose", expect(input, "object"), stringLiteral(onMissing)), input, "object"),
  ),
};
