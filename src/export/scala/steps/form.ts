import type { FieldsOf, Op } from "../../../engine/steps/index.ts";

/** How a field is written. `notations.ts` has each one, and the import reads each back. */
export type Notation =
  /** A path of one key, as `"a"`; one `..key`, likewise. */
  | "key"
  | "searchKey"
  /** A JsPath: of keys, of at least one key, of keys and indexes, or of these and searches. */
  | "keyPath"
  | "deepKeyPath"
  | "plainPath"
  | "playPath"
  /** A JsPath of keys, in which `"*"` stands for `[*]`. */
  | "starPath"
  /** A JsPath that may count from the end, which only helpers understand. */
  | "fromEndPath"
  /** The keys that lead from a record to its list. */
  | "listKeys"
  /** The parts of a path around its `[*]`: as plain paths, or as a path of keys and one key. */
  | "beforeEvery"
  | "afterEvery"
  | "keysBeforeEvery"
  | "keyAfterEvery"
  /** Any path, as a list of segments. */
  | "segments"
  /** Paths, as the function that removes them. */
  | "removal"
  | "json"
  /** A number as Scala's literal, and as an error's argument. */
  | "number"
  | "errorArgument"
  | "text"
  /** A replacement in which nothing is special. */
  | "plainText"
  | "plain"
  | "regex"
  /** The names of a pattern's groups. The import has no need of them. */
  | "groupNames"
  /** A choice, as its entry in `words`. */
  | "word"
  | "steps"
  /** Steps whose value is not used, and steps that must give an object. */
  | "checks"
  | "objectSteps"
  /** Steps that only give a constant, as that constant. */
  | "constant"
  /** An expression as a Reads of JSON, of a Boolean, of a JsArray, of a key's String, or of what rows are matched by. */
  | "expression"
  | "truth"
  | "list"
  | "keyText"
  | "matchKey"
  /** A condition that is false where it cannot be judged. */
  | "lenientTruth"
  /** A further key to sort by, with its direction. */
  | "sortKey"
  /** What follows from other holes, and so is not read back: the path of a list's errors, and the keys to join on. */
  | "listPath"
  | "sharedKeys";

/** One way to write a step. A field that is neither a hole nor in `when` must have its default. */
export interface StepForm<Fields = Readonly<Record<string, unknown>>> {
  /** A template whose holes are named after fields. `$path2` is a further part of `path`. */
  readonly code: string;
  /** What the Reads gives. */
  readonly type: string;
  /** The values of the fields that this form is for. */
  readonly when?: Partial<Fields>;
  /** The notation of a hole, if not the usual one for its kind of field. */
  readonly as?: Readonly<Record<string, Notation | undefined>>;
  /** A template for each option of a choice. */
  readonly words?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /**
   * What is read from each item, or each member. It fills the hole `$items` or `$members`.
   * A field in a loop that stands outside it is written as a function of the loop's variables.
   */
  readonly each?: string;
  /** The form is only for a step whose value is not used, such as the last of a check. */
  readonly checksOnly?: true;
  /** Play's success path of the inner steps becomes that of this one. */
  readonly passesPath?: true;
  /** Making the Reads takes work, which must not be done anew for each value. */
  readonly prepares?: true;
  /** The fields that have no counterpart in Scala. */
  readonly ignores?: readonly string[];
}

export type StepForms<O extends Op> = { readonly [Each in O]: readonly StepForm<FieldsOf<Each>>[] };

export const OBJECT = "JsObject";
export const ARRAY = "JsArray";
export const STRING = "JsString";
export const ANY = "JsValue";

export const ON_COLLISION = { fail: "failOnCollision", first: "firstWins", last: "lastWins" };

/** What fills the holes `$items` and `$members`. */
export const OVER_CHILDREN = {
  items: { plain: "eachItem($each)", withVariables: "eachItemWithIndex($each)" },
  members: { plain: "eachMember($each)", withVariables: "eachMemberWithKey($each)" },
} as const;
