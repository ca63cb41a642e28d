import type { Json } from "../../json/values/value.ts";
import { TextSyntaxError } from "../../json/paths/parse-path.ts";
import { fieldsOf, isOneOf, type StepOf } from "../../engine/steps/index.ts";
import { compilePattern, type Pattern } from "../../engine/text/regex.ts";
import { fixWith, inputsOf, type Advice, type Finder, type Subject } from "../hint.ts";
import { cheapPreview } from "../provenance.ts";
import { twinOf } from "../paths/twins.ts";
import { placeOf } from "../paths/step-paths.ts";
import { firstAt } from "../paths/for-each-at.ts";
import type { ValueTrap } from "./value-watch.ts";

// Separators, patterns and replacements that are written as another tool wants them.

const ESCAPES: Readonly<Record<string, string>> = {
  "\\n": "\n",
  "\\t": "\t",
  "\\r\\n": "\r\n",
  "\\s": " ",
  "\\s+": " ",
};

/** What a separator in quotes, or with a backslash, stands for in other tools. */
function unescaped(separator: string): string {
  const bare = /^(['"/])(.+)\1$/s.exec(separator)?.[2] ?? separator;
  return Object.hasOwn(ESCAPES, bare) ? ESCAPES[bare]! : bare.replace(/^\\([|.])$/, "$1");
}

function named(separator: string): string {
  return (
    { "\n": "a line break", "\r\n": "a line break", "\t": "a tab", " ": "a space" }[separator] ??
    `"${separator}"`
  );
}

export function separatorNotFound(step: StepOf<"split">): ValueTrap {
  const { separator } = step;
  const likely = [unescaped(separator), separator.trim(), ";", "|", "\t", ","].filter((each) => each !== "");
  const otherIn = (text: string): string | undefined => likely.find((each) => text.includes(each));
  return {
    judge(value) {
      if (value.kind !== "string") return undefined;
      if (value.value.includes(separator)) return "sound";
      return otherIn(value.value) === undefined ? undefined : "suspect";
    },
    explain(subject, value) {
      const other = otherIn((value as Json & { kind: "string" }).value)!;
      return {
        kind: "no-match",
        message: `No text here holds ${named(separator)}, and a separator is taken letter for letter. ${cheapPreview(value)} holds ${named(other)}.`,
        fix: fixWith(subject, `Split at ${named(other)}`, [{ ...step, separator: other }]),
      };
    },
  };
}

/** `a, b` split at the comma alone gives " b". */
export function spaceAfterSeparator({ separator, ...step }: StepOf<"split">): ValueTrap {
  const spaced = `${separator} `;
  return {
    judge(value) {
      if (!/^[,;]$/.test(separator)) return "sound";
      if (value.kind !== "string" || !value.value.includes(separator)) return undefined;
      return value.value.replaceAll(spaced, "").includes(separator) ? "sound" : "suspect";
    },
    explain: (subject, value) =>
      // A later step may trim the pieces.
      JSON.stringify(subject.recipe.steps).match(/trim|"to":"number"|number\(/)
        ? undefined
        : {
            kind: "other-spelling",
            message: `In ${cheapPreview(value)}, a space follows each "${separator}", and stays at the start of its piece.`,
            fix: fixWith(subject, `Split at "${spaced}"`, [{ ...step, separator: spaced }]),
          },
  };
}

export const escapedSeparator: Finder = (subject) => {
  const { step } = subject;
  // Quotes around a comma may be meant, to join texts that are then put in quotes.
  if (step.op !== "join" || !/^\\[nrt]/.test(step.separator) || unescaped(step.separator) === step.separator)
    return undefined;
  const separator = unescaped(step.separator);
  return {
    kind: "other-syntax",
    message: `The separator is taken letter for letter, so ${step.separator} is a backslash and a letter, not ${named(separator)}.`,
    fix: fixWith(subject, `Join with ${named(separator)}`, [{ ...step, separator }]),
  };
};

export function tryPattern(regex: string): Pattern | undefined {
  try {
    return compilePattern(regex);
  } catch (error) {
    if (error instanceof TextSyntaxError) return undefined;
    throw error;
  }
}

export function literally(regex: string): string {
  return regex.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** What else the pattern may have been meant as, each with the reason. */
export function readings(regex: string): [regex: string, cause: string][] {
  const [, body, flags = ""] = /^\/(.+)\/([gimsu]*)$/s.exec(regex) ?? [];
  if (body)
    return [[(flags.includes("i") ? "(?i)" : "") + body, "A pattern stands without slashes and flags."]];
  return /\\\\[dswb.]/i.test(regex)
    ? [[regex.replaceAll("\\\\", "\\"), "In a pattern, a backslash is not doubled."]]
    : [];
}

const MOST_TRIED = 200;

/** Another reading may take far longer than the pattern as typed, so it is tried on short texts only. */
export function longestText(regex: string): number {
  return /\)[*+{]/.test(regex) ? 20 : 200;
}

export const patternNeverMatches: Finder = (subject) => {
  const { step, id, trace } = subject;
  if (!isOneOf(step, "replaceText", "pattern", "capture")) return undefined;
  const { regex } = step;
  const searches = step.op === "replaceText";
  const { runs, failures, changes } = trace.steps.get(id)!;
  if (searches ? changes > 0 || failures > 0 : failures < runs) return undefined;

  const texts = firstAt(inputsOf(subject), placeOf(step), MOST_TRIED).flatMap((value) =>
    value.kind === "string" && value.size <= longestText(regex) ? value.value : [],
  );
  const more: [string, string][] = [
    [literally(regex), "What to find is a pattern, in which some signs have a meaning."],
    [`(?i)${regex}`, "Letter case counts."],
  ];
  const matches = (pattern: Pattern | undefined): boolean =>
    pattern !== undefined &&
    texts.some((text) => (searches ? text.search(pattern.global) >= 0 : pattern.whole.test(text)));
  const anywhere: [string, string][] = /^[^\\[\]{}()*+?.|^$]+$/.test(regex)
    ? [[`.*${regex}.*`, "The pattern must match the whole text."]]
    : [];
  const [meant, cause] =
    [...readings(regex), ...(searches ? more : step.op === "pattern" ? anywhere : [])].find(([other]) =>
      matches(tryPattern(other)),
    ) ?? [];
  if (meant === undefined || matches(tryPattern(regex))) return undefined;
  return {
    kind: "other-syntax",
    message: `${regex} matches no text here. ${cause} Write ${meant}`,
    fix: fixWith(subject, `Use ${meant}`, [{ ...step, regex: meant }]),
  };
};

export const replacementSyntax: Finder = (subject) => {
  const { step } = subject;
  if (step.op !== "replaceText") return undefined;
  const { regex, with: replacement } = fieldsOf(step);
  if (
    /^[.|$^]$/.test(regex) &&
    ((regex !== "^" && regex !== "$") || replacement === "") &&
    !(regex === "." && /^[*xX#•]$/.test(replacement))
  ) {
    return {
      kind: "other-syntax",
      message: `What to find is a pattern, in which ${regex} does not mean itself. For the sign, write ${literally(regex)}`,
      fix: fixWith(subject, `Use ${literally(regex)}`, [{ ...step, regex: literally(regex) }]),
    };
  }
  // Where the pattern finds that very character, the step escapes it on purpose.
  if (/^\\[nt]$/.test(replacement) && !compilePattern(regex).whole.test(unescaped(replacement)))
    return {
      kind: "other-syntax",
      message: `${replacement} is put in as a backslash and a letter, not as ${named(unescaped(replacement))}.`,
      fix: fixWith(subject, `Put in ${named(unescaped(replacement))}`, [
        { ...step, with: unescaped(replacement) },
      ]),
    };
  const { groups } = compilePattern(regex);
  const mended = replacement.replace(
    /\\[$\\]|\\([1-9])|\$&|\$<(\w+)>/g,
    (whole, digit?: string, name?: string) => {
      if (digit) return Number(digit) <= groups.length ? `$${digit}` : whole;
      return name ? `\${${name}}` : whole === "$&" ? "$0" : whole;
    },
  );
  if (mended === replacement) return unknownGroup(subject, step, groups);
  return {
    kind: "other-syntax",
    message: `${replacement} is put in letter for letter. For what the pattern matched, write ${mended}`,
    fix: fixWith(subject, `Use ${mended}`, [{ ...step, with: mended }]),
  };
};

function unknownGroup(
  subject: Subject,
  step: StepOf<"replaceText">,
  groups: Pattern["groups"],
): Advice | undefined {
  const replacement = fieldsOf(step).with;
  const names = groups.filter((name) => name !== undefined);
  const name = [...replacement.matchAll(/(?<!\\)\$\{(\w+)\}/g)]
    .map((match) => match[1]!)
    .find((each) => !names.includes(each));
  if (name === undefined || groups.length === 0) return undefined;
  const twin = twinOf(name, names, "typo") ?? (names.length === 1 ? names[0] : undefined);
  const meant = Number(name) <= groups.length ? `$${name}` : twin && `\${${twin}}`;
  return {
    kind: "no-match",
    message: `The pattern has no group named ${name}, so \${${name}} is put in letter for letter.${meant ? ` Write ${meant}` : ""}`,
    fix: meant
      ? fixWith(subject, `Use ${meant}`, [
          { ...step, with: replacement.replaceAll(`\${${name}}`, () => meant) },
        ])
      : undefined,
  };
}
