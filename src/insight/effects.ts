import type { Step } from "../engine/recipe/recipe.ts";
import { branchLetter, innerPipelineId } from "../engine/recipe/step-ids.ts";
import { fieldsOf, isInPlace, type Op, type StepOf } from "../engine/steps/index.ts";
import { matchesIn, type StepTrace, type Trace, type Visit } from "../engine/trace.ts";
import { parsePath } from "../json/paths/parse-path.ts";
import { isCondition, isPlain } from "../json/paths/path.ts";
import { select, valueAtPath } from "../json/paths/select.ts";
import { count, grouped } from "../json/printing/preview.ts";
import { isContainer, type Json, type JsonArray } from "../json/values/value.ts";
import { addTo, countEdits, type EditPhrase, type Tally } from "./count-edits.ts";
import { findEdits, type Edit } from "./diff.ts";
import { cheapPreview } from "./provenance.ts";

interface Scene<O extends Op = Op> {
  readonly step: StepOf<O>;
  readonly own: StepTrace;
  /** The counts of the step's `steps`, or of one of its branches. */
  inner(branch?: number): Pick<StepTrace, "runs" | "failures">;
}

type Describe<O extends Op = Op> = (scene: Scene<O>) => string | undefined;

/** How a step is described: by how its inner steps fared (`flow`), also when it fails, or else by what it gave. */
interface Effect<O extends Op> {
  readonly flow?: Describe<O>;
  readonly result: Describe<O>;
}

/** What a step did, in a few words and exact counts. Nothing if it was not reached, or if its error says it all. */
export function effectOf(step: Step, id: string, trace: Trace): string | undefined {
  const own = trace.steps.get(id);
  if (!own || step.off) return undefined;
  const inner: Scene["inner"] = (branch) =>
    trace.steps.get(innerPipelineId(id, branch)) ?? { runs: 0, failures: 0 };
  const effect = EFFECTS[step.op] as Effect<Op>;
  const flow = effect.flow?.({ step, own, inner });
  if (flow) return flow;
  if (own.failures > 0) return own.runs > 1 ? `failed ${share(own.failures, own.runs, "time")}` : undefined;
  // A run that a limit ended has left no visit.
  if (own.visits.length === 0) return undefined;
  return effect.result({ step, own, inner });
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

function looped(noun: string): Describe<"each" | "eachValue"> {
  return ({ step, own, inner }) => {
    const { runs, failures } = inner();
    if (own.failures > 0 && failures === 0) return undefined;
    const fate = { fail: "failed", skip: "skipped", keep: "kept unchanged" }[fieldsOf(step).onError];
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

function chosen(
  labelOf: (step: StepOf<"when" | "switch">, branch: number) => string,
): Describe<"when" | "switch"> {
  return ({ step, own, inner }) => {
    const taken = step.branches.flatMap((_, branch) => {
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

const WIDTH = 32;

const accepted: Describe = ({ own }) =>
  own.runs === 1
    ? `accepted ${cheapPreview(own.visits[0]!.input, WIDTH)}`
    : `accepted ${count(own.runs, "value")}`;

const checked: Describe = ({ inner }) => `checked ${count(inner().runs, "value")}`;

function outline(value: Json): string {
  if (!isContainer(value) || value.size <= WIDTH) return cheapPreview(value, WIDTH + 8);
  return value.kind === "array" ? count(value.length, "item") : `an object of ${count(value.length, "key")}`;
}

/** What a visit had at the step's own path before and after, where that is one place. */
function atPath(step: Step, { input, output }: Visit): [Json, Json] | undefined {
  const path = isInPlace(step) ? parsePath(fieldsOf(step).path) : [];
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
    const { step, own } = scene;
    if (own.visits.length < own.runs) return times(scene);
    const path = parsePath(step.path ?? "$");
    // Only the engine can tell which values a condition lets through.
    if (path.some(isCondition)) return edited(scene);
    const total = (values: Json[]): number =>
      values
        .flatMap((value) => select(value, path))
        .reduce((sum, found) => sum + (isContainer(found) ? found.length : 0), 0);
    return words(total(own.visits.map(({ input }) => input)), total(own.visits.map(({ output }) => output!)));
  };
}

/** Up to here, edits are found one by one, which also recognizes moves. Beyond, they are only counted. */
const MOST_EDITS = 500;
const EFFORT = 5000;

/** The steps that give back the very value that they received whenever they change nothing. */
const SHARING: readonly Op[] = ["keep", "remove", "rename", "default", "prune", "dropEmpty", "renameKeys"];

const edited: Describe = (scene) => {
  const { step, own } = scene;
  const changed = own.visits.filter((visit) => visit.output !== visit.input);
  if (changed.length < own.changes)
    return SHARING.includes(step.op) ? `changed ${share(own.changes, own.runs, "value")}` : times(scene);
  const diffs = changed.map(({ input, output }) =>
    findEdits(input, output!, MOST_EDITS, EFFORT / changed.length),
  );
  const edits = diffs.flatMap((diff) => diff.edits);
  const [first] = edits;
  const tally: Tally = new Map();
  if (diffs.some((diff) => !diff.complete)) {
    for (const { input, output } of changed)
      for (const [words, amount] of countEdits(step, input, output!)) addTo(tally, words, amount);
  } else if (edits.length === 1 && first?.kind === "changed") {
    return `${cheapPreview(first.was!.value, WIDTH / 2)} → ${cheapPreview(first.now!.value, WIDTH / 2)}`;
  } else for (const edit of edits) addTo(tally, phrase(edit));
  const parts = [...tally].map(([words, amount]) => {
    const [verb, noun] = words.split(" ");
    return `${verb} ${count(amount, noun!)}`;
  });
  return parts.join(", ") || "changed nothing";
};

function phrase({ kind, was, now }: Edit): EditPhrase {
  if (kind === "changed") return "changed value";
  const last = (now ?? was)!.path.at(-1);
  if (kind !== "moved") return `${kind} ${typeof last === "number" ? "item" : "key"}`;
  const [from, to] = [was!.path, now!.path];
  const renamed = typeof last === "string" && from.length === to.length && from.at(-1) !== last;
  return renamed ? "renamed key" : "moved value";
}

const kept = measured((before, after) => `kept ${share(after, before, "item")}`);

const rows: Describe = (scene) => {
  const { runs, visits } = scene.own;
  const total = visits.reduce((sum, { output }) => sum + (output as JsonArray).length, 0);
  return visits.length < runs ? times(scene) : `gave ${count(total, "row")}`;
};

/** Only a step that was watched has counted its matches. */
function searched(verb: string, noun: string): Describe {
  return ({ own }) => (own.insides.length > 0 ? `${verb} ${count(matchesIn(own), noun)}` : undefined);
}

const joined: Describe = (scene) =>
  [searched("matched", "record")(scene), rows(scene)].filter(Boolean).join(", ");

const totalled: Describe<"totals"> = (scene) =>
  measured((before, after) =>
    fieldsOf(scene.step).by.length > 0
      ? `${count(before, "item")} → ${count(after, "row")}`
      : `totalled ${count(before, "item")}`,
  )(scene);

const EFFECTS: { readonly [O in Op]: Effect<O> } = {
  keep: { result: edited },
  remove: { result: edited },
  rename: { result: edited },
  default: { result: edited },
  set: { result: edited },
  replace: { flow: scoped, result: edited },
  optional: {
    flow: (scene) => (scene.inner().runs === 0 ? "missing or null, so passed over" : scoped(scene)),
    result: (scene) => (scene.own.changes === 0 ? checked(scene) : edited(scene)),
  },
  compute: { result: gave },
  check: { flow: scoped, result: checked },
  expect: { result: accepted },
  min: { result: accepted },
  max: { result: accepted },
  minLength: { result: accepted },
  maxLength: { result: accepted },
  pattern: { result: accepted },
  email: { result: accepted },
  itemCount: { result: accepted },
  all: { flow: gathered, result: accepted },
  fail: {
    result: ({ own }) =>
      own.runs === 1 ? "did not apply" : `did not apply to any of ${count(own.runs, "value")}`,
  },
  orElse: { flow: alternatives, result: edited },
  when: { flow: chosen((_, branch) => (branch === 0 ? "then" : "else")), result: edited },
  switch: {
    flow: chosen((step, branch) => (step.op === "switch" && step.tags[branch]) || "any other"),
    result: edited,
  },
  let: { result: gave },
  rule: { result: edited },
  each: { flow: looped("item"), result: edited },
  filter: { result: kept },
  sort: { result: measured((before) => `sorted ${count(before, "item")}`) },
  distinct: { result: kept },
  flatten: { result: measured((before, after) => `${grouped(before)} → ${count(after, "item")}`) },
  group: { result: measured((before, after) => `${count(before, "item")} → ${count(after, "group")}`) },
  keyBy: { result: measured((before, after) => `${count(before, "item")} → ${count(after, "key")}`) },
  fromTuple: { result: gave },
  oneOf: { result: accepted },
  take: { result: kept },
  unnest: { result: rows },
  joinLists: { result: joined },
  totals: { result: totalled },
  fold: { result: gave },
  buildTree: { result: searched("nested", "record") },
  mergeAll: { result: gave },
  anywhere: { result: searched("found", "value") },
  eachValue: { flow: looped("value"), result: edited },
  renameKeys: { result: edited },
  dropEmpty: { result: edited },
  merge: { result: edited },
  entries: { result: gave },
  flattenKeys: { result: gave },
  nestKeys: { result: gave },
  transpose: { result: gave },
  pure: { result: gave },
  convert: { result: edited },
  lookup: { result: edited },
  date: { result: edited },
  split: { result: gave },
  join: { result: edited },
  replaceText: { result: edited },
  capture: { result: gave },
  pick: { result: gave },
  pickBranch: { result: edited },
  put: { result: gave },
  copyFrom: { result: gave },
  update: { flow: scoped, result: edited },
  prune: { result: edited },
  and: { flow: gathered, result: gave },
  scala: { result: edited },
};
