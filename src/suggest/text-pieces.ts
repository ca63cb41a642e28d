import type { Column, Scene, Values } from "./scene.ts";
import { sourceColumns } from "./sources.ts";
import { isOfKind, isScalars, textOf } from "./values.ts";

// The pieces that a wanted text may be made of: values at hand, cut, recased or formatted.

export const SEPARATOR = /[^\p{L}\p{N}]+/gu;
export const LONGEST_TEXT = 400;

const CASINGS: readonly (readonly [string, number])[] = [
  ["upper($a)", 0.7],
  ["lower($a)", 0.7],
  ["upper(slice($a, 0, 1)) + lower(slice($a, 1))", 1.4],
  ["upper(slice($a, 0, 1)) + slice($a, 1)", 1.5],
];

/** The wanted texts, and the cases that want one. */
export class Goal {
  readonly cases: readonly number[];
  readonly texts: readonly string[];
  private readonly folded: readonly string[];

  constructor(wanted: Values) {
    this.cases = wanted.flatMap((value, i) => (textOf(value) === undefined ? [] : i));
    this.texts = this.cases.map((i) => textOf(wanted[i])!);
    this.folded = this.texts.map((text) => text.toLowerCase());
  }

  /** The column's text in each of those cases, if it has one in all. */
  textsOf({ values }: Column): string[] | undefined {
    const texts = this.cases.map((i) => textOf(values[i]));
    return texts.includes(undefined) ? undefined : (texts as string[]);
  }

  /** Whether every wanted text has its piece in it, in any letter case. */
  holds(pieces: readonly (string | undefined)[]): boolean {
    return (
      pieces.some((piece) => piece) &&
      pieces.every((piece, i) => piece !== undefined && this.folded[i]!.includes(piece.toLowerCase()))
    );
  }
}

/** A way to cut a text: as a template, its cost, and the same in JavaScript, which spares most runs of the engine. */
type Cut = readonly [
  template: string,
  cost: number,
  cut: (text: string) => string | undefined,
  ...operands: (string | number)[],
];

function* separatorCuts(sample: string, wanted: string): Generator<Cut> {
  const runs: string[] = sample.match(SEPARATOR) ?? [];
  for (const separator of [...new Set([...runs, ...runs.join("")])].slice(0, 8)) {
    // A run of marks is likelier as a whole than one mark of it.
    const odd = runs.includes(separator) ? 0 : 0.2;
    const rest = (text: string): string | undefined =>
      text.includes(separator) ? text.slice(text.indexOf(separator) + separator.length) : undefined;
    for (let i = 0; i < Math.min(sample.split(separator).length, 6); i++)
      yield [
        `split($a, $b)[${i}]`,
        1.5 + odd + (i > 0 ? 0.15 : 0),
        (text) => text.split(separator)[i],
        separator,
      ];
    yield ["split($a, $b)[-1]", 1.6 + odd, (text) => text.split(separator).at(-1), separator];
    yield ["slice($a, indexOf($a, $b) + $c)", 1.9 + odd, rest, separator, separator.length];
    yield [
      "join(slice(split($a, $b), 0, -1), $b)",
      2.1 + odd,
      (text) => text.split(separator).slice(0, -1).join(separator),
      separator,
    ];
    for (const other of new Set(["", ...(wanted.match(SEPARATOR) ?? []).slice(0, 4)]))
      if (other !== separator)
        yield [
          "replace($a, $b, $c)",
          1.8 + odd,
          (text) => text.replaceAll(separator, other),
          separator,
          other,
        ];
  }
}

/** Cuts at the places where the longest shared stretches of the first case start and end. */
function* positionCuts(sample: string, wanted: string): Generator<Cut> {
  const [text, goal] = [sample.toLowerCase(), wanted.toLowerCase()];
  for (let start = 0, reached = 0; start < text.length; start++) {
    let end = Math.max(start, reached);
    while (end < text.length && goal.includes(text.slice(start, end + 1))) end++;
    if (end - start < 2 || end === reached) continue;
    reached = end;
    const back = end - sample.length;
    const dropsSuffix = /^\W/.test(sample.slice(end)) || /\d\D/.test(sample.slice(end - 1, end + 1));
    if (start === 0) yield ["slice($a, 0, $b)", 2.4, (each) => each.slice(0, end), end];
    if (start === 0 && back < 0)
      yield ["slice($a, 0, $b)", dropsSuffix ? 2.3 : 2.9, (each) => each.slice(0, back), back];
    if (back === 0)
      yield ["slice($a, $b)", start <= end - start ? 2.2 : 2.7, (each) => each.slice(start), start];
    if (back === 0) yield ["slice($a, $b)", 2.5, (each) => each.slice(start - end), start - end];
    if (start > 0 && back < 0) yield ["slice($a, $b, $c)", 3.4, (each) => each.slice(start, end), start, end];
    if (start > 0 && back < 0)
      yield ["slice($a, $b, $c)", 3.5, (each) => each.slice(start, back), start, back];
  }
}

function* cutsOf(sample: string, wanted: string): Generator<Cut> {
  yield ["trim($a)", 0.7, (text) => text.trim()];
  yield ["slice($a, 0, 1)", 1.3, (text) => text.slice(0, 1)];
  yield* separatorCuts(sample, wanted);
  yield* positionCuts(sample, wanted);
  yield [String.raw`matchAll($a, '\d+(?:\.\d+)?')[0]`, 1.9, (text) => /\d+(?:\.\d+)?/.exec(text)?.[0]];
  yield [String.raw`join(matchAll($a, '\d'), '')`, 2, (text) => text.replace(/\D/g, "")];
  yield [String.raw`join(matchAll($a, '(?<!\S)\S'), '')`, 2.6, (text) => text.match(/(?<!\S)\S/g)?.join("")];
  yield [String.raw`join(matchAll($a, '\S+'), ' ')`, 2.2, (text) => text.match(/\S+/g)?.join(" ")];
  for (const glue of "-_")
    yield [
      String.raw`join(matchAll($a, '[\p{L}\d]+'), $b)`,
      2.3,
      (text) => text.match(/[\p{L}\d]+/gu)?.join(glue),
      glue,
    ];
}

/** The cuts of a text that occur in the wanted texts, and second cuts of those that only share a word with them. */
function cutPieces(
  scene: Scene,
  source: Column,
  texts: readonly string[],
  goal: Goal,
  mayCutAgain: boolean,
): Column[] {
  const pieces: Column[] = [];
  const sharesWord = (text: string): boolean =>
    text
      .toLowerCase()
      .match(/[\p{L}\d]{2,}/gu)
      ?.some((word) => goal.texts[0]!.toLowerCase().includes(word)) ?? false;
  for (const [template, cost, cut, ...operands] of cutsOf(texts[0]!, goal.texts[0]!)) {
    scene.effort.spend(1);
    const results = texts.map(cut);
    if (results.every((result, i) => result === texts[i]) || results.includes(undefined)) continue;
    if (goal.holds(results)) pieces.push(scene.derive(source, cost, template, ...operands));
    else if (mayCutAgain && /^(?:split|trim)/.test(template) && sharesWord(results[0]!))
      pieces.push(
        ...cutPieces(
          scene,
          scene.derive(source, cost, template, ...operands),
          results as string[],
          goal,
          false,
        ),
      );
  }
  return pieces;
}

/** A number as it is written in the wanted text: with fixed decimals, in another unit, or with zeros before it. */
function numberPieces(scene: Scene, source: Column, number: number, goal: Goal): Column[] {
  return [...new Set(goal.texts[0]!.match(/\d+(?:\.\d+)?/g))].flatMap((digits) => {
    const decimals = digits.split(".")[1]?.length ?? 0;
    const isNear = (value: number): boolean => Math.abs(value - Number(digits)) <= 0.501 * 10 ** -decimals;
    const pieces =
      /^0\d/.test(digits) && isNear(number)
        ? [scene.derive(source, 1, "padStart($a, $b, '0')", digits.length)]
        : [];
    if (!isOfKind(source.values, "number")) return pieces;
    // Two decimals are mostly a price, which keeps them even where the example's number has them anyway.
    if (isNear(number) && (decimals > 0 || !Number.isInteger(number)))
      pieces.push(scene.derive(source, decimals === 2 ? -0.05 : 0.8, "fixed($a, $b)", decimals));
    for (const [scale, factor] of [
      ["$a / 100", 0.01],
      ["$a / 1000", 0.001],
      ["$a * 100", 100],
    ] as const)
      if (number > 0 && Number(digits) > 0 && isNear(number * factor))
        pieces.push(
          scene.derive(source, 1.6, `fixed(${scale}, $b)`, decimals),
          scene.derive(source, decimals === 2 ? 1.7 : 1.5, scale),
        );
    return pieces;
  });
}

/**
 * Every column whose text occurs in the wanted one in each case.
 * @param more other columns than those that are read, such as totals. They are not cut
 */
export function piecesOf(scene: Scene, goal: Goal, more: readonly Column[]): Column[] {
  const pieces: Column[] = [];
  const sources = scene.once(sourceColumns).filter(({ values }) => isScalars(values));
  [...sources, ...more].forEach((source, i) => {
    const texts = goal.textsOf(source);
    if (!texts || texts.some((text) => text.length > LONGEST_TEXT)) return;
    if (goal.holds(texts)) pieces.push(source);
    if (scene.effort.isSpent) return;
    if (/^-?[\d.]+$/.test(texts[0]!))
      pieces.push(...numberPieces(scene, source, Math.abs(Number(texts[0])), goal));
    if (i < sources.length && source.cost < 3.4 && isOfKind(source.values, "string"))
      pieces.push(...cutPieces(scene, source, texts, goal, true));
  });
  const occurs = (piece: Column): boolean =>
    goal.textsOf(piece)?.every((text, i) => goal.texts[i]!.includes(text)) ?? false;
  return pieces
    .flatMap((piece) =>
      occurs(piece) || !isOfKind(piece.values, "string")
        ? [piece]
        : CASINGS.map(([template, cost]) => scene.derive(piece, cost, template)),
    )
    .filter(occurs);
}
