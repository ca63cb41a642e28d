import { expect, test } from "vitest";
import type { Pipeline } from "../engine/recipe/recipe.ts";
import { loadInput } from "./input.ts";
import { propose, type Proposal, type Wish } from "./propose.ts";

async function proposed(steps: Pipeline, samples: string[], wanted: unknown, more: Partial<Wish> = {}) {
  const inputs = new Map(
    await Promise.all(samples.map(async (text, at) => [String(at), await loadInput(text)] as const)),
  );
  const wish = {
    sample: "0",
    wanted: JSON.stringify(wanted),
    pinned: [],
    keeps: [steps.length, 0],
    choices: [],
    ...more,
  };
  return propose(inputs, { steps }, wish) as Proposal;
}

const DROP_PIN: Pipeline = [{ op: "remove", paths: ["$.pin"] }];

test("the steps go on from the current result, or from the input if that has lost what they need", async () => {
  const input = '{"id":7,"name":"dock","pin":4711}';
  expect(await proposed(DROP_PIN, [input], { id: 7, title: "dock" })).toMatchObject({
    keeps: 1,
    matches: true,
    notes: [],
  });
  expect(await proposed(DROP_PIN, [input], { code: 4711 })).toMatchObject({
    keeps: 0,
    matches: true,
    notes: [],
  });
});

test("after other steps, an outer value is not read from the recipe's input", async () => {
  const input = '{"data":{"org":"north","a":[{"n":1,"b":[{"m":2},{"m":3}]},{"n":4,"b":[{"m":5}]}]}}';
  const stops = (...all: number[]) => all.map((at) => ({ at, by: "north" }));
  const wanted = {
    vans: [
      { no: 1, stops: stops(2, 3) },
      { no: 4, stops: stops(5) },
    ],
  };
  expect(await proposed([{ op: "pick", path: "$.data" }], [input], wanted, { keeps: [1] })).toMatchObject({
    matches: true,
  });
});

const TWINS = '{"a":{"p":"Oulu"},"b":{"p":"Oulu"},"c":{"q":901},"d":{"q":901}}';

test("alternatives of several fields are chosen together", async () => {
  const wanted = { town: "Oulu", code: 901 };
  const { notes } = await proposed([], [TWINS], wanted);
  expect(notes.map(({ kind }) => kind)).toEqual(["toss-up", "toss-up"]);
  const { steps, matches } = await proposed([], [TWINS], wanted, { choices: [0, 0] });
  for (const { alternatives } of notes) expect(JSON.stringify(steps)).toContain(alternatives[0]!.label);
  expect(matches).toBe(true);
});

test("another pinned sample settles a toss-up, and one that cannot agree is reported", async () => {
  const samples = [TWINS, '{"a":{"p":"Turku","q":1},"b":{"p":"Vaasa","q":2}}'];
  const pinned = (town: string) => ({ pinned: [{ key: "1", expected: JSON.stringify({ town }) }] });
  expect(await proposed([], samples, { town: "Oulu" }, pinned("Vaasa"))).toMatchObject({
    notes: [],
    others: [1, 1],
  });
  expect(
    await proposed([], samples, { town: "Oulu" }, { pinned: [{ key: "1", expected: "[1]" }] }),
  ).toMatchObject({ matches: true, others: [0, 1] });
});

test("each record of JSON Lines is an example", async () => {
  const proposal = await proposed([], ['{"a":"x","b":1}\n{"a":"y","b":2}'], [{ c: "X" }, { c: "Y" }]);
  expect(proposal).toMatchObject({ matches: true, expected: '[{"c":"X"},{"c":"Y"}]' });
});

test("the comma that a deleted last line leaves is passed over", async () => {
  const { steps } = await proposed([], ['{"a":",]","b":1,"c":2}'], null, { wanted: '{"a":",]",\n"b":1,\n}' });
  expect(steps).toEqual([{ op: "remove", paths: ["$.c"] }]);
});

test("a wanted result that is no JSON is refused with its place", async () => {
  expect(await proposed([], ["{}"], null, { wanted: '{\n"a": }' })).toMatchObject({
    line: 2,
    issue: expect.any(String),
  });
});
