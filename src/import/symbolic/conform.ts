import type { TypeName } from "../syntax/tree.ts";
import { parameterFor } from "./parameters.ts";
import type { Translation } from "./translation.ts";
import { FIELD_OF_UNKNOWN, isNumber, typeNamed } from "./types.ts";
import { data, list, unpack, type Value } from "./values.ts";

/** The value as one of a declared type: 1 may be a Double, and a JsObject just a JsValue. */
export function conform(t: Translation, value: Value, declared: TypeName | undefined): Value {
  const type = typeNamed(declared);
  if (value.is === "reads" || value.is === "result") {
    const gives = typeNamed(declared?.args[0]);
    return gives ? { ...value, type: gives } : value;
  }
  if (!type) return value;
  if (value.is === "choice" && type.name !== "option")
    return value.split((each) => conform(t, each, declared));
  if (value.is === "free") return unpack(parameterFor(t, value, type).expression, type);
  if (value.is === "list" && type.name === "seq")
    return list(value.items.map((item) => conform(t, item, declared!.args[0])));
  if (value.is === "option" && type.name === "option")
    return { ...value, value: conform(t, value.value, declared!.args[0]) };
  if (value.is !== "data") return value;
  if (value.type.name === "nothing" || value.type === FIELD_OF_UNKNOWN) return unpack(value.expression, type);
  const widens =
    (isNumber(type) && isNumber(value.type)) || (type.name === "json" && value.type.name === "json");
  return widens ? data(value.expression, type) : value;
}
