import { isPlain, type PlainPath } from "../../json/paths/path.ts";
import { valueAtPath } from "../../json/paths/select.ts";
import { preview } from "../../json/printing/preview.ts";
import { jsonEquals } from "../../json/values/compare.ts";
import { define } from "../declaration/definition.ts";
import { BRANCHES, PATH } from "../declaration/fields.ts";
import { amongChoices, fail, Failure, LimitReached, missing, unmet } from "../issues/failure.ts";
import { MAX_RULE_DEPTH } from "../limits.ts";
import { withVariable } from "../variables/bind.ts";

export const when = define({
  title: "If, then, else",
  group: "Flow",
  help: "Runs the first branch if the condition holds, and the second if not.",
  keywords: "condition conditional",
  fields: {
    condition: { kind: "expression", label: "If", placeholder: "kg > 25 and exists(permit)" },
    branches: { ...BRANCHES, named: ["then", "else"] },
  },
  example: {
    fields: {
      condition: "exists(permit)",
      branches: [[{ op: "default", path: "$.lane", value: '"fast"' }], []],
    },
    input: '{"permit":"P1"}',
    output: '{"permit":"P1","lane":"fast"}',
  },
  leavesPath: true,
  compile:
    ({ condition, branches }) =>
    (value, context) => {
      const holds = condition.test(value, context);
      return holds instanceof Failure ? holds : branches[holds ? 0 : 1]!(value, context);
    },
});

export const dispatch = define({
  title: "Dispatch on a tag",
  group: "Flow",
  help: "Runs, on the whole value, the branch whose tag equals the value at the path. One branch more than tags takes all other tags; without it they are errors.",
  keywords: "case match discriminator variant union type",
  fields: {
    path: { ...PATH, label: "Tag at" },
    tags: { kind: "values", label: "Tags", initial: ['"a"', '"b"'] },
    branches: BRANCHES,
  },
  example: {
    fields: {
      path: "$.kind",
      tags: ['"tube"', '"sheet"'],
      branches: [[{ op: "pick", path: "$.mm" }], [{ op: "pick", path: "$.area" }]],
    },
    input: '{"kind":"tube","mm":4}',
    output: "4",
  },
  leavesPath: true,
  compile({ path, tags, branches }, site) {
    if (!isPlain(path)) site.refuse("path", "The tag is at one place: use keys and indexes only");
    if (branches.length !== tags.length && branches.length !== tags.length + 1) {
      site.refuse("branches", "Each tag needs one branch, and one more may follow for all other tags");
    }
    const demand = amongChoices(tags.map((tag) => preview(tag)));
    return (value, context) => {
      const found = valueAtPath(value, path as PlainPath);
      if (!found) return missing(site.id, value, path);
      const index = tags.findIndex((tag) => jsonEquals(tag, found));
      const branch = branches[index < 0 ? tags.length : index];
      return branch
        ? branch(value, context)
        : unmet(site.id, found, "error.unknown.type", demand).under(path);
    };
  },
});

export const bind = define({
  title: "Remember a value",
  group: "Flow",
  help: "Runs the first branch and names its result. The second branch runs on the same input, and its expressions can use $name at any depth, also in the rules that it runs.",
  keywords: "variable bind parent outer flatMap",
  play: "a.flatMap(name => b)",
  fields: {
    name: { kind: "text", label: "Name", initial: "it" },
    branches: { ...BRANCHES, named: ["remember", "use"] },
  },
  example: {
    fields: {
      name: "rate",
      branches: [
        [{ op: "pick", path: "$.rate" }],
        [{ op: "each", path: "$.prices", steps: [{ op: "compute", expression: "$ * $rate" }] }],
      ],
    },
    input: '{"rate":2,"prices":[1,5]}',
    output: '{"rate":2,"prices":[2,10]}',
  },
  leavesPath: true,
  compile:
    ({ name, branches }) =>
    (value, context) => {
      const bound = branches[0]!(value, context);
      if (bound instanceof Failure) return bound;
      return withVariable(context, name, bound, () => branches[1]!(value, context));
    },
});

export const rule = define({
  title: "Run a rule",
  group: "Flow",
  help: "Runs one of the recipe's named rules. A rule may run itself, for trees and chains.",
  keywords: "call recursive function reuse",
  fields: { name: { kind: "rule", label: "Rule" } },
  example: { fields: { name: "tree" }, input: '{"tag":"a","parts":[{}]}', error: "error.path.missing" },
  exampleRules: [
    {
      name: "tree",
      steps: [
        { op: "check", path: "$.tag" },
        { op: "optional", path: "$.parts[*]", steps: [{ op: "rule", name: "tree" }] },
      ],
    },
  ],
  leavesPath: true,
  compile:
    ({ name: ruleAt }, site) =>
    (value, context) => {
      if (++context.ruleDepth > MAX_RULE_DEPTH) {
        const says = (): string => `makes rules run each other more than ${MAX_RULE_DEPTH} deep`;
        throw new LimitReached(fail(site.id, value, "error.limit.recursion", says));
      }
      const result = ruleAt(context.ruleDepth)(value, context);
      context.ruleDepth--;
      return result;
    },
});

export const scala = define({
  title: "Untranslated Scala",
  group: "Play",
  help: "Imported Scala that has no steps to match. It fails when it is reached, and the Scala export holds it as it was.",
  hidden: true,
  fields: {
    code: { kind: "text", label: "Scala" },
    line: { kind: "count", label: "Line", optional: true },
    reason: { kind: "text", label: "Why", optional: true },
  },
  example: { fields: { code: "Reads(js => audit(js))", line: 3 }, input: "{}", error: "error.untranslated" },
  compile:
    ({ line }, site) =>
    (value) =>
      fail(
        site.id,
        value,
        "error.untranslated",
        () => `reached Scala that was not translated${line ? ` (its line ${line})` : ""}`,
      ),
});
