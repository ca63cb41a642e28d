import { withWords } from "./names.ts";
import type { Column, Scene, Values } from "./scene.ts";
import { sourceColumns } from "./sources.ts";
import { build } from "./syntax.ts";
import { compoundTotals, positionColumns, runningTotals, totalColumns } from "./totals.ts";
import { filled, fits, isOfKind, numbersOf, textOf } from "./values.ts";

// Finds the arithmetic that gives a number.

/** The numbers that arithmetic may start from. */
function operandColumns(scene: Scene): Column[] {
  const sources = scene.once(sourceColumns);
  const texts = sources.filter(
    ({ values }) =>
      isOfKind(values, "string") &&
      filled(values).every((value) => /^\s*[-+]?[\d.]+\s*$/.test(textOf(value)!)),
  );
  const withGaps = sources.filter(
    ({ values }) => isOfKind(values, "number") && filled(values).length < values.length,
  );
  return [
    ...sources,
    ...texts.map((text) => scene.derive(text, 0.7, "number($a)")),
    ...withGaps.map((number) => scene.derive(number, 0.7, "$a ?? 0")),
    ...scene.once(totalColumns),
    ...scene.once(positionColumns),
  ]
    .filter(({ values }) => isOfKind(values, "number"))
    .sort((a, b) => a.cost - b.cost);
}

/** A template, its cost, and the same on doubles, by which candidates are found without the engine. */
type Form = readonly [template: string, cost: number, compute: (a: number, b: number, c: number) => number];

/** By the number of operands, from 1. */
const FORMS: readonly (readonly Form[])[] = [
  [
    ["$a", 0, (a) => a],
    ["abs($a)", 2, Math.abs],
    ["-$a", 2.1, (a) => -a],
    ["$a * 9 / 5 + 32", 2.5, (a) => (a * 9) / 5 + 32],
    ["$a - 273.15", 2.5, (a) => a - 273.15],
    ["($a - 32) * 5 / 9", 2.5, (a) => ((a - 32) * 5) / 9],
  ],
  [
    ["$a * $b", 1, (a, b) => a * b],
    ["$a + $b", 1.2, (a, b) => a + b],
    ["$a - $b", 1.2, (a, b) => a - b],
    ["$a / $b", 1.5, (a, b) => a / b],
    ["$a * (1 + $b)", 2.5, (a, b) => a * (1 + b)],
    ["$a * (1 - $b)", 2.5, (a, b) => a * (1 - b)],
    ["$a * (1 + $b / 100)", 3, (a, b) => a * (1 + b / 100)],
    ["$a * (1 - $b / 100)", 3, (a, b) => a * (1 - b / 100)],
    ["($a - $b) / $b", 3.5, (a, b) => (a - b) / b],
    ["$a / ($a + $b)", 3.5, (a, b) => a / (a + b)],
    ["max($a, $b)", 3.5, (a, b) => Math.max(a, b)],
    ["min($a, $b)", 3.5, (a, b) => Math.min(a, b)],
  ],
  [
    ["$a + $b + $c", 2.5, (a, b, c) => a + b + c],
    ["$a + $b - $c", 3, (a, b, c) => a + b - c],
    ["$a - $b - $c", 3, (a, b, c) => a - b - c],
    ["$a * $b * $c", 2.5, (a, b, c) => a * b * c],
    ["$a * $b + $c", 2.8, (a, b, c) => a * b + c],
    ["$a * $b - $c", 2.8, (a, b, c) => a * b - c],
    ["$a * $b * (1 - $c)", 3.2, (a, b, c) => a * b * (1 - c)],
    ["$a * $b * (1 + $c)", 3.2, (a, b, c) => a * b * (1 + c)],
    ["$a * $b * (1 - $c / 100)", 3.4, (a, b, c) => a * b * (1 - c / 100)],
    ["($a - $b) * $c", 3.2, (a, b, c) => (a - b) * c],
    ["($a + $b) * $c", 3.2, (a, b, c) => (a + b) * c],
  ],
];

/** Every choice of `size` different operands, in every order. */
function arrangements(operands: readonly Column[], size: number): Column[][] {
  if (size === 0) return [[]];
  return arrangements(operands, size - 1).flatMap((chosen) =>
    operands.filter((next) => !chosen.includes(next)).map((next) => [...chosen, next]),
  );
}

const digitsOf = (number: number): number => String(Math.abs(number)).replace(/^[0.]+|\.|0+$/g, "").length;

/** Factors that convert between units, with which a single example is enough. */
const UNITS = [100, 1000, 60, 2, 10, 1e6, 3600, 24, 86400, 1024, 1024 ** 2, 60_000, 12];

/** A template in which `#` is the formula, and its cost. */
type Finish = readonly [template: string, cost: number];

/** The wanted numbers, in the cases that have one. */
class Target {
  private readonly decimals: number;
  private readonly lastPlace: number;
  /** A rounded match says less, the fewer digits the wanted numbers have. */
  private readonly doubt: number;

  constructor(private readonly wanted: readonly number[]) {
    this.decimals = Math.max(...wanted.map((number) => String(number).split(".")[1]?.length ?? 0));
    this.lastPlace = 10 ** -this.decimals;
    const digits = wanted.reduce((sum, number) => sum + digitsOf(number), 0);
    this.doubt = Math.max(0, 4 - digits) * 1.2;
  }

  private isWithin(numbers: readonly number[], factor: number, slack = 0): boolean {
    return this.wanted.every(
      (wanted, i) => Math.abs(numbers[i]! * factor - wanted) <= slack + 1e-9 * Math.max(1, Math.abs(wanted)),
    );
  }

  /** Whether rounding could give the wanted numbers. */
  private isNear(numbers: readonly number[], factor: number): boolean {
    return this.isWithin(numbers, factor, this.lastPlace);
  }

  private scaled(numbers: readonly number[], factor: number, template: string, cost: number): Finish[] {
    if (!this.isNear(numbers, factor)) return [];
    if (this.isWithin(numbers, factor)) return [[template, cost]];
    const price = cost + 1.2 + this.doubt;
    const rounded = [...new Set([this.decimals, Math.max(2, this.decimals)])].map((places): Finish => [
      places === 0 ? `round(${template})` : `round(${template}, ${places})`,
      price,
    ]);
    return this.decimals > 0
      ? rounded
      : [...rounded, [`floor(${template})`, price + 0.4], [`ceil(${template})`, price + 0.4]];
  }

  /** What may be done to a formula's numbers last, to give the wanted ones. */
  finishes(numbers: readonly number[], isSimple: boolean): Finish[] {
    const found = this.scaled(numbers, 1, "#", 0);
    for (const unit of isSimple ? UNITS : UNITS.slice(0, 4)) {
      if (!this.isNear(numbers, 1 / unit) && !this.isNear(numbers, unit)) continue;
      const cost = unit === 100 || unit === 1000 ? 1.3 : 2.3;
      found.push(
        ...this.scaled(numbers, 1 / unit, `(#) / ${unit}`, cost),
        ...this.scaled(numbers, unit, `(#) * ${unit}`, cost),
      );
    }
    if (!isSimple) return found;
    const largest = numbers.reduce(
      (best, number, i) => (Math.abs(number) > Math.abs(numbers[best]!) ? i : best),
      0,
    );
    if (numbers[largest] === 0) return found;
    // Any number is some other plus a constant, so a constant of the example's own needs a second example.
    const points = Math.min(new Set(numbers).size, new Set(this.wanted).size);
    const isConfirmed = points > 1;
    const price = (number: number): number =>
      isConfirmed ? (points > 2 ? 3 : 3.8) + 0.4 * digitsOf(number) : 3.5 + 2 * digitsOf(number);
    const offset = Number((this.wanted[largest]! - numbers[largest]!).toPrecision(10));
    if (
      offset !== 0 &&
      this.isWithin(
        numbers.map((number) => number + offset),
        1,
      )
    )
      found.push([`# ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`, price(offset)]);
    for (let digits = 1; digits <= (isConfirmed ? 6 : 3); digits++) {
      const factor = Number((this.wanted[largest]! / numbers[largest]!).toPrecision(digits));
      if (factor !== 1 && factor !== 0 && (isConfirmed || this.isWithin(numbers, factor)))
        found.push(...this.scaled(numbers, factor, `(#) * ${factor}`, price(factor)));
    }
    return found;
  }
}

/** A value divided by the total of its like. */
function isShare(template: string, [part, whole]: readonly Column[]): boolean {
  return template === "$a / $b" && String(whole!.name.own) === String([...part!.name.own, "sum"]);
}

const MOST_CHECKED = 12;

export function findNumbers(scene: Scene, wanted: Values): Column[] {
  const cases = wanted.flatMap((value, i) => (value?.kind === "number" ? i : []));
  const inCases = (values: Values): number[] => numbersOf(cases.map((i) => values[i]));
  if (!inCases(wanted).every(Number.isFinite)) return [];
  const target = new Target(inCases(wanted));
  const found: Column[] = [];
  const search = (all: readonly Column[], size: number): void => {
    const numbers = new Map(all.map((column) => [column, inCases(column.values)]));
    const operands = all.filter((column) => numbers.get(column)!.every(Number.isFinite));
    const candidates = arrangements(operands, size).flatMap((columns) => {
      const [a, b = a, c = a] = columns.map((column) => numbers.get(column)!) as [
        number[],
        number[]?,
        number[]?,
      ];
      scene.effort.spend(size);
      // Without a negative number, nothing shows that the sign is to go.
      const forms = FORMS[size - 1]!.filter(([template]) => template !== "abs($a)" || a.some((x) => x < 0));
      return forms.flatMap(([template, cost, compute]) =>
        target
          .finishes(
            a.map((x, i) => compute(x, b[i]!, c[i]!)),
            template === "$a",
          )
          .map(([finish, price]) => ({
            template: finish.replace("#", () => template),
            columns,
            cost: columns.reduce(
              (sum, column) => sum + column.cost,
              cost + price - (isShare(template, columns) ? 1.5 : 0),
            ),
          })),
      );
    });
    for (const { template, columns, cost } of candidates
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MOST_CHECKED)) {
      const name = withWords(columns[0]!.name, ...columns.slice(1).flatMap((column) => column.name.own));
      const column = scene.column(
        build(template, ...columns.map(({ expression }) => expression)),
        cost,
        name,
      );
      if (fits(column, wanted)) found.push(column);
    }
  };
  /** Whether something was found that the next, longer formulas could not beat. */
  const isSettled = (most: number): boolean => scene.effort.isSpent || found.some(({ cost }) => cost < most);
  const operands = scene.once(operandColumns);
  search(operands, 1);
  if (!isSettled(2.8)) search(operands.slice(0, 20), 2);
  if (!isSettled(2.8)) search([...scene.once(compoundTotals), ...scene.once(runningTotals)], 1);
  if (!isSettled(5.5)) search(operands.slice(0, 7), 3);
  if (!isSettled(5.5))
    search(
      [
        ...scene
          .once(compoundTotals)
          .filter(({ cost }) => cost < 4)
          .slice(0, 6),
        ...operands.slice(0, 8),
      ],
      2,
    );
  return found;
}
