import type { Expression } from "../../../../engine/expression/tree.ts";
import { call } from "../../syntax.ts";
import { helper } from "../helpers/index.ts";
import { pathCode } from "../place.ts";
import { applied, made, type Value } from "../value.ts";
import { wholeWithin, type FunctionWriter } from "./arguments.ts";

const MOST_DECIMALS = 100;

function math(name: string): FunctionWriter {
  return (writer, node) => {
    const number = writer.typed(node, "number");
    return made(call(`Math.${name}`, [number.code]), number, "number");
  };
}

export const NUMBER_FUNCTIONS = {
  abs: math("abs"),
  round(writer, node, decimals?: Expression) {
    const number = writer.typed(node, "number");
    const places = decimals ? [wholeWithin(writer, decimals, MOST_DECIMALS)] : [];
    return made(helper("round", number.code, ...places), number, "number");
  },
  floor: math("floor"),
  ceil: math("ceil"),
  fixed(writer, node, decimals) {
    const number = writer.typed(node, "number");
    return made(helper("fixed", number.code, wholeWithin(writer, decimals, MOST_DECIMALS)), number, "string");
  },
  power(writer, ...nodes) {
    const [base, exponent] = nodes.map((node) => writer.typed(node, "number")) as [Value, Value];
    return made(applied("power", base, exponent.code, pathCode(exponent.place)), base, "number");
  },
  sqrt(writer, node) {
    const number = writer.typed(node, "number");
    return made(call("Math.sqrt", [applied("notNegative", number)]), number, "number");
  },
} satisfies Record<string, FunctionWriter>;
