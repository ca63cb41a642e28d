import { replacementParts } from "../../../../engine/steps/text.ts";
import { compilePattern } from "../../../../engine/text/regex.ts";
import { parseJson } from "../../../../json/reading/parse.ts";
import { jsonObject } from "../../../../json/values/build.ts";
import type { JsonObject } from "../../../../json/values/value.ts";
import { render } from "../../../layout.ts";
import { stringLiteral } from "../../syntax.ts";
import { method, regexLiteral } from "../code.ts";
import { splitCode } from "../functions/text.ts";
import { helper } from "../helpers/index.ts";
import { arrayOf, either, recordOf, shapeOf, UNKNOWN } from "../shape.ts";
import { applied, constant, expect, made, present } from "../value.ts";
import { inPlace, type Writers } from "./table.ts";

const USUAL_LOOKUP_KEY = "error.expected.validenumvalue";
const LONGEST_INLINE_TABLE = 50;

export const TEXT_STEPS: Writers<"convert" | "lookup" | "split" | "join" | "replaceText" | "capture"> = {
  convert: inPlace<"convert">(({ to }, { input }) => {
    switch (to) {
      case "text":
        return made(applied("toText", input), input, "string");
      case "number":
        return made(applied("toNumber", input), input, "number");
      case "boolean":
        return made(applied("toBoolean", input), input, "boolean");
      case "json":
        return made(applied("parseJson", input), input);
      case "jsonText":
        return made(helper("toJsonText", present(input).code), input, "string");
    }
  }),
  lookup: inPlace<"lookup">(({ table: text, ignoreCase, onMissing, key }, { scope, input }) => {
    const entries = (parseJson(text) as JsonObject).entries();
    const folded = jsonObject(
      entries.map(([name, entry]) => [ignoreCase ? name.toLowerCase() : name, entry]),
    );
    const { code } = expect(constant(folded, input), "object");
    const table =
      render(code).length <= LONGEST_INLINE_TABLE
        ? code
        : scope.module.constant(`${input.name ?? ""} table`, code, "Fields");
    if (onMissing === "keep") {
      const value = ignoreCase ? scope.hold(input) : present(input);
      return made(
        helper("lookUpOrKeep", value.code, table, ...(ignoreCase ? [helper("lowerCased", value.code)] : [])),
        input,
      );
    }
    const sought = ignoreCase ? { ...input, code: helper("lowerCased", input.code) } : input;
    const found = applied("lookUp", sought, table, ...(key === USUAL_LOOKUP_KEY ? [] : [stringLiteral(key)]));
    return {
      ...made(found, input),
      shape: entries.length > 0 ? entries.map(([, entry]) => shapeOf(entry)).reduce(either) : UNKNOWN,
    };
  }),
  split: inPlace<"split">(({ separator }, { input }) =>
    made(
      splitCode(expect(input, "string").code, stringLiteral(separator)),
      input,
      arrayOf({ kind: "string" }),
    ),
  ),
  join: inPlace<"join">(({ separator }, { input }) =>
    made(applied("joinAll", expect(input, "array"), stringLiteral(separator)), input, "string"),
  ),
  replaceText: inPlace<"replaceText">(({ regex, with: replacement }, { input }) => {
    const pattern = compilePattern(regex);
    // Two digits, so that a digit after the group's number is not read as part of it.
    const parts = replacementParts(replacement, pattern.groups).map((part, i, all) => {
      if (typeof part === "string") return part.replaceAll("$", "$$$$");
      const next = all[i + 1];
      return part === 0
        ? "$&"
        : `$${typeof next === "string" && /^\d/.test(next) ? String(part).padStart(2, "0") : part}`;
    });
    const replaced = method(
      expect(input, "string").code,
      "replace",
      regexLiteral(pattern.global),
      stringLiteral(parts.join("")),
    );
    return made(replaced, input, "string");
  }),
  capture: inPlace<"capture">(({ regex }, { input }) => {
    const { whole, groups } = compilePattern(regex);
    const names = groups.filter((name) => name !== undefined);
    const shape = names.length > 0 ? recordOf(names.map((name) => [name, UNKNOWN])) : arrayOf(undefined);
    return { ...made(applied("capture", input, regexLiteral(whole)), input), shape };
  }),
};
