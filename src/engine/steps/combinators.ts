import { ROOT } from "../../json/paths/path.ts";
import { jsonObject } from "../../json/values/build.ts";
import { deepMergeAll } from "../../json/values/merge.ts";
import type { JsonObject } from "../../json/values/value.ts";
import type { Run } from "../context.ts";
import { define, inPlace, type Site } from "../declaration/definition.ts";
import { BRANCHES, STEPS, VALUE } from "../declaration/fields.ts";
import { fail, Failure, gather, wrongKind } from "../issues/failure.ts";
import { locate } from "../issues/locate.ts";
import { ITEM_LOOP } from "../variables/scope.ts";
import { mapChildren, type ChildEdit } from "../walk.ts";

export const and = define({
  title: "Merge branches",
  group: "Play",
  help: "Runs every branch on the same value and deep-merges the objects that they give. All errors are reported.",
  keywords: "reduce combine",
  play: "(a and b).reduce",
  fields: { branches: BRANCHES },
  example: {
    fields: { branches: [[{ op: "pickBranch", path: "$.id" }], [{ op: "put", path: "$.v", value: "2" }]] },
    input: '{"id":7,"debug":true}',
    output: '{"id":7,"v":2}',
  },
  leavesPath: true,
  compile:
    ({ branches }, site) =>
    (value, context) => {
      const objects = new Array<JsonObject>(branches.length);
      let failure: Failure | undefined;
      for (let i = 0; i < branches.length; i++) {
        const result = branches[i]!(value, context);
        if (result instanceof Failure) failure = gather(failure, result);
        else if (result.kind === "object") objects[i] = result;
        else failure = gather(failure, wrongKind(site.id, result, "object").repath(context.left));
      }
      // One branch alone is exported as itself, and so keeps its success path.
      if (branches.length !== 1) context.left = ROOT;
      return (
        failure ?? (objects.length > 1 ? deepMergeAll(objects) : (objects[0] ?? jsonObject([], site.made)))
      );
    },
});

export const orElse = define({
  title: "First that works",
  group: "Flow",
  help: "Tries the branches in order and gives the first result.",
  keywords: "or fallback try alternative",
  play: "a orElse b; a or b",
  fields: {
    branches: BRANCHES,
    errors: {
      kind: "choice",
      label: "If all fail",
      options: { last: "Report the last", all: "Report all" },
      fallback: "last",
    },
  },
  example: {
    fields: { branches: [[{ op: "pick", path: "$.boxes" }], [{ op: "pick", path: "$.crates" }]] },
    input: '{"crates":["x"]}',
    output: '["x"]',
  },
  leavesPath: true,
  compile({ branches, errors }, site) {
    if (branches.length === 0) site.refuse("branches", "orElse needs at least one branch");
    return (value, context) => {
      const warnings = context.warnings.length;
      let earlier: Failure | undefined;
      for (let i = 0; ; i++) {
        const result = branches[i]!(value, context);
        if (!(result instanceof Failure)) return result;
        context.warnings.length = warnings;
        if (i < branches.length - 1) earlier = gather(earlier, result);
        else if (errors === "all") return gather(earlier, result);
        else {
          const first = result.issues[0]!;
          if (earlier) first.causes = [...earlier.issues, ...(first.causes ?? [])];
          return result;
        }
      }
    };
  },
});

export const pure = define({
  title: "Constant",
  group: "Text and values",
  help: "Gives the value, whatever it receives.",
  keywords: "literal fixed value",
  play: "Reads.pure",
  fields: { value: VALUE },
  example: { fields: { value: '"box"' }, input: "9", output: '"box"' },
  compile:
    ({ value }) =>
    () =>
      value,
});

export const all = define({
  title: "Pass all checks",
  group: "Checks",
  help: "Runs every branch on the same value, reports the errors of all, and passes the value on unchanged.",
  keywords: "validate every keepAnd schema",
  play: "a keepAnd b",
  fields: { branches: BRANCHES },
  example: {
    fields: { branches: [[{ op: "min", value: "1" }], [{ op: "max", value: "3" }]] },
    input: "4",
    error: "error.max",
  },
  compile:
    ({ branches }) =>
    (value, context) => {
      let failure: Failure | undefined;
      for (let i = 0; i < branches.length; i++) {
        const result = branches[i]!(value, context);
        if (result instanceof Failure) failure = gather(failure, result);
      }
      return failure ?? value;
    },
});

const ON_ERROR = {
  kind: "choice",
  label: "If one fails",
  options: { fail: "Fail", skip: "Skip it", keep: "Keep it as it is" },
  fallback: "fail",
} as const;

function eachChild(kind: "array" | "object", steps: Run, onError: "fail" | "skip" | "keep", site: Site): Run {
  const forgiving: ChildEdit = (child, context, name) => {
    const warnings = context.warnings.length;
    const result = steps(child, context);
    if (!(result instanceof Failure)) return result;
    context.warnings.length = warnings;
    const { issues } = result.inside(child).under([name]);
    const [key, fate] =
      onError === "skip" ? ["warning.skipped", "skipped"] : ["warning.kept", "kept as it is"];
    const warning = fail(site.id, child, key, () => `was ${fate}: ${locate(issues[0]!).message}`).under([
      name,
    ]);
    context.warnings.push({ ...warning.issues[0]!, causes: issues });
    return onError === "keep" ? child : undefined;
  };
  const edit = onError === "fail" ? steps : forgiving;
  return (value, context) =>
    (value.kind === "array" || value.kind === "object") && value.kind === kind
      ? mapChildren(value, site.id, context, edit)
      : wrongKind(site.id, value, kind);
}

export const each = inPlace({
  title: "For each item",
  group: "Arrays",
  help: "Runs its steps on every item of an array. Items that are skipped or kept after an error are listed as warnings.",
  keywords: "map loop every list",
  play: "Reads.seq",
  fields: { steps: { ...STEPS, loop: ITEM_LOOP }, onError: ON_ERROR },
  example: {
    fields: { steps: [{ op: "pick", path: "$.n" }], onError: "skip" },
    input: '[{"n":1},"oops",{"n":2}]',
    output: "[1,2]",
  },
  compile: ({ steps, onError }, site) => eachChild("array", steps, onError, site),
});

export const eachValue = inPlace({
  title: "For each value",
  group: "Objects",
  help: "Runs its steps on every value of an object, whatever the keys.",
  keywords: "map dictionary mapValues",
  fields: { steps: { ...STEPS, loop: { sets: ["parent", "index", "key"] } }, onError: ON_ERROR },
  example: {
    fields: { steps: [{ op: "pick", path: "$.t" }] },
    input: '{"north":{"t":1},"south":{"t":9}}',
    output: '{"north":1,"south":9}',
  },
  compile: ({ steps, onError }, site) => eachChild("object", steps, onError, site),
});
