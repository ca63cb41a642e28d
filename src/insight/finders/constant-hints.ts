import { parsePath, TextSyntaxError } from "../../json/paths/parse-path.ts";
import { isPlain } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import type { Json } from "../../json/values/value.ts";
import { parseExpression } from "../../engine/expression/parse.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import { isOneOf, withFields } from "../../engine/steps/index.ts";
import { binary, nodesOf, spelled } from "../expressions/expression-nodes.ts";
import { fixWith, inputsOf, type Finder } from "../hint.ts";
import { firstAt } from "../paths/for-each-at.ts";
import { isCaught } from "../paths/lookups.ts";
import { probe } from "../paths/survey.ts";
import { typed } from "../provenance.ts";
import { asTemplate } from "../traps/text-traps.ts";

// Constants in a step's fields that are not what they were meant as.

/** The expression that a text is, if all its paths are in `input`. A word alone, or words with hyphens, are just a text. */
function asExpression(text: string, input: Json): Expression | undefined {
  if (!/^\$[.[]|\s[-+*/]\s|\w\(|\w\*\w|\?\?/.test(text)) return undefined;
  try {
    const node = parseExpression(text);
    const paths = nodesOf(node).filter((each) => each.type === "path");
    const isRead = paths.length > 0 && paths.every(({ path, from }) => !from && probe([input], path).hit);
    return isRead ? node : undefined;
  } catch (error) {
    if (error instanceof TextSyntaxError) return undefined;
    throw error;
  }
}

/** `set name = "$.user.name"` stores that very text, and so do `"qty * price"` and `"${first} ${last}"`. */
export const expressionAsConstant: Finder = (subject) => {
  const { step } = subject;
  if (!isOneOf(step, "set", "default", "pure") || step.value === undefined) return undefined;
  const constant = parseJson(step.value);
  if (constant.kind !== "string") return undefined;
  const meant = inputsOf(subject)
    .map((input) => asTemplate(constant.value, input) ?? asExpression(constant.value, input))
    .find(Boolean);
  if (!meant) return undefined;
  const cause = `A value is stored as it is, so this sets ${typed(constant)}.`;
  if (step.op === "pure") {
    const expression = spelled(meant);
    const fix = fixWith(subject, `Compute ${expression}`, [{ op: "compute", expression }]);
    return { kind: "quoted-key", message: `${cause} To compute it, use compute with ${expression}.`, fix };
  }
  const path = parsePath(step.path);
  if (step.op === "default" && !isPlain(path)) return undefined;
  const expression = spelled(step.op === "default" ? binary({ type: "path", path }, "??", meant) : meant);
  return {
    kind: "quoted-key",
    message: `${cause} To compute it, give set the expression ${expression}.`,
    fix: fixWith(subject, `Use the expression ${expression}`, [
      { op: "set", path: step.path, steps: step.op === "set" ? step.steps : undefined, expression },
    ]),
  };
};

/** `"'US'"`: quotes as an expression needs them, in a field that holds the value itself. */
export const quotesInConstant: Finder = (subject) => {
  const { step } = subject;
  const text = isOneOf(step, "set", "default", "pure", "put")
    ? /^"'([^'\\]+)'"$/.exec(step.value ?? "")?.[1]
    : undefined;
  if (text === undefined) return undefined;
  return {
    kind: "other-syntax",
    message: `A value is stored as it is, so the single quotes of '${text}' are part of the text.`,
    fix: fixWith(subject, "Leave them out", [withFields(step, { value: `"${text}"` })]),
  };
};

/** The tag or choice `"a, b"`, where a value is one of its parts. */
export const choicesInOneConstant: Finder = (subject) => {
  const { step } = subject;
  if (!isOneOf(step, "switch", "oneOf")) return undefined;
  const values =
    step.op === "switch" ? firstAt(inputsOf(subject), parsePath(step.path), 50) : inputsOf(subject);
  const texts = values.flatMap((value) =>
    value.kind === "string" && value.size <= LONGEST_CHOICE ? value.value : [],
  );
  const choices = step.op === "switch" ? step.tags : step.values;
  const partsOf = (choice: string): string[] => choice.slice(1, -1).split(/\s*[,|]\s*/);
  const isStray = (text: string): boolean => !choices.includes(JSON.stringify(text));
  const slip = choices.find(
    (choice) =>
      choice[0] === '"' &&
      partsOf(choice).length > 1 &&
      texts.some((text) => isStray(text) && partsOf(choice).includes(text)),
  );
  if (slip === undefined || texts.some((text) => /[,|]/.test(text))) return undefined;
  const split = choices.flatMap((choice) =>
    choice === slip ? partsOf(slip).map((part) => `"${part}"`) : choice,
  );
  return {
    kind: "other-syntax",
    message: `${slip} is one text, not a choice of several. List each by itself.`,
    fix: step.op === "oneOf" ? fixWith(subject, "Split it", [{ ...step, values: split }]) : undefined,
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
