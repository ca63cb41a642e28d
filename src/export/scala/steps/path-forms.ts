import type { Op } from "../../../engine/steps/index.ts";
import { ANY, ARRAY, OBJECT, type StepForms } from "./form.ts";

const RENAME = { onCollision: { fail: "renameKey", moved: "renameKeyOver", existing: "renameKeyOrDrop" } };
const MOVE = { onCollision: { fail: "moveValue", moved: "moveValueOver", existing: "moveValueOrDrop" } };
const IN_EACH = { path: "keysBeforeEvery", path2: "keyAfterEvery" } as const;
const ROOT = { path: "$" };

/** The steps that take paths. Each has a last form for any path, and shorter ones for the usual paths. */
export const PATH_FORMS = {
  keep: [
    { code: "keepKeys($$paths)", type: ANY, as: { paths: "key" } },
    { code: "keepPaths($$paths)", type: ANY, as: { paths: "deepKeyPath" } },
    { code: "keepMatching($$paths)", type: ANY, as: { paths: "starPath" } },
    { code: "keepAll($$paths)", type: ANY },
  ],
  remove: [
    { code: "removeKeys($$paths)", type: ANY, as: { paths: "key" } },
    { code: "Reads.of[JsValue].map($paths)", type: ANY, as: { paths: "removal" } },
    { code: "removeAll($$paths)", type: ANY },
  ],
  rename: [
    { code: "$onCollision($from, $to)", type: ANY, as: { from: "key", to: "key" }, words: RENAME },
    {
      code: "inEveryObject($onCollision($from, $to))",
      type: ANY,
      as: { from: "searchKey", to: "searchKey" },
      words: RENAME,
    },
    { code: "moveKey($from, $to)", type: ANY, as: { from: "deepKeyPath", to: "deepKeyPath" } },
    { code: "$onCollision($from, $to)", type: ANY, words: MOVE },
  ],
  default: [
    { code: "defaultKey($path, $value)", type: OBJECT, as: { path: "key" } },
    {
      code: "$path.readWithDefault[JsValue]($value).flatMap(setAt($path, _))",
      type: OBJECT,
      as: { path: "deepKeyPath" },
    },
    { code: "inEachAt($path)(defaultKey($path2, $value))", type: ANY, as: IN_EACH },
    { code: "defaultAll($path, $value)", type: ANY },
  ],
  set: [
    { code: "setKey($path, $steps)", type: OBJECT, as: { path: "key", steps: "constant" } },
    { code: "$steps.flatMap(setKey($path, _))", type: OBJECT, as: { path: "key" } },
    { code: "setAt($path, $steps)", type: OBJECT, as: { path: "deepKeyPath", steps: "constant" } },
    { code: "$steps.flatMap(setAt($path, _))", type: OBJECT, as: { path: "deepKeyPath" } },
    { code: "inEachAt($path)(setKey($path2, $steps))", type: ANY, as: { ...IN_EACH, steps: "constant" } },
    { code: "$steps.flatMap(setAll($path, _))", type: ANY },
  ],
  replace: [
    { code: "replaceKey($path)($steps)", type: OBJECT, as: { path: "key" } },
    { code: "replaceAt($path)($steps)", type: ANY, as: { path: "plainPath" } },
    { code: "replaceEach($steps)", type: ANY, when: { path: "$[*]" } },
    { code: "replaceAll($path)($steps)", type: ANY },
  ],
  optional: [
    { code: "ifKeyPresent($path)($steps)", type: ANY, as: { path: "key" } },
    { code: "ifPresent($path)($steps)", type: ANY, as: { path: "plainPath" } },
    { code: "eachPresent($steps)", type: ANY, when: { path: "$[*]" } },
    { code: "allPresent($path)($steps)", type: ANY },
  ],
  // On a plain path a check is a pick and its steps, within an `all`.
  check: [
    {
      code: "eachChild($steps)",
      type: "Seq",
      when: { path: "$[*]" },
      as: { steps: "checks" },
      checksOnly: true,
    },
    { code: "checkAll($path)($steps)", type: ANY, as: { steps: "checks" } },
  ],

  pick: [
    { code: "$path.json.pick", type: ANY, as: { path: "playPath" } },
    { code: "pickFromEnd($path)", type: ANY, as: { path: "fromEndPath" } },
    { code: "pickEach($path, $path2)", type: ARRAY, as: { path: "beforeEvery", path2: "afterEvery" } },
    { code: "pickAll($path)", type: ANY },
  ],
  // At the root Play throws on a result that is no object, so that is checked first.
  pickBranch: [
    { code: "__.json.pickBranch($steps)", type: OBJECT, when: ROOT, as: { steps: "objectSteps" } },
    { code: "$path.json.pickBranch", type: OBJECT, as: { path: "keyPath" } },
    { code: "$path.json.pickBranch($steps)", type: OBJECT, as: { path: "keyPath" }, passesPath: true },
    { code: "pickBranchAll($path)($steps)", type: ANY },
  ],
  put: [{ code: "$path.json.put($value)", type: OBJECT, as: { path: "keyPath" } }],
  copyFrom: [
    { code: "__.json.copyFrom($steps)", type: OBJECT, when: ROOT, as: { steps: "objectSteps" } },
    { code: "$path.json.copyFrom($steps)", type: OBJECT, as: { path: "keyPath" }, passesPath: true },
  ],
  update: [
    { code: "__.json.update($steps)", type: OBJECT, when: ROOT, as: { steps: "objectSteps" } },
    { code: "$path.json.update($steps)", type: OBJECT, as: { path: "keyPath" }, passesPath: true },
    { code: "updateAll($path)($steps)", type: ANY },
  ],
  prune: [
    { code: "$path.json.prune", type: OBJECT, as: { path: "keyPath" } },
    { code: "pruneAll($path)", type: ANY },
  ],
} satisfies Partial<StepForms<Op>>;
