import { checkRecipe } from "../../src/engine/compile.ts";
import { TIME_UNITS } from "../../src/engine/dates/formats.ts";
import type { Quoted } from "../../src/engine/expression/functions/definition.ts";
import type { Step, StepOf } from "../../src/engine/steps/index.ts";
import { resultOf } from "../../src/engine/testing.ts";
import { Dice } from "./dice.ts";
import type { Trial } from "./trial.ts";

// Random dates, patterns and zones, crowded around the places where calendars go wrong.

/** Their rules have not changed for years, so that Java and Node agree whatever their versions. */
const NAMED_ZONES = [
  "Europe/Berlin",
  "America/New_York",
  "Australia/Lord_Howe",
  "Asia/Kolkata",
  "America/Sao_Paulo",
];
const FIXED_ZONES = ["UTC", "+05:45", "-03:30", "+14", "GMT-8", "Z"];
const ZONES = [...NAMED_ZONES, ...FIXED_ZONES];
const WRONG_ZONES = ["PST", "Berlin", "europe/berlin", "utc", "+19:00", ""];

const NAMED_FORMATS = ["iso", "iso", "iso", "http", "seconds", "millis", "micros", "nanos"];

/** Changes of the clock in those zones, ends of months, and weeks that belong to another year. */
const LANDMARKS = [
  ...[
    "2024-03-31T01:00Z",
    "2024-10-27T01:00Z",
    "2023-03-12T07:00Z",
    "2023-11-05T06:00Z",
    "2018-11-04T03:00Z",
  ],
  ...[
    "2024-04-06T15:00Z",
    "2024-02-29T12:00Z",
    "2023-01-31T23:00Z",
    "2021-01-01T00:00Z",
    "2024-12-30T00:00Z",
  ],
].map(Date.parse);

const ODD_TEXTS = [
  ...[
    "2024-03-31T02:30",
    "2024-10-27 02:30:00",
    "2018-11-04",
    "2024-03-05T10:00:00+02",
    "2024-03-05 10:00:00+00",
  ],
  ...[
    "2024-03-05t10:00z",
    "2024-03-05 10:00 utc",
    "2024-03-05T10:00+01:00[Europe/Paris]",
    "2024-03-05T10:00+18:01",
  ],
  ...[
    "0001-01-01",
    "0000-12-31T23:00-05:00",
    "9999-12-31T23:59:59.999999999Z",
    "2023-02-29",
    "2024-01-01T24:00",
    "2024-01-01T23:59:60Z",
    "1969-12-31T23:59:59.9995Z",
  ],
  ...[
    "Fri, 07 Jul 2023 08:30:00 GMT",
    "7 jul 2023 08:30 -0700",
    "Fri, 07 Jul 2023 08:30:00 PDT",
    "05-MAR-2024",
    "",
  ],
];

const ODD_NUMBERS = [
  "0",
  "-1",
  "1.5",
  "-0.0000000005",
  "1709596800",
  "1.7e12",
  "253402300800",
  "1e30",
  "null",
];

const DAYS = [
  "yyyy-MM-dd",
  "d.M.yy",
  "dd-MMM-uuuu",
  "EEEE, MMMM d, yyyy",
  "EEE d LLL y",
  "yyyyMMdd",
  "yyyy-D",
  "yyyyDDD",
  "MM/yyyy",
  "ddMMyy",
  "E d/M",
  "yyyy-MM[-dd]",
  "YYYY-'W'ww",
  "QQQ YY w",
];
const TIMES = [
  "HH:mm",
  "H:mm:ss",
  "h:mm a",
  "hha",
  "K:m:s a",
  "kk:mm",
  "HHmmss",
  "HH:mm:ss.SSS",
  "HH:mm:ss,SSSSSSSSS",
  "HH:mm[:ss[.SSSSSS][.SSS]]",
  "HH:mm a",
  "ss.S",
];
const OFFSETS = [
  "X",
  "XX",
  "XXX",
  "XXXX",
  "XXXXX",
  "x",
  "xx",
  "xxx",
  "xxxxx",
  "Z",
  "ZZZZZ",
  " z",
  " VV",
  "[XXX][X]",
  "'Z'",
];

function randomFormat(dice: Dice): string {
  if (dice.chance(0.3)) return dice.pick(NAMED_FORMATS);
  const time = dice.pick(TIMES) + (dice.chance(0.5) ? dice.pick(OFFSETS) : "");
  const joined = `${dice.pick([" ", "'T'", " 'at' ", "", "''"])}${time}`;
  return dice.pick([dice.pick(DAYS) + joined, `${dice.pick(DAYS)}[${joined}]`, dice.pick(DAYS), time]);
}

function randomNanos(dice: Dice): string {
  const millis = dice.chance(0.6)
    ? dice.pick(LANDMARKS) +
      dice.pick([0, 0, 0, -1, 1, 28, -31]) * 86_400_000 +
      (dice.below(13) - 6) * 1_800_000
    : (400_000_000 + dice.below(2_000_000_000)) * 1000;
  return String(BigInt(millis) * 1_000_000n + BigInt(dice.pick([0, 0, 250_000_000, 654_321_000, 7])));
}

/** A date in `format`, as JSON. The engine writes it, and then it may be damaged. */
function randomDate(dice: Dice, format: string): string {
  if (dice.chance(0.12))
    return dice.chance(0.7) ? JSON.stringify(dice.pick(ODD_TEXTS)) : dice.pick(ODD_NUMBERS);
  const zoneName = dice.pick(["GMT", "EDT", "CEST", "Z", "-07:00"]);
  const to = format
    .replace(/\[[^[\]]*\]/g, (part) => (dice.chance(0.5) ? "" : part))
    .replace(" z", ` '${zoneName}'`)
    .replace(" VV", ` '${dice.pick([...NAMED_ZONES, "UTC", "+01:00", "Mars/Base"])}'`);
  const step: StepOf<"date"> = { op: "date", from: "nanos", to, zone: dice.pick(ZONES) };
  const json = resultOf({ steps: [step] }, randomNanos(dice)) as string;
  if (json[0] !== '"' || dice.chance(0.7)) return json;
  const text = JSON.parse(json) as string;
  const at = dice.below(text.length);
  const changed = text.slice(0, at) + dice.pick(["", "0", "3", "9", "00", " "]) + text.slice(at + 1);
  return JSON.stringify(dice.pick([changed, changed, text.toUpperCase(), text.toLowerCase()]));
}

interface DateCase {
  readonly step: Step;
  readonly inputs: readonly string[];
}

function randomDateStep(dice: Dice, inputCount: number): DateCase {
  for (;;) {
    const from = randomFormat(dice);
    const step: StepOf<"date"> = {
      op: "date",
      from,
      to: randomFormat(dice),
      ...(dice.chance(0.7) && { zone: dice.chance(0.3) ? "input" : dice.pick(ZONES) }),
      ...(dice.chance(0.3) && { fromZone: dice.pick(ZONES) }),
    };
    if (checkRecipe({ steps: [step] }).length === 0)
      return { step, inputs: dice.list(inputCount, inputCount, () => randomDate(dice, from)) };
  }
}

/** The usual conversions in UTC, which plain TypeScript leaves to JavaScript's Date. */
function usualDateSteps(dice: Dice, inputCount: number): DateCase[] {
  const fromIso = ["millis", "seconds", "yyyy-MM-dd", "dd.MM.yyyy' $& 'HHmmss"].map(
    (to) => ["iso", to] as const,
  );
  return [...fromIso, ["millis", "yyyy-MM"], ["seconds", "yyyy-MM-dd'T'HH:mm:ss"]].map(([from, to]) => ({
    step: { op: "date", from, to },
    inputs: [
      ...ODD_TEXTS.map((text) => JSON.stringify(text)),
      ...ODD_NUMBERS,
      ...dice.list(inputCount, inputCount, () => randomDate(dice, from)),
    ],
  }));
}

const AMOUNTS = [0, 1, 1, -1, 2, 12, -13, 400, 1.5, 2_147_483_647];

/** Calls of every function on dates, with every unit. */
function dateFunctionCases(dice: Dice, inputCount: number): DateCase[] {
  const iso = (): string => randomDate(dice, dice.pick(["iso", "iso", "yyyy-MM-dd", "yyyy-MM-dd HH:mm"]));
  const cases = (call: string, first: () => string = iso): DateCase[] =>
    [`${call})`, `${call}, zone)`].map((expression) => ({
      step: { op: "compute", expression },
      inputs: dice.list(inputCount, inputCount, () => {
        const zone = dice.pick(dice.chance(0.9) ? [...ZONES, ...NAMED_ZONES, "input"] : WRONG_ZONES);
        return `{"a":${first()},"b":${iso()},"n":${dice.pick(AMOUNTS)},"zone":"${zone}"}`;
      }),
    }));
  const formats = ["iso", "http", "millis", "nanos", "d.M.yy h:mm a"];
  return [
    ...TIME_UNITS.flatMap((unit) => [
      ...cases(`addToDate(a, n, "${unit}"`),
      ...cases(`dateDiff(a, b, "${unit}"`),
    ]),
    ...[...formats, "YYYY-ww EEEE XXX"].flatMap((format) => cases(`formatDate(a, "${format}"`)),
    ...[...formats, "yyyy-MM-dd HH:mm z"].flatMap((format) =>
      cases(`parseDate(a, "${format}"`, () => randomDate(dice, format)),
    ),
  ];
}

/** `count` random date steps, and calls of every function, each with `inputCount` inputs. */
export function dateTrials(seed: number, count: number, inputCount = 100): Trial[] {
  const dice = new Dice(seed);
  const cases = [
    ...dice.list(count, count, () => randomDateStep(dice, inputCount)),
    ...dateFunctionCases(dice, inputCount),
    ...usualDateSteps(dice, inputCount),
  ];
  return cases.map(({ step, inputs }, index) => ({
    name: `dates ${index}`,
    recipe: { steps: [step] },
    inputs,
  }));
}

/** A format or a unit for the argument that a date function takes in quotes. */
export function quotedArgument({ name }: Quoted, dice: Dice): string {
  return dice.pick(name === "unit" ? TIME_UNITS : ["iso", "millis", "yyyy-MM-dd", "d MMM yy, h:mm a"]);
}
