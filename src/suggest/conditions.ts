import { likeness, withWords, wordsOf, type Name } from "./names.ts";
import { itemsOf, type Column, type Scene } from "./scene.ts";
import { itemColumns, ownColumns, sourceColumns } from "./sources.ts";
import { build, constant, overItems, pathFrom } from "./syntax.ts";
import {
  distinctValues,
  filled,
  isGap,
  isIsoDates,
  isOfKind,
  isScalars,
  numbersOf,
  textOf,
  truthsOf,
} from "./values.ts";

// Finds the condition that holds in just some cases: for filters, flags and choices.

/** For each case, whether the condition must hold. Nothing where either will do. */
export type Verdicts = readonly (boolean | undefined)[];

const MOST_VALUES = 12;

/** Fields that filters are mostly about. */
function isStatus({ name }: Column): boolean {
  return name.own.some((word) =>
    /^(?:status|state|result|type|kind|role|level|severity|category|active|enabled)$/.test(word),
  );
}

/** `$a`, with a stand-in if the column is ever missing or null. */
function guarded({ values }: Column, standIn: string): string {
  return values.some(isGap) ? `($a ?? ${standIn})` : "$a";
}

/** Conditions that name no threshold: on flags, on what is there, and on equal values. */
export function plainConditions(scene: Scene): Column[] {
  const own = new Set(scene.once(ownColumns));
  return scene.once(sourceColumns).flatMap((column) => {
    const { values } = column;
    if (column.cost > (own.has(column) ? 3 : 5) || scene.effort.isSpent || values.every(isGap)) return [];
    const conditions: Column[] = [];
    if (values.some(isGap)) {
      const subject = values.includes(undefined) ? "($a ?? null)" : "$a";
      const hasNull = values.some((value) => value?.kind === "null");
      conditions.push(
        scene.derive(column, 1.2, hasNull ? `${subject} != null` : "exists($a)"),
        scene.derive(column, 1.5, hasNull ? `${subject} == null` : "not exists($a)"),
      );
    }
    if (isOfKind(values, "array"))
      return own.has(column)
        ? [...conditions, ...listConditions(scene, column)]
        : [...conditions, ...emptiness(scene, column)];
    if (isOfKind(values, "boolean"))
      return [
        ...conditions,
        scene.derive(column, 0.3, guarded(column, "false")),
        scene.derive(column, 0.6, `not ${guarded(column, "false")}`),
      ];
    const distinct = isScalars(values) ? distinctValues(filled(values)) : [];
    // Testing for a value that only one item has is closer to remembering it.
    const cost =
      distinct.length === filled(values).length
        ? isStatus(column)
          ? 2.2
          : 3.5
        : isStatus(column)
          ? 1.4
          : 1.8;
    for (const value of own.has(column) || distinct.length > 1 ? distinct.slice(0, MOST_VALUES) : []) {
      const price =
        textOf(value) === "" ? 1 : textOf(value) === "0" ? 2 : cost + (value.kind === "number" ? 1.5 : 0);
      const name = withWords(column.name, ...wordsOf(textOf(value)!.slice(0, 30)));
      conditions.push(
        { ...scene.derive(column, price, "$a == $b", constant(value)), name },
        scene.derive(column, price + 0.3, "$a != $b", constant(value)),
      );
    }
    return conditions;
  });
}

function emptiness(scene: Scene, list: Column): Column[] {
  const length = `length(${guarded(list, "[]")})`;
  return [scene.derive(list, 1.5, `${length} > 0`), scene.derive(list, 1.8, `${length} == 0`)];
}

function listConditions(scene: Scene, list: Column): Column[] {
  const level = scene.level + 1;
  const fields = itemColumns(scene, list).filter(({ values, cost }) => cost < 1.5 && isScalars(values));
  return [
    ...emptiness(scene, list),
    ...fields.flatMap((field) => {
      const values = distinctValues(filled(field.values));
      const isUnique = values.length === field.values.length;
      return (values.length > MOST_VALUES || (isUnique && values.length > 3) ? [] : values).flatMap(
        (value) => {
          const test =
            value.kind === "boolean"
              ? build(value.value ? "$a" : "not $a", field.expression)
              : build("$a == $b", field.expression, constant(value));
          const cost =
            list.cost +
            (value.kind === "number" ? 4.5 : 2.4) +
            (isUnique ? 2 : 0) -
            (isStatus(field) ? 0.4 : 0);
          const name = withWords(field.name, ...wordsOf(textOf(value)!));
          const some =
            pathFrom(field.expression, level)?.length === 0
              ? build("contains($a, $b)", list.expression, constant(value))
              : overItems("any", list.expression, level, test);
          return [
            scene.column(some, cost, name),
            scene.column(overItems("all", list.expression, level, test), cost + 0.5, withWords(name, "all")),
          ];
        },
      );
    }),
  ];
}

/** The number with the fewest digits from `least` to `most`. */
function roundest(least: number, most: number): number {
  if (least <= 0 && most >= 0) return 0;
  for (let power = 15; power > -10; power--) {
    for (const step of [10 ** power, 10 ** power / 2]) {
      const candidate = Number((Math.floor(most / step) * step).toPrecision(12));
      if (candidate >= least) return candidate;
    }
  }
  return most;
}

/** Comparisons that hold in all the cases that must pass, and in none of those beyond them. */
function thresholds(scene: Scene, verdicts: Verdicts): Column[] {
  const own = scene.once(ownColumns).filter(({ cost }) => cost < 2);
  const lengths = own
    .filter(({ values }) => isOfKind(values, "array"))
    .map((list) => scene.derive(list, 1, "length($a)"));
  return [...own, ...lengths].flatMap((column) => {
    if (isIsoDates(column.values)) return dateThresholds(scene, column, verdicts);
    const isId = column.name.own.some((word) => /^(?:id|no|nr)$/.test(word));
    return (isOfKind(column.values, "number") ? [1, -1] : []).flatMap((sign) => {
      const numbers = numbersOf(column.values).map((number) => sign * number);
      const least = Math.min(...numbers.filter((_, i) => verdicts[i]));
      const below = Math.max(...numbers.filter((number, i) => verdicts[i] === false && number < least));
      if (!Number.isFinite(least - below)) return [];
      const bound = roundest(below, least);
      const operator = (sign > 0 ? ">" : "<") + (bound === below || (bound === 0 && least !== 0) ? "" : "=");
      return scene.derive(
        column,
        (bound === 0 ? 1.6 : 3) + (isId ? 1.5 : 0),
        `${guarded(column, "0")} ${operator} $b`,
        sign * bound + 0,
      );
    });
  });
}

function dateThresholds(scene: Scene, column: Column, verdicts: Verdicts): Column[] {
  const sorted = (holds: boolean): string[] =>
    column.values.flatMap((value, i) => (verdicts[i] === holds ? (textOf(value) ?? []) : [])).sort();
  const [yes, no] = [sorted(true), sorted(false)];
  const between = (before: string | undefined, after: string | undefined): string[] =>
    before && after
      ? [`${after.slice(0, 4)}-01-01`, `${after.slice(0, 7)}-01`, after.slice(0, 10)]
          .filter((start) => start > before)
          .slice(0, 1)
      : [];
  return [
    ...between(no.at(-1), yes[0]).map((start) => scene.derive(column, 3.2, "$a >= $b", start)),
    ...between(yes.at(-1), no[0]).map((start) => scene.derive(column, 3.2, "$a < $b", start)),
  ];
}

/** One column against another: `stock < least`, `owner == $root.user`, `contains($root.wanted, id)`. */
function comparisons(scene: Scene): Column[] {
  const near = (columns: readonly Column[]): Column[] =>
    columns.filter(({ cost }) => cost < 2.2).slice(0, 25);
  return near(scene.once(ownColumns)).flatMap((a) =>
    near(scene.once(sourceColumns)).flatMap((b) => {
      const compare = (cost: number, ...tests: string[]): Column[] =>
        tests.map((test, i) =>
          scene.derive(a, b.cost + cost + 0.1 * i - likeness(a.name, b.name), test, b.expression),
        );
      if (a === b || scene.effort.isSpent || !isOfKind(a.values, "string", "number")) return [];
      if (
        [a, b].every(({ values }) => isOfKind(values, "number")) ||
        [a, b].every(({ values }) => isIsoDates(values))
      )
        return compare(1.2, "$a < $b", "$a > $b", "$a >= $b", "$a <= $b", "$a == $b");
      const shares = (texts: (i: number) => (string | undefined)[]): boolean =>
        a.values.slice(0, 50).some((value, i) => !isGap(value) && texts(i).includes(textOf(value)));
      if (shares((i) => [textOf(b.values[i])])) return compare(0, "$a == $b", "$a != $b");
      return shares((i) => itemsOf(b.values[i]).slice(0, 500).map(textOf))
        ? compare(0, "contains($b, $a)", "not contains($b, $a)")
        : [];
    }),
  );
}

/** Pieces that all the chosen texts share, or all the others: a start, an end, a word. */
function textConditions(scene: Scene, verdicts: Verdicts): Column[] {
  const columns = scene.once(ownColumns).filter(({ values, cost }) => cost < 2 && isOfKind(values, "string"));
  return columns.flatMap((column) =>
    [true, false].flatMap((holds) => {
      const texts = column.values.flatMap((value, i) => (verdicts[i] === holds ? (textOf(value) ?? "") : []));
      const first = texts[0]?.slice(0, 200) ?? "";
      const pieces: [string, string | undefined][] = [
        ["startsWith", /^[^\p{L}\d]?[\p{L}\d]+[^\p{L}\d]/u.exec(first)?.[0]],
        ["startsWith", /^[^\p{L}\d]/u.exec(first)?.[0]],
        ["endsWith", /@.*$/.exec(first)?.[0]],
        ["endsWith", /[^\p{L}\d][\p{L}\d]+$/u.exec(first)?.[0]],
        ...(first.match(/\p{L}{3,}/gu) ?? []).slice(0, 6).map((word): [string, string] => ["contains", word]),
      ];
      return pieces.flatMap(([test, piece], i) =>
        piece && texts.every((text) => text.includes(piece))
          ? scene.derive(
              column,
              (texts.length > 1 ? 2.6 : 4.2) + 0.1 * i + (holds ? 0 : 0.4),
              `${holds ? "" : "not "}${test}($a, $b)`,
              piece,
            )
          : [],
      );
    }),
  );
}

/** The conditions that give the verdicts, the likeliest first: one test, or two with `and` or `or`. */
export function findConditions(scene: Scene, verdicts: Verdicts, name?: Name): Column[] {
  const simple = [
    ...scene.once(plainConditions),
    ...thresholds(scene, verdicts),
    ...scene.once(comparisons),
    ...textConditions(scene, verdicts),
  ]
    .map((column) => ({
      ...column,
      truths: truthsOf(column.values),
      cost: column.cost - (name ? 1.5 * likeness(name, column.name) : 0),
    }))
    .filter(({ truths }) => !truths.includes(undefined))
    .sort((a, b) => a.cost - b.cost);
  const agrees = (truths: Verdicts, side: boolean): boolean =>
    verdicts.every((verdict, i) => verdict !== side || truths[i] === side);
  const exact = simple.filter(({ truths }) => agrees(truths, true) && agrees(truths, false));
  const pairs = [true, false].flatMap((side) => {
    const partial = simple
      .filter(({ truths }) => agrees(truths, side) && !agrees(truths, !side))
      .slice(0, 30);
    return partial.flatMap((a, first) =>
      partial.slice(first + 1).flatMap((b) => {
        const cost =
          Math.max(a.cost, b.cost) +
          1.5 +
          Math.max(0, Math.min(a.cost, b.cost) - (a.name.own[0] === b.name.own[0] ? 3 : 1.3)) +
          (side ? 0 : 0.5);
        const isExact = verdicts.every(
          (verdict, i) => verdict !== !side || a.truths[i] === verdict || b.truths[i] === verdict,
        );
        return isExact && cost < (exact[0]?.cost ?? Infinity) + 1
          ? { ...scene.derive(a, 0, side ? "$a and $b" : "$a or $b", b.expression), cost }
          : [];
      }),
    );
  });
  return [...exact, ...pairs].sort((a, b) => a.cost - b.cost).slice(0, 4);
}
