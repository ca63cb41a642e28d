import { jsonString } from "../json/values/build.ts";
import { jsonEquals } from "../json/values/compare.ts";
import { isContainer, type Json } from "../json/values/value.ts";
import { findConditions } from "./conditions.ts";
import { findDates } from "./dates.ts";
import { likeness, type Name } from "./names.ts";
import { findNumbers } from "./numbers.ts";
import type { Column, Scene, Values } from "./scene.ts";
import { sourceColumns } from "./sources.ts";
import { build, constant } from "./syntax.ts";
import { findTexts } from "./texts.ts";
import { positionColumns, totalColumns } from "./totals.ts";
import {
  distinctValues,
  filled,
  fits,
  isGap,
  isOfKind,
  isScalars,
  present,
  soleValue,
  surprise,
  textOf,
  truthsOf,
} from "./values.ts";

// Finds the expressions that give a column of wanted values, other than by building objects and lists.

/** The wanted values where the source is missing or null, and where it is not. */
function byGaps({ values }: Column, wanted: Values): [inGaps: Values, elsewhere: Values] {
  return [
    wanted.map((value, i) => (isGap(values[i]) ? value : undefined)),
    wanted.map((value, i) => (isGap(values[i]) ? undefined : value)),
  ];
}

/** The values as they stand somewhere in reach, or with a default where they are missing or null. */
export function findCopies(scene: Scene, wanted: Values): Column[] {
  const sources = scene.once(sourceColumns);
  return sources.flatMap((source) => {
    if (fits(source, wanted)) return [source];
    const [inGaps, elsewhere] = byGaps(source, wanted);
    if (present(elsewhere).length === 0 || !fits(source, elsewhere)) return [];
    const fallback = soleValue(inGaps);
    const others = sources.filter((other) => filled(inGaps).length > 0 && fits(other, inGaps)).slice(0, 3);
    return [
      ...(fallback
        ? [scene.derive(source, fallback.kind === "null" ? 0.3 : 1.6, "$a ?? $b", constant(fallback))]
        : []),
      ...others.map((other) =>
        scene.derive(
          source,
          other.cost + (surprise(filled(inGaps)[0]!) > 4 ? -0.6 : 1.5) - likeness(source.name, other.name),
          "$a ?? $b",
          other.expression,
        ),
      ),
    ];
  });
}

/** Numbers that stand in a text, and its length. */
function findInTexts(scene: Scene, wanted: Values): Column[] {
  const texts = scene
    .once(sourceColumns)
    .filter(({ values, cost }) => cost < 3 && isOfKind(values, "string"));
  const withDigits = texts.filter(({ values }) => /\d/.test(textOf(filled(values)[0])!));
  const cuts =
    withDigits.length > 0
      ? findTexts(
          scene,
          wanted.map((value) => value && jsonString(textOf(value)!)),
          [],
        )
      : [];
  return [
    ...cuts
      .filter(
        ({ expression }) =>
          expression.type !== "template" &&
          !(expression.type === "call" && /^(?:text|fixed)$/.test(expression.name)),
      )
      .map((text) => scene.derive(text, 0.7, "number($a)")),
    // "$1,019.90" holds 1019.9 without its text.
    ...withDigits.flatMap((text) => [
      scene.derive(text, 2.4, String.raw`number(join(matchAll($a, '[-\d.]'), ''))`),
      scene.derive(text, 2.3, "number(replace($a, ',', '.'))"),
    ]),
    ...texts.slice(0, 10).map((text) => ({
      ...scene.derive(text, 4.5, "length($a)"),
      name: { own: ["length"], around: text.name.own },
    })),
  ].filter((column) => fits(column, wanted));
}

const YES_NO = [
  ["true", "false"],
  ["yes", "no"],
  ["y", "n"],
  ["1", "0"],
  ["on", "off"],
] as const;

function findFlags(scene: Scene, wanted: Values, name: Name): Column[] {
  const words = scene.once(sourceColumns).flatMap((source) => {
    const texts = filled(source.values).map((value) => textOf(value) ?? "");
    const [yes] =
      YES_NO.find(
        (pair: readonly string[]) =>
          texts.length > 0 && texts.every((text) => pair.includes(text.toLowerCase())),
      ) ?? [];
    if (!yes || isOfKind(source.values, "boolean")) return [];
    if (isOfKind(source.values, "number")) return scene.derive(source, 1.2, "$a == 1");
    return texts.every((text) => text === text.toLowerCase())
      ? scene.derive(source, 0.5, "$a == $b", yes)
      : scene.derive(source, 0.5, "lower($a) == $b", yes);
  });
  // Where all cases agree, any condition that always holds would do, so only a like name counts.
  const conditions = findConditions(scene, truthsOf(wanted), name).filter(
    (column) => !soleValue(wanted) || likeness(name, column.name) > 0.4,
  );
  return [...words, ...conditions];
}

/** One of a few constants, chosen by a condition or looked up by a code. */
function findChoices(scene: Scene, wanted: Values, name: Name): Column[] {
  const choices = distinctValues(wanted);
  if (choices.length < 2 || choices.some(isContainer)) return [];
  // Without a choice that repeats, most conditions and any table would only remember the example.
  const isRepeated = choices.length < present(wanted).length;
  const [yes, no] = choices as [Json, Json];
  const conditions =
    choices.length > 2
      ? []
      : [
          [yes, no],
          [no, yes],
        ].flatMap(([first, second]) =>
          findConditions(
            scene,
            wanted.map((value) => value && jsonEquals(value, first!)),
            name,
          )
            .filter((condition) => isRepeated || condition.cost < 1.6)
            .map((condition) =>
              scene.derive(
                condition,
                isRepeated ? 2.5 : isOfKind(wanted, "string") ? 4 : 8,
                "if $a then $b else $c",
                constant(first!),
                constant(second!),
              ),
            ),
        );
  const tables = (isRepeated ? scene.once(sourceColumns) : []).flatMap((source) => {
    if (!isScalars(source.values) || isOfKind(source.values, "boolean") || source.cost > 3) return [];
    const table = new Map(
      wanted.flatMap((value, i) =>
        value ? [[textOf(source.values[i]) ?? "", constant(value)] as const] : [],
      ),
    );
    return table.size > Math.min(8, choices.length)
      ? []
      : scene.derive(source, 1.5 + 1.2 * table.size, "$b[$a]", { type: "object", members: [...table] });
  });
  return [...conditions, ...tables];
}

function findComputed(scene: Scene, wanted: Values, name: Name): Column[] {
  if (isOfKind(wanted, "boolean")) return findFlags(scene, wanted, name);
  if (isOfKind(wanted, "number")) {
    const numbers = [...findNumbers(scene, wanted), ...findDates(scene, wanted)];
    return numbers.some(({ cost }) => cost < 3) ? numbers : [...numbers, ...findInTexts(scene, wanted)];
  }
  if (!isOfKind(wanted, "string")) return [];
  const numbers = /\d/.test(textOf(filled(wanted)[0])!)
    ? [...scene.once(totalColumns), ...scene.once(positionColumns)]
    : [];
  return [...findTexts(scene, wanted, numbers), ...findDates(scene, wanted)];
}

/** Computed values, with a constant where their source is missing or null. */
function findGuarded(scene: Scene, wanted: Values, name: Name): Column[] {
  const tried = new Set<string>();
  return scene.once(sourceColumns).flatMap((source) => {
    const [inGaps, elsewhere] = byGaps(source, wanted);
    const fallback = soleValue(inGaps);
    const gaps = source.values.map(isGap).join();
    if (
      source.cost > 5 ||
      !fallback ||
      elsewhere.every(isGap) ||
      filled(elsewhere).length < present(elsewhere).length ||
      tried.size > 3 ||
      tried.has(gaps)
    )
      return [];
    tried.add(gaps);
    return findComputed(scene, elsewhere, name)
      .slice(0, 4)
      .map((column) =>
        scene.column(
          build(
            "if ($a ?? null) == null then $b else $c",
            source.expression,
            constant(fallback),
            column.expression,
          ),
          column.cost + 1.5,
          column.name,
        ),
      );
  });
}

export function findScalars(scene: Scene, wanted: Values, name: Name): Column[] {
  const copies = findCopies(scene, wanted);
  const isSure = (column: Column): boolean =>
    (column.cost < 3 && likeness(name, column.name) > 0.5) ||
    (column.cost < 2 && distinctValues(wanted).reduce((sum, value) => sum + surprise(value), 0) > 8);
  if (copies.some(isSure)) return copies;
  const found = [
    ...copies,
    ...(filled(wanted).length < present(wanted).length ? [] : findComputed(scene, wanted, name)),
  ];
  if (!found.some(({ cost }) => cost < 4))
    found.push(
      ...findGuarded(scene, wanted, name),
      ...(isOfKind(wanted, "boolean") ? [] : findChoices(scene, wanted, name)),
    );
  return found.filter((column) => fits(column, wanted));
}
