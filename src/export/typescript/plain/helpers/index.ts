import type { Code } from "../../../layout.ts";
import { call } from "../../syntax.ts";
import { ARRAY_HELPERS } from "./arrays.ts";
import { CHECK_HELPERS } from "./checks.ts";
import { CORE_HELPERS } from "./core.ts";
import { DATE_HELPERS } from "./dates.ts";
import { NUMBER_HELPERS } from "./numbers.ts";
import { OBJECT_HELPERS } from "./objects.ts";
import { PATH_HELPERS } from "./paths.ts";
import { ROW_HELPERS } from "./rows.ts";
import { TEXT_HELPERS } from "./text.ts";
import { VALUE_HELPERS } from "./values.ts";

/**
 * The declarations that generated code may use, each under the name that it declares. A file gets those that it
 * mentions and those that they mention, so nothing inside a helper may be named like another helper.
 */
const HELPERS = {
  ...CORE_HELPERS,
  ...CHECK_HELPERS,
  ...PATH_HELPERS,
  ...VALUE_HELPERS,
  ...NUMBER_HELPERS,
  ...TEXT_HELPERS,
  ...ARRAY_HELPERS,
  ...OBJECT_HELPERS,
  ...ROW_HELPERS,
  ...DATE_HELPERS,
};

export type HelperName = keyof typeof HELPERS;
export const HELPER_NAMES = Object.keys(HELPERS) as HelperName[];

export function isHelper(name: string): name is HelperName {
  return Object.hasOwn(HELPERS, name);
}

export function helper(name: HelperName, ...args: readonly Code[]): Code {
  return call(name, args);
}

/** Comments, anchored patterns, the text in strings, and names after a dot mention nothing. */
const TOKEN = /\/\*[^]*?\*\/|\/\/ .*|\/\^(?:[^/\\\n]|\\.)*\/|"(?:[^"\\\n]|\\.)*"|(?<!\.)\.\w+|\w+/g;

const mentioned = new Map<HelperName, HelperName[]>();

function mentionedBy(name: HelperName): HelperName[] {
  if (!mentioned.has(name)) {
    const code = HELPERS[name].replace(/`[^`]*`/g, (text) => text.match(/\$\{[^}]*\}/g)?.join() ?? "");
    mentioned.set(name, code.match(TOKEN)!.filter(isHelper));
  }
  return mentioned.get(name)!;
}

/** The helpers among `names`, with all that they need. */
export function helpersFor(names: Iterable<string>): Set<HelperName> {
  const needed = new Set([...names].filter(isHelper));
  for (const name of needed) for (const other of mentionedBy(name)) needed.add(other);
  return needed;
}

export function canHelperFail(name: string): boolean {
  return isHelper(name) && helpersFor([name]).has("fail");
}

/** Types and constants stand before the functions. */
export function helpersText(needed: ReadonlySet<HelperName>): string {
  const sources = HELPER_NAMES.filter((name) => needed.has(name)).map((name) => HELPERS[name]);
  const isFunction = (text: string): boolean => /^function/m.test(text);
  return [...sources.filter((text) => !isFunction(text)), ...sources.filter(isFunction)].join("\n");
}
