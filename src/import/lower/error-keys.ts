import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { isOneOf, type Op } from "../../engine/steps/index.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { formatPath, isPlain } from "../../json/paths/path.ts";
import type { Kind } from "../../json/values/value.ts";
import { outcomeOf } from "./as-expression.ts";
import {
  array,
  binary,
  call,
  conditional,
  CURRENT,
  hasKind,
  isCurrent,
  literal,
  onValue,
  variable,
} from "./expressions.ts";
import { marksOf } from "./marks.ts";
import { compute, computedBy, remember, when } from "./steps.ts";
import { bounded, unsupported } from "./unsupported.ts";

// No step can look at an error. To test the errors of steps, a recipe goes over the same input again and lists their keys.

export interface Names {
  /** A new one. */
  readonly variable: () => string;
  /** The name of a rule that gives the keys of the errors of `rule`. */
  readonly keysOfRule: (rule: string) => string;
}

const CHECK_KEYS: Partial<Record<Op, string>> = {
  min: "error.min",
  max: "error.max",
  minLength: "error.minLength",
  maxLength: "error.maxLength",
  pattern: "error.pattern",
  email: "error.email",
  scala: "error.untranslated",
};
const MISSING = "error.path.missing";

function keys(...all: string[]): Pipeline {
  return [compute(array(...all.map(literal)))];
}

function unknown({ op }: Step): never {
  return unsupported(`There are no steps that test the errors of ${op}`);
}

function ifKind(kind: Kind, steps: Pipeline): Pipeline {
  return [when(hasKind(CURRENT, kind), steps, keys(`error.expected.js${kind}`))];
}

function cannotFail(step: Step): boolean {
  if (step.op === "orElse") return step.branches.at(-1)!.every(cannotFail);
  if (isOneOf(step, "let", "when")) return step.branches.flat().every(cannotFail);
  if (step.op === "replace") return step.path === "$" && step.steps.every(cannotFail);
  return (
    isOneOf(step, "compute", "pure", "put", "distinct", "flatten", "fold", "replaceText") &&
    !marksOf(step).mayFail
  );
}

/** Steps that give the keys of the errors of `steps`: none if those succeed. */
export function errorKeys(steps: Pipeline, names: Names): Pipeline {
  const [first, ...rest] = steps;
  if (!first || steps.every(cannotFail)) return keys();
  if (cannotFail(first)) return [first, ...errorKeys(rest, names)];
  const test = isOneOf(first, "pick", "expect", "fail") ? outcomeOf([first], CURRENT) : undefined;
  if (test) {
    const [after, failed] = [errorKeys(rest, names), keysOfFailed(first, names)];
    const [yes, no] = [computedBy(after), computedBy(failed)];
    if (yes && no) return [compute(conditional(test.holds, onValue(yes, test.value), no))];
    return bounded([when(test.holds, isCurrent(test.value) ? after : [first, ...after], failed)]);
  }
  // These fail only by what is inside them, so they need not be tried first.
  const isFrame = isOneOf(
    first,
    "and",
    "all",
    "when",
    "let",
    "copyFrom",
    "each",
    "eachValue",
    "update",
    "rule",
  );
  if (isFrame && rest.every(cannotFail)) return keysOfFailed(first, names);
  return bounded([
    { op: "orElse", branches: [[first, ...errorKeys(rest, names)], keysOfFailed(first, names)] },
  ]);
}

/** The same, for a step that is known to fail. */
function keysOfFailed(step: Step, names: Names): Pipeline {
  const within = (steps: Pipeline = []): Pipeline => errorKeys(steps, names);
  const below = (path: string, steps?: Pipeline): Pipeline => {
    if (!isPlain(parsePath(path))) unsupported("There are no steps that test the errors of a search");
    return steps
      ? [{ op: "orElse", branches: [[{ op: "pick", path }, ...within(steps)], keys(MISSING)] }]
      : keys(MISSING);
  };
  const ofAll = (given: readonly Pipeline[]): Pipeline => {
    const branches = given.filter((branch) => !branch.every(cannotFail));
    if (branches.length < 2) return within(branches[0]);
    const lists = branches.map(within).map((steps) => {
      const direct = computedBy(steps);
      const name = direct ? undefined : names.variable();
      return { steps, name, list: direct ?? variable(name!) };
    });
    const all = lists.map(({ list }) => list).reduce((a, b) => binary("+", a, b));
    return lists.reduceRight<Pipeline>(
      (body, { name, steps }) => (name ? [remember(name, steps, body)] : body),
      [compute(all)],
    );
  };
  switch (step.op) {
    case "pick":
      return below(step.path);
    case "pickBranch":
      return below(step.path, step.steps);
    case "update":
      return ifKind("object", below(step.path, step.steps));
    case "prune": {
      const parent = formatPath(parsePath(step.path).slice(0, -1));
      return ifKind("object", below(parent, [{ op: "expect", type: "object" }]));
    }
    case "compute":
      return keys(MISSING);
    case "convert": {
      if (step.to !== "number") return unknown(step);
      const other = keys("error.expected.jsnumberorjsstring");
      return [when(hasKind(CURRENT, "string"), keys("error.expected.numberformatexception"), other)];
    }
    case "eachValue":
      return ifKind("object", [
        { ...step, steps: within(step.steps) },
        compute(call("flatten", call("values", CURRENT))),
      ]);
    case "replace":
      return below(step.path, step.steps);
    case "rule":
      return [{ ...step, name: names.keysOfRule(step.name) }];
    case "copyFrom":
      return within(step.steps);
    case "expect":
      if (step.type === "int" || step.type === "long")
        return ifKind("number", keys(`error.expected.${step.type}`));
      return keys(`error.expected.js${step.type}`);
    case "fail":
      return keys(step.key ?? "error.invalid");
    case "each":
      return ifKind("array", [{ op: "each", steps: within(step.steps) }, { op: "flatten" }]);
    case "and":
    case "all":
      return ofAll(step.branches);
    case "orElse":
      return step.errors === "all" ? ofAll(step.branches) : within(step.branches.at(-1));
    case "when":
      return [{ ...step, branches: step.branches.map((branch) => within(branch)) }];
    case "let": {
      const [value = [], body] = step.branches;
      if (value.every(cannotFail)) return [remember(step.name, value, within(body))];
      return [{ op: "orElse", branches: [[remember(step.name, value, within(body))], within(value)] }];
    }
    default:
      return keys(CHECK_KEYS[step.op] ?? unknown(step));
  }
}
