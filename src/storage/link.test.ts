import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseRecipe } from "../engine/recipe/read-recipe.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import { isLink, LinkError, MAX_LINK_BYTES, readLink, tryWriteLink, writeLink } from "./link.ts";

const RECIPE: Recipe = {
  steps: [{ op: "default", path: "$.id", value: '{"2":9007199254740993,"1":1.50}' }],
  samples: [{ name: "ünï 😀", text: '{"a": "\ud800 </script>"}' }],
};

const linkOf = (text: string | Buffer): string => `#g1=${deflateRawSync(text).toString("base64url")}`;

function refusal(link: string): LinkError {
  try {
    readLink(link);
  } catch (error) {
    if (error instanceof LinkError) return error;
    throw error;
  }
  throw new Error(`${link} was read`);
}

test("a link loses no digit, key order or character", () => {
  expect(readLink(`https://example.org/graft/${writeLink(RECIPE)}`)).toEqual({ recipe: RECIPE, issues: [] });
});

test("a link is unpadded base64url of raw deflate, both ways", () => {
  const link = writeLink({ steps: [] });
  expect(link).toMatch(/^#g1=[\w-]+$/);
  expect(inflateRawSync(Buffer.from(link.slice(4), "base64url")).toString()).toBe('{"graft":1,"steps":[]}');
  expect(readLink(linkOf('{"graft":1,"steps":[]}')).recipe).toEqual({ steps: [] });
});

test("half-typed fields survive, and come back as faults", () => {
  const steps = [
    { op: "pick", path: "$.a[" },
    { op: "compute", expression: "qty *" },
    { op: "pattern", regex: "(" },
  ];
  const { recipe, issues } = readLink(writeLink({ steps }));
  expect(recipe.steps).toEqual(steps);
  expect(issues.map((issue) => issue.step)).toEqual(["1", "2", "3"]);
});

test("a link of many pieces is read whole", () => {
  const text = JSON.stringify(fc.sample(fc.uuid(), { seed: 1, numRuns: 5000 }));
  const recipe = { steps: [], samples: [{ name: "ids", text }] };
  const link = writeLink(recipe);
  expect(link.length).toBeGreaterThan(50_000);
  expect(readLink(link).recipe).toEqual(recipe);
  for (const length of [5000, 4 + 5462, 40_000, link.length - 2])
    expect(refusal(link.slice(0, length)).reason).toBe("cut");
});

test("what mail and chat tools do around a link is forgiven", () => {
  const link = writeLink(RECIPE);
  for (const sent of [
    `${link}).`,
    `${link}==`,
    link.replace("=", "%3D"),
    link.replace(/.{40}/g, "$&\r\n"),
    link.slice(1),
  ])
    expect(readLink(sent).recipe).toEqual(RECIPE);
});

test("a link that is cut off anywhere says so", () => {
  const link = writeLink(RECIPE);
  for (let length = 4; length < link.length; length++)
    expect(refusal(link.slice(0, length)).reason).toBe("cut");
  expect(refusal(`${link.slice(0, 50)}…`).message).toMatch(/cut off/);
});

test("a damaged link names the cause", () => {
  expect(refusal("#g1=abc*def").message).toMatch(/damaged: character 4 of its data, "\*"/);
  expect(refusal("#g1=________").reason).toBe("damaged");
  expect(refusal(linkOf("hello")).reason).toBe("damaged");
  expect(refusal(linkOf(Buffer.from([0x22, 0xff, 0x22]))).message).toMatch(/not UTF-8/);
  expect(refusal(linkOf('{"graft":1,"steps":[{"op":"explode"}]}')).message).toMatch(/no step "explode"/);
  expect(refusal("#g0=abcd").reason).toBe("damaged");
});

test("damage never ends in anything but a recipe or a LinkError", () => {
  const link = writeLink(RECIPE);
  const damage = fc.tuple(fc.integer({ min: 4, max: link.length - 1 }), fc.string({ maxLength: 3 }));
  const outcomes = fc.sample(damage, { seed: 5, numRuns: 2000 }).map(([at, text]) => {
    try {
      return typeof readLink(link.slice(0, at) + text + link.slice(at + 1));
    } catch (error) {
      return (error as Error).name;
    }
  });
  expect(new Set(outcomes)).toEqual(new Set(["object", "LinkError"]));
});

test("a newer link is told from a damaged one", () => {
  expect(refusal("#g2=anything")).toMatchObject({
    reason: "newer",
    message: expect.stringContaining("format 2"),
  });
  expect(refusal(linkOf('{"graft":3,"flow":[]}'))).toMatchObject({
    reason: "newer",
    message: expect.stringContaining("format 3"),
  });
});

test("other fragments are no links", () => {
  expect(["#g1=", "x#g2=a", "#top", "", "recipe.json", "bag1=x"].map(isLink)).toEqual([
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
  expect(refusal("https://example.org/#top").reason).toBe("absent");
});

test("inflating stops at the limit, before the link's end is reached", () => {
  const bomb = linkOf(Buffer.alloc(5 * MAX_LINK_BYTES, " "));
  expect(refusal(bomb.slice(0, -100))).toMatchObject({
    reason: "oversized",
    message: expect.stringContaining("10 MB"),
  });
  expect(readLink(linkOf('{"graft":1,"steps":[]}'.padEnd(MAX_LINK_BYTES))).recipe).toEqual({ steps: [] });
});

test("no link is written that could not be opened", () => {
  expect(() =>
    writeLink({ steps: [], samples: [{ name: "big", text: "0".repeat(MAX_LINK_BYTES) }] }),
  ).toThrow(/too large for a link/);
});

test("a link is not offered if a browser would refuse it", () => {
  const withSample = (text: string): Recipe => ({ steps: [], samples: [{ name: "big", text }] });
  const noise = createHash("shake256", { outputLength: 800_000 }).digest("base64");
  expect(tryWriteLink(RECIPE)).toBe(writeLink(RECIPE));
  expect(tryWriteLink(withSample(noise))).toBeUndefined();
  expect(tryWriteLink(withSample("0".repeat(MAX_LINK_BYTES)))).toBeUndefined();
});

// The fixtures stand for what people have saved and sent. They are never made anew.
describe("format 1, frozen", () => {
  const fixture = (name: string): string => readFileSync(`${import.meta.dirname}/fixtures/${name}`, "utf8");
  const expected = JSON.parse(fixture("format-1.expected.json")) as Recipe;

  test("a file", () => expect(parseRecipe(fixture("format-1.recipe.json"))).toEqual(expected));
  test("a link", () =>
    expect(readLink(fixture("format-1.link.txt"))).toEqual({ recipe: expected, issues: [] }));
  test("a draft's text", () => {
    expect(parseRecipe((JSON.parse(fixture("format-1.draft.json")) as { text: string }).text)).toEqual(
      expected,
    );
  });
});
