import { parsePath } from "../../json/parse-path.ts";
import { isPlain } from "../../json/path.ts";
import { count, grouped } from "../../json/preview.ts";
import { valueAtPath } from "../../json/select.ts";
import { isContainer, type Json } from "../../json/value.ts";
import { branchLetter, innerPipelineId } from "../address.ts";
import type { Step } from "../recipe.ts";
import { definitionOf, fieldsOf, type Op } from "../steps/index.ts";
import type { StepTrace, Trace, Visit } from "../trace.ts";
import { findEdits, type Edit } from "./diff.ts";
import { glimpse } from "./provenance.ts";

interface Scene {
  readonly step: Step;
  readonly own: StepTrace;
  /** The counts of the step's `steps`, or of one of its branches. */
  inner(branch?: number): Pick<StepTrace, "runs" | "failures">;
}

type Describe = (scene: Scene) => string | undefined;

/**
 * What a step did, in a few words. Nothing if it was not reached, or if its error says it all. Its cost does not
 * grow with the document: a count that was cut short ends in `+`.
 */
export function effectOf(step: Step, id: string, trace: Trace): string | undefined {
  const own = trace.steps.get(id);
  if (!own || step.off) return undefined;
  const inner: Scene["inner"] = (branch) =>
    trace.steps.get(innerPipelineId(id, branch)) ?? { runs: 0, failures: 0 };
  const flow = FLOWS[step.op as Op]?.({ step, own, inner });
  if (flow) return flow;
  if (own.failures > 0) return own.runs > 1 ? `failed ${share(own.failures, own.runs, "time")}` : undefined;
  // A run that a limit ended has left no visit.
  if (own.visits.length === 0) return undefined;
  const describe = RESULTS[step.op as Op] ?? (definitionOf(step.op).group === "Checks" ? accepted : edited);
  return describe({ step, own, inner });
}

function share(part: number, whole: number, noun: string): string {
  return `${grouped(part)} of ${count(whole, noun)}`;
}

function howOften(amount: number): string {
  return amount === 1 ? "once" : count(amount, "time");
}

function times({ own }: Scene): string {
  return `ran ${howOften(own.runs)}`;
}

function looped(noun: string): Describe {
  return ({ step, own, inner }) => {
    const { runs, failures } = inner();
    if (own.failures > 0 && failures === 0) return undefined;
    const fate = { fail: "failed", skip: "skipped", keep: "kept unchanged" }[fieldsOf<"each">(step).onError];
    return count(runs, noun) + (failures > 0 ? `, ${grouped(failures)} ${fate}` : "");
  };
}

const alternatives: Describe = ({ step, own, inner }) => {
  const wins = step.branches!.flatMap((_, branch) => {
    const amount = inner(branch).runs - inner(branch).failures;
    return amount > 0 ? { letter: branchLetter(branch), amount } : [];
  });
  if (wins.length === 0) return "no branch worked";
  if (own.runs === 1) return `branch ${wins[0]!.letter} won`;
  const parts = wins.map(({ letter, amount }) => `branch ${letter} won ${howOften(amount)}`);
  return [...parts, ...(own.failures > 0 ? [`all failed ${howOften(own.failures)}`] : [])].join(", ");
};

function chosen(labelOf: (step: Step, branch: number) => string): Describe {
  return ({ step, own, inner }) => {
    const taken = step.branches!.flatMap((_, branch) => {
      const { runs } = inner(branch);
      return runs > 0 ? labelOf(step, branch) + (own.runs > 1 ? ` ×${grouped(runs)}` : "") : [];
    });
    return taken.length > 0 ? `took ${taken.join(", ")}` : undefined;
  };
}

const gathered: Describe = ({ step, own, inner }) => {
  const failed = step.branches!.filter((_, branch) => inner(branch).failures > 0).length;
  return own.runs === 1 && failed > 0
    ? `${failed} of ${count(step.branches!.length, "branch", "branches")} failed`
    : undefined;
};

const scoped: Describe = ({ inner }) => {
  const { runs, failures } = inner();
  return runs > 1 && failures > 0 ? `${count(runs, "value")}, ${grouped(failures)} failed` : undefined;
};

/** Steps that are described by how their inner steps fared, also when they fail. */
const FLOWS: Partial<Record<Op, Describe>> = {
  each: looped("item"),
  eachValue: looped("value"),
  orElse: alternatives,
  when: chosen((_, branch) => (branch === 0 ? "then" : "else")),
  switch: chosen((step, branch) => fieldsOf<"switch">(step).tags[branch] ?? "any other"),
  all: gathered,
  and: gathered,
  check: scoped,
  replace: scoped,
  update: scoped,
  optional: (scene) => (scene.inner().runs === 0 ? "missing or null, so passed over" : scoped(scene)),
};

const WIDTH = 32;

const accepted: Describe = ({ own }) =>
  own.runs === 1
    ? `accepted ${glimpse(own.visits[0]!.input, WIDTH)}`
    : `accepted ${count(own.runs, "value")}`;

const checked: Describe = ({ inner }) => `checked ${count(inner().runs, "value")}`;

function outline(value: Json): string {
  if (!isContainer(value) || value.size <= WIDTH) return glimpse(value, WIDTH + 8);
  return value.kind === "array" ? count(value.length, "item") : `an object of ${count(value.length, "key")}`;
}

/** What a visit had at the step's own path before and after, where that is one place. */
function atPath(step: Step, { input, output }: Visit): [Json, Json] | undefined {
  const path = definitionOf(step.op).inPlace ? parsePath(fieldsOf<"sort">(step).path) : [];
  return isPlain(path) ? [valueAtPath(input, path)!, valueAtPath(output!, path)!] : undefined;
}

const gave: Describe = (scene) => {
  const { step, own } = scene;
  if (own.runs > 1) return `gave ${count(own.runs, "value")}`;
  const pair = atPath(step, own.visits[0]!);
  return pair ? `gave ${outline(pair[1])}` : edited(scene);
};

/** Describes an array step by the lengths before and after, summed over all its runs. */
function measured(words: (before: number, after: number) => string): Describe {
  return (scene) => {
    const pairs = scene.own.visits.map((visit) => atPath(scene.step, visit));
    if (pairs.length < scene.own.runs) return times(scene);
    if (pairs.includes(undefined)) return edited(scene);
    const total = (side: 0 | 1): number =>
      pairs.reduce((sum, pair) => sum + (pair![side] as { length: number }).length, 0);
    return words(total(0), total(1));
  };
}

const MOST_EDITS = 500;
const EFFORT = 5000;

/** The steps that give back the very value that they received whenever they change nothing. */
const SHARING: readonly string[] = [
  "keep",
  "remove",
  "rename",
  "default",
  "prune",
  "dropEmpty",
  "renameKeys",
];

const edited: Describe = (scene) => {
  const { step, own } = scene;
  const changed = own.visits.filter((visit) => visit.output !== visit.input);
  if (changed.length < own.changes)
    return SHARING.includes(step.op) ? `changed ${share(own.changes, own.runs, "value")}` : times(scene);
  const diffs = changed.map(({ input, output }) =>
    findEdits(input, output!, MOST_EDITS, EFFORT / changed.length),
  );
  const edits = diffs.flatMap((diff) => diff.edits);
  const complete = diffs.every((diff) => diff.complete);
  if (edits.length === 0 && complete) return "changed nothing";
  if (edits.length === 0) return SHARING.includes(step.op) ? "changed its input" : times(scene);
  const [first] = edits as [Edit];
  if (complete && edits.length === 1 && first.kind === "changed")
    return `${glimpse(first.was!.value, WIDTH / 2)} → ${glimpse(first.now!.value, WIDTH / 2)}`;

  const tally = new Map<string, number>();
  for (const edit of edits) tally.set(phrase(edit), (tally.get(phrase(edit)) ?? 0) + 1);
  const parts = [...tally].map(([words, amount]) => {
    const [verb, noun] = words.split(" ");
    return `${verb} ${complete ? count(amount, noun!) : `${grouped(amount)}+ ${noun}s`}`;
  });
  return parts.join(", ");
};

function phrase({ kind, was, now }: Edit): string {
  if (kind === "changed") return "changed value";
  const last = (now ?? was)!.path.at(-1);
  if (kind !== "moved") return `${kind} ${typeof last === "number" ? "item" : "key"}`;
  const [from, to] = [was!.path, now!.path];
  const renamed = typeof last === "string" && from.length === to.length && from.at(-1) !== last;
  return renamed ? "renamed key" : "moved value";
}

const kept = measured((before, after) => `kept ${share(after, before, "item")}`);

/** Steps that are not described by the differences between what they received and gave. */
const RESULTS: Partial<Record<Op, Describe>> = {
  ...{ pick: gave, put: gave, copyFrom: gave, and: gave, pure: gave, compute: gave, let: gave },
  ...{
    fromTuple: gave,
    entries: gave,
    transpose: gave,
    flattenKeys: gave,
    nestKeys: gave,
    split: gave,
    capture: gave,
  },
  check: checked,
  optional: (scene) => (scene.own.changes === 0 ? checked(scene) : edited(scene)),
  fail: ({ own }) =>
    own.runs === 1 ? "did not apply" : `did not apply to any of ${count(own.runs, "value")}`,
  filter: kept,
  distinct: kept,
  sort: measured((before) => `sorted ${count(before, "item")}`),
  flatten: measured((before, after) => `${grouped(before)} → ${count(after, "item")}`),
  group: measured((before, after) => `${count(before, "item")} → ${count(after, "group")}`),
  keyBy: measured((before, after) => `${count(before, "item")} → ${count(after, "key")}`),
};
