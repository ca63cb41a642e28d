import { GROUPS } from "../../engine/declaration/definition.ts";
import { FUNCTION_NAMES, FUNCTIONS, type FunctionName } from "../../engine/expression/functions/index.ts";
import { definitionOf, OPS, type Op } from "../../engine/steps/index.ts";
import type { Example } from "../../gallery/index.ts";
import { TOPICS, type Topic } from "./topics.ts";
import { FUNCTION_WORDS, STEP_WORDS, type Words } from "./vocabulary.ts";

/** Something that the palette or the reference lists. */
export type Entry = {
  readonly title: string;
  readonly group: string;
  readonly help: string;
  readonly words: Words;
  /** Loosely related words, which count for less than `words`. */
  readonly keywords?: string;
} & (
  | { readonly kind: "step"; readonly name: Op }
  | { readonly kind: "function"; readonly name: FunctionName }
  | { readonly kind: "tool"; readonly name: Tool }
  | { readonly kind: "topic"; readonly name: Topic }
  | { readonly kind: "example"; readonly name: string; readonly example: Example }
);

export type Tool = "shape" | "byExample" | "checks";

const TOOLS: readonly Entry[] = [
  {
    kind: "tool",
    name: "shape",
    title: "New shape",
    group: "Everyday",
    help: "Builds a result field by field. Click the input's fields, name them, nest them, and convert their values.",
    words: {
      plain: "map, mapping, mapper, map fields, reshape, restructure, transform, reorder fields, wrap",
      jolt: "shift",
    },
    keywords: "object project nest",
  },
  {
    kind: "tool",
    name: "byExample",
    title: "Steps from an example",
    group: "Everyday",
    help: "Paste the result that you want, or edit the current one, and Graft proposes the steps.",
    words: { plain: "by example, suggest, infer, guess, wanted, target" },
    keywords: "mapping",
  },
  {
    kind: "tool",
    name: "checks",
    title: "Checks",
    group: "Checks",
    help: "A list of fields, each with its type and rules. All of them are checked, so every error shows at once.",
    words: { plain: "validate, validation, schema, require, required, mandatory" },
  },
];

const STEPS = OPS.filter((op) => !definitionOf(op).hidden).map((name): Entry => {
  const { title, group, help, keywords, play } = definitionOf(name);
  const words = STEP_WORDS[name] ?? {};
  const inPlay = [play?.replaceAll(";", ","), words.play].filter(Boolean).join(", ");
  return { kind: "step", name, title, group, help, keywords, words: { ...words, play: inPlay } };
});

const CALLS = FUNCTION_NAMES.map((name): Entry => {
  const { help, keywords } = FUNCTIONS[name];
  const words = FUNCTION_WORDS[name] ?? {};
  return { kind: "function", name, title: help, group: "Functions", help, keywords, words };
});

const SYNTAX = (Object.keys(TOPICS) as Topic[]).map((name): Entry => {
  const { title, help, words } = TOPICS[name];
  return { kind: "topic", name, title, group: "Paths and expressions", help, words };
});

function byGroup(entries: readonly Entry[]): Entry[] {
  return GROUPS.flatMap((group) => entries.filter((entry) => entry.group === group));
}

export const PALETTE_ENTRIES: readonly Entry[] = [...byGroup([...TOOLS, ...STEPS]), ...CALLS];
export const REFERENCE_ENTRIES: readonly Entry[] = [...SYNTAX, ...byGroup(STEPS), ...CALLS];
