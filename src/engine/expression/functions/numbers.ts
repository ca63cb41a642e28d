import { Decimal } from "../../../json/values/decimal.ts";
import { unmet } from "../../issues/failure.ts";
import { computed, decimalOf } from "../arithmetic.ts";
import { defineFunction, NUMBER, wholeNumber, type ExpressionFunction } from "./definition.ts";

function rounding(mode: 2 | 3): ExpressionFunction<[["number"]]>["run"] {
  return ([number], site) => computed(decimalOf(number, site).toDecimalPlaces(0, mode), number, site);
}

export const NUMBER_FUNCTIONS = {
  abs: defineFunction({
    usage: "abs(number)",
    help: "Without its sign",
    example: "abs(-2.5)",
    takes: [NUMBER],
    run: ([number], site) => computed(decimalOf(number, site).abs(), number, site),
  }),
  round: defineFunction({
    usage: "round(number, decimals?)",
    help: "To the nearest, halves away from zero; 0 to 100 decimals",
    example: "round(2.345, 2)",
    takes: [NUMBER, NUMBER],
    least: 1,
    run: ([number, decimals], site) => {
      const places = decimals ? wholeNumber(decimals, site) : 0;
      if (places < 0 || places > 100)
        throw unmet(site.id, decimals, "error.number.range", "must be from 0 to 100");
      return computed(decimalOf(number, site).toDecimalPlaces(places, Decimal.ROUND_HALF_UP), number, site);
    },
  }),
  floor: defineFunction({
    usage: "floor(number)",
    help: "Rounded down",
    example: "floor(-2.5)",
    takes: [NUMBER],
    run: rounding(Decimal.ROUND_FLOOR),
  }),
  ceil: defineFunction({
    usage: "ceil(number)",
    help: "Rounded up",
    example: "ceil(2.1)",
    takes: [NUMBER],
    run: rounding(Decimal.ROUND_CEIL),
  }),
};
