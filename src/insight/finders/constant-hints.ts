import { tryParsePath } from "../../json/paths/parse-path.ts";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import type { Json } from "../../json/values/value.ts";
import { pathExpression } from "../../engine/expression/print.ts";
import { fixWith, inputsOf, type Finder } from "../hint.ts";
import { isCaught } from "../paths/lookups.ts";
import { probe } from "../paths/survey.ts";
import { typed } from "../provenance.ts";

// Constants in a step's fields that are not what they were meant as.

/** `set name = "$.user.name"` stores that very text. */
export const pathAsConstant: Finder = (subject) => {
  const { step } = subject;
  if (step.op !== "set" || step.value === undefined) return undefined;
  const constant = parseJson(step.value);
  const path =
    constant.kind === "string" && /^\$[.[]/.test(constant.value) ? tryParsePath(constant.value) : undefined;
  if (!path || !probe(inputsOf(subject), path).hit) return undefined;
  const expression = pathExpression(path);
  return {
    kind: "quoted-key",
    message: `A value is stored as it is, so this sets ${typed(constant)}. For what is at that path, give the expression ${expression}.`,
    fix: fixWith(subject, `Use the expression ${expression}`, [
      { op: "set", path: step.path, steps: step.steps, expression },
    ]),
  };
};

/** The value without its quotes and letter case. */
function looseText(value: Json): string {
  return (value.kind === "string" ? value.value : printJson(value)).toLowerCase();
}

const LONGEST_CHOICE = 200;

/** `oneOf` refused every value, though its list has each of them in another type. */
export const choicesOfOtherType: Finder = (subject) => {
  const { step, id, trace } = subject;
  const { runs, failures } = trace.steps.get(id)!;
  if (step.op !== "oneOf" || failures < runs || isCaught(subject)) return undefined;
  const choices = step.values.map((value) => parseJson(value));
  const value = inputsOf(subject).find(
    (input) =>
      input.size <= LONGEST_CHOICE && choices.some((choice) => looseText(choice) === looseText(input)),
  );
  if (!value || choices.some(({ kind }) => kind === value.kind)) return undefined;
  const values = choices.map((choice) =>
    value.kind === "string" ? JSON.stringify(printJson(choice)) : looseText(choice),
  );
  return {
    kind: "other-type",
    message: `The list has no value of the type of ${typed(value)}. Write ${values.slice(0, 3).join(", ")}${values.length > 3 ? ", …" : "."}`,
    fix: fixWith(subject, value.kind === "string" ? "Put them in quotes" : "Leave the quotes out", [
      { ...step, values },
    ]),
  };
};
