import { typesIn, type Model } from "../model.ts";

/** For a library that holds fractions as doubles. */
export function losesDigits({ declarations }: Model, library: string): string[] {
  const types = declarations.flatMap(({ shape }) => typesIn(shape));
  return types.some(({ kind }) => kind === "decimal" || kind === "any")
    ? [`${library} holds a number with a fraction or an exponent as a Double, which keeps about 16 digits.`]
    : [];
}
