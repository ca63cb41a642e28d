import { unsupported } from "../lower/unsupported.ts";
import type { TypeName } from "../syntax/tree.ts";
import type { Call } from "./call.ts";
import type { Defined } from "./scope.ts";
import { isNumber, kindOf, typeNamed } from "./types.ts";
import type { Value } from "./values.ts";

const SORTS = new Map<string, Value["is"]>([
  ["JsPath", "path"],
  ["Reads", "reads"],
  ["Function", "function"],
  ["Option", "option"],
  ["JsResult", "result"],
  ["JsLookupResult", "option"],
]);

/** How well a value fits a declared type: 2 for sure, 1 if the type is a parameter or unknown, 0 not at all. */
export function fitOf(value: Value | undefined, declared: TypeName | undefined): number {
  const type = typeNamed(declared);
  const sort = declared && SORTS.get(declared.name);
  if (!value || value.is === "free" || value.is === "choice" || value.is === "nothing") return 1;
  if (sort) return value.is === sort ? 2 : 0;
  if (value.is === "data" && value.type.name === "record")
    return value.type.label === declared?.name ? 2 : type ? 0 : 1;
  if (!type) return 1;
  if (value.is === "list") return type.name === "seq" || type.name === "map" ? 2 : 0;
  if (value.is !== "data") return 0;
  if (value.type.name !== type.name) return isNumber(type) && isNumber(value.type) ? 1 : 0;
  return kindOf(type) === kindOf(value.type) ? 2 : type.name === "json" && !type.kind ? 1 : 0;
}

/** The only one of the best. */
export function bestOf<Option>(
  options: readonly Option[],
  scoreOf: (option: Option) => number,
): Option | undefined {
  const scores = options.map(scoreOf);
  const best = Math.max(...scores);
  return best > 0 && scores.indexOf(best) === scores.lastIndexOf(best)
    ? options[scores.indexOf(best)]
    : undefined;
}

/** Of several definitions of one name, the one that takes the arguments of the call. */
export function overloadFor(all: readonly Defined[], { t, lists }: Call): Defined {
  if (all.length === 1) return all[0]!;
  const [args = []] = lists;
  const takes = ({
    definition: {
      params: [first = []],
    },
  }: Defined): boolean =>
    args.length >= first.filter(({ fallback, repeated }) => !fallback && !repeated).length &&
    (args.length <= first.length || first.some(({ repeated }) => repeated));
  const fitting = all.filter(takes);
  if (fitting.length === 1) return fitting[0]!;
  const values = args.map((arg) => t.trial(arg.value));
  // One that needs no default goes before one that does.
  const scoreOf = ({
    definition: {
      params: [first = []],
    },
  }: Defined): number =>
    values.reduce(
      (score, value, i) => {
        const param = first.find(({ name }) => name === args[i]!.name) ?? first[i] ?? first.at(-1);
        return score * fitOf(value, param?.type);
      },
      first.length === args.length ? 1.5 : 1,
    );
  return (
    bestOf(fitting, scoreOf) ??
    unsupported(`${all[0]!.definition.name} is overloaded, and its arguments do not tell how`)
  );
}
