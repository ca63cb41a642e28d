import { describe, expect, test } from "vitest";
import { parseJson } from "../json/reading/parse.ts";
import { recipeOf } from "../engine/testing.ts";
import { tracedProgram, Tracer, type StepTrace } from "../engine/trace.ts";
import { runProgram } from "../engine/run.ts";
import { HintCollector } from "./hint-collector.ts";
import { findHints } from "./hints.ts";
import type { FieldWatch } from "./paths/lookups.ts";
import { hintsOf } from "./testing.ts";
import { HINT_WATCHER } from "./watches.ts";

const remove = (...paths: string[]) => ({ op: "remove", paths });
const compute = (expression: string) => ({ op: "compute", expression });
const when = (condition: string) => ({ op: "when", condition, branches: [[], []] });
const unit = { op: "pickBranch", path: "unit", steps: [{ op: "expect", type: "string" }] };
const prunes = { op: "and", branches: ["a", "b"].map((path) => [{ op: "prune", path }]) };

/** A step, a usual record, the one record that comes late, and the hints without it and with it. */
const LATE: [step: object, usual: object, late: object, without: string, withIt: string][] = [
  [remove("pin"), { id: 1 }, { pin: 1 }, "no-match", ""],
  [{ op: "keep", paths: ["a.pin"] }, { a: {} }, { a: { pin: 1 } }, "no-match", ""],
  [remove("..pin"), { id: 1 }, { a: [{ pin: 1 }] }, "no-match", ""],
  [remove("id", "password"), { id: 1 }, { passwort: 1 }, "no-match", "near-twin"],
  [remove("..password"), { password: 1 }, { a: [{ Password: 1 }] }, "", "near-twin"],
  [remove("password"), { password: 1 }, { Password: 1 }, "", "near-twin"],
  [remove("a.pin"), { a: { pin: 1 } }, { a: [{ pin: 1 }] }, "", "inside-array"],
  [remove("a.pin"), { a: { pin: 1 } }, { a: '{"pin":1}' }, "", "json-in-string"],
  [remove("pin"), { pin: 1 }, { pin: 1, old: { pin: 2 } }, "", "secret-left"],
  [when("d <= '2024-03-05'"), { d: "2024-01-01T10:00" }, { d: "2024-03-05T10:00" }, "", "date-as-text"],
  [{ op: "convert", path: "zip", to: "text" }, { zip: 1 }, { zip: null }, "", "null-as-text"],
  [compute("sum(items[*].n)"), { items: [{ n: 1 }] }, { items: "oops" }, "", "not-a-list"],
  [when("n == 5"), { n: 5 }, { n: "5" }, "", "other-type"],
  [when("s == 'On'"), { s: "on" }, { s: "On" }, "other-spelling", ""],
  [when("a == b"), { a: "b" }, { a: "x", b: "y" }, "unquoted-text", ""],
  [
    { op: "orElse", branches: [[unit], [{ op: "put", path: "unit", value: "" }]] },
    {},
    { unit: 9 },
    "",
    "hidden-invalid",
  ],
  [prunes, {}, { a: 1, b: 2 }, "no-match no-match", "prunes-undone"],
];

describe.for(LATE)("%j on %j, and late %j", ([step, usual, late, without, withIt]) => {
  const records = (last: object): string[] =>
    [...Array(1000).fill(usual), last, usual].map((each) => JSON.stringify(each));
  const kinds = (steps: object[], inputs: string[]): string =>
    hintsOf(recipeOf(steps), ...inputs)
      .map(({ kind }) => kind)
      .join(" ");

  test("in a stream", () => {
    expect([kinds([step], records(usual)), kinds([step], records(late))]).toEqual([without, withIt]);
  });

  test("in one document", () => {
    const inList = (last: object): string => kinds([{ op: "each", steps: [step] }], [`[${records(last)}]`]);
    expect([inList(usual), inList(late)]).toEqual([without, withIt]);
  });
});

test.for([
  ["", '{"pin":1}'],
  ["near-twin", '{"Pin":1}'],
  ["no-match", '{"pan":{"pin":1}}'],
])("a path through a long list gives the hint '%s' for a last item %s", ([kind, last]) => {
  const hints = hintsOf(recipeOf([remove("[*].pin")]), `[${'{"id":1},'.repeat(5000)}${last}]`);
  expect(hints.map((hint) => hint.kind).join()).toBe(kind);
});

test("a stream of records that all differ leaves a bounded number of them behind", () => {
  const steps = new Map<string, StepTrace>();
  const program = tracedProgram(recipeOf([remove("id", "note")]), steps, HINT_WATCHER);
  for (let i = 0; i < 3000; i++) runProgram(program, parseJson(`{"id":1,"key${i}":1}`));
  const { visits, watches } = steps.get("1")!;
  expect(visits).toHaveLength(50);
  expect(watches.map((watch) => (watch as FieldWatch).survey.misses.length)).toEqual([0, 10]);
});

test("of large records, fewer are kept", () => {
  const steps = new Map<string, StepTrace>();
  const program = tracedProgram(recipeOf([remove("id")]), steps, HINT_WATCHER);
  const record = new TextEncoder().encode(`{"id":1,"text":"${"x".repeat(3_000_000)}"}`);
  for (let i = 0; i < 10; i++) runProgram(program, parseJson(record));
  expect(steps.get("1")!.visits).toHaveLength(6);
});

test("taking the hints starts anew", () => {
  const collector = new HintCollector(recipeOf([remove("pin")]));
  const counts = ["{}", '{"pin":1}', "{}"].map(
    (input) => (collector.run(parseJson(input)), collector.takeHints().length),
  );
  expect(counts).toEqual([1, 0, 1]);
});

test("a rule is judged by all its runs, and not by those of a step that has since been edited", () => {
  const on = (path: string) => ({ op: "replace", path, steps: [{ op: "rule", name: "r" }] });
  const tracer = new Tracer(parseJson('{"a":{},"b":{"pin":1},"c":{}}'), HINT_WATCHER);
  const counts = ["b", "c"].map((second) => {
    const recipe = recipeOf([on("a"), on(second)], { rules: { r: [remove("pin")] } });
    return findHints(recipe, tracer.run(recipe)).length;
  });
  expect(counts).toEqual([0, 1]);
});
