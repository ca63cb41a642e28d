import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline } from "../../engine/recipe/recipe.ts";
import { isPlain, type Path } from "../../json/paths/path.ts";
import { errorKeys, type Names } from "../lower/error-keys.ts";
import * as build from "../lower/expressions.ts";
import { failWhen, type Issue } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Argument, Call } from "../symbolic/call.ts";
import { itemsOf, mismatch, pack, pathOf, stringOf } from "../symbolic/convert.ts";
import type { Translation } from "../symbolic/translation.ts";
import { NOTHING, seqOf, STRING } from "../symbolic/types.ts";
import { closure, data, list, result, tuple, type Result, type Value } from "../symbolic/values.ts";
import { Methods } from "./methods.ts";

export function messageIn(arg: Argument): Value {
  return (arg.message ?? arg.value)();
}

/** A step's error key is fixed, so what Scala fills in becomes `…`. */
export function keyOf(t: Translation, value: Value): string {
  const message = stringOf(t, value);
  const fixed = build.textIn(message);
  if (fixed !== undefined) return fixed;
  const parts = message.type === "template" ? message.parts : [message];
  const key = parts.map((part) => (typeof part === "string" ? part : "…")).join("");
  t.warn(`An error's key is fixed in a recipe, so this one is "${key}"`);
  return key;
}

/** `JsonValidationError(key, args…)` */
export function validationError(call: Call): Value {
  const { t } = call;
  const [key = unsupported("This error lacks its message"), ...args] = call.values(messageIn);
  const expressions = args.map((arg) => t.trial(() => pack(t, arg).expression) ?? build.NULL);
  return { is: "error", issue: { key: keyOf(t, key), args: expressions } };
}

export function issueOf(value: Value): Issue {
  if (value.is === "error") return value.issue;
  return (value.is === "result" && value.issue) || mismatch("a JsonValidationError", value);
}

export function silentIssue(t: Translation): Issue {
  t.warn("Play's error here has no message. The recipe reports error.invalid");
  return { key: "error.invalid" };
}

/** The issue as a `fail` step can raise it. */
export function reported(t: Translation, issue: Issue): Issue {
  if (issue.args?.length) t.warn(`The recipe's error ${issue.key} lacks the arguments that it has here`);
  return issue;
}

function issuesIn(t: Translation, value: Value, path: Path): Issue[] {
  if (!isPlain(path)) unsupported("A recipe reports an error at one place, so not below \\\\");
  if (value.is === "tuple" && value.items.length === 2)
    return issuesIn(t, value.items[1]!, pathOf(value.items[0]!));
  const items = itemsOf(value);
  if (items) return items.flatMap((item) => issuesIn(t, item, path));
  return [{ ...(value.is === "error" ? value.issue : { key: keyOf(t, value) }), path }];
}

/** `JsError(…)`, with any of its arguments. */
export function jsError(call: Call): Result {
  const { t } = call;
  const args = call.values(messageIn);
  const [first] = args;
  if (first?.is === "errors") return result(first.of.steps, NOTHING);
  const given = first ? issuesIn(t, args.length > 1 ? tuple(...args) : first, []) : [];
  const issues = given.length > 0 ? given : [silentIssue(t)];
  const branches = issues.map((issue) => failWhen(build.TRUE, reported(t, issue)));
  if (branches.length > 1) return result([{ op: "all", branches }], NOTHING);
  return { ...result(branches[0]!, NOTHING), issue: issues[0] };
}

function namesFor(t: Translation): Names {
  const made = new Map<string, string>();
  const names: Names = {
    variable: () => t.fresh("keys"),
    keysOfRule(name) {
      if (made.has(name)) return made.get(name)!;
      const [key, original] = [...t.rules].find(([, rule]) => rule.name === name)!;
      const rule: { name: string; steps?: Pipeline } = { name: t.fresh(`${name}ErrorKeys`) };
      made.set(name, rule.name);
      t.rules.set({ ...key }, rule);
      rule.steps = errorKeys(original.steps ?? unsupported(`${name} tests its own errors`), names);
      return rule.name;
    },
  };
  return names;
}

/** The errors of a JsError, each as a pair of a path and a list of one error. */
export const ERRORS = new Methods<Result>({
  "forall exists"({ steps }, call) {
    const { t } = call;
    const test = call.function();
    const pair = (key: Expression): Value => {
      const members = [
        [build.literal("message"), key],
        [build.literal("messages"), build.array(key)],
      ] as const;
      const fields = new Map([
        ["message", STRING],
        ["messages", seqOf(STRING)],
      ]);
      const error = data(build.object(members), { name: "record", label: "JsonValidationError", fields });
      return tuple({ is: "library", name: "the path of an error" }, list([error]));
    };
    t.warn("Play groups errors by their paths. The recipe tests each error alone");
    const keys = data(t.named(errorKeys(steps, namesFor(t))), seqOf(STRING));
    return call.send(
      keys,
      call.name,
      closure(([key]) => test.run([pair(stringOf(t, key!))]), ["key"]),
    );
  },
  "toSeq toList": (of) => ({ is: "errors", of }),
});
