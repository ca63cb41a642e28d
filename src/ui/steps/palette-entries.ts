import { GROUPS } from "../../engine/declaration/definition.ts";
import { FUNCTION_NAMES, FUNCTIONS, type FunctionName } from "../../engine/expression/functions/index.ts";
import { definitionOf, OPS, type Op } from "../../engine/steps/index.ts";
import { searchGallery, type Example } from "../../gallery/index.ts";

/** Something that the palette can add or open. */
export type Entry = { readonly title: string; readonly group: string } & (
  | { readonly kind: "step"; readonly name: Op }
  | { readonly kind: "function"; readonly name: FunctionName }
  | { readonly kind: "tool"; readonly name: Tool }
  | { readonly kind: "example"; readonly example: Example }
);

export type Tool = keyof typeof TOOLS;

export const TOOLS = {
  shape: {
    title: "New shape",
    group: "Everyday",
    help: "Builds a result field by field. Click the input's fields, name them, nest them, and convert their values.",
    words: "map mapping mapper reshape restructure object project shift reads",
  },
  byExample: {
    title: "Steps from an example",
    group: "Everyday",
    help: "Paste the result that you want, or edit the current one, and Graft proposes the steps.",
    words: "suggest infer guess wanted target mapping",
  },
  checks: {
    title: "Checks",
    group: "Checks",
    help: "A list of fields, each with its type and rules. All of them are checked, so every error shows at once.",
    words: "validate validation schema require required",
  },
} as const;

/** What people call a step in plain words, in jq, in Jolt or in Play. Such a word finds it first. */
const STEP_WORDS: { readonly [O in Op]?: string } = {
  each: "map foreach",
  eachValue: "map_values",
  filter: "select where",
  remove: "del delpaths",
  default: "defaults",
  set: "setpath modify-overwrite",
  rename: "shift",
  sort: "sort_by orderby",
  distinct: "unique unique_by dedupe",
  group: "group_by groupby",
  keyBy: "index",
  take: "limit first last head",
  totals: "count sum",
  fold: "reduce",
  anywhere: "walk recurse",
  entries: "to_entries from_entries with_entries",
  convert: "tostring tonumber fromjson tojson cast",
  orElse: "try catch",
  when: "if",
  replaceText: "gsub sub",
  optional: "readnullable",
  check: "read",
};

interface Searchable {
  readonly entry: Entry;
  readonly name: string;
  readonly words: string;
  /** What else is searched, the most telling first. */
  readonly texts: readonly string[];
}

const STEPS: readonly Searchable[] = [
  ...Object.entries(TOOLS).map(([name, { title, group, help, words }]): Searchable => ({
    entry: { kind: "tool", name: name as Tool, title, group },
    name: title,
    words,
    texts: [title, words, help],
  })),
  ...OPS.filter((op) => !definitionOf(op).hidden).map((name): Searchable => {
    const { title, group, keywords = "", help, play = "" } = definitionOf(name);
    return {
      entry: { kind: "step", name, title, group },
      name,
      words: STEP_WORDS[name] ?? "",
      texts: [title, keywords, `${help} ${play}`],
    };
  }),
];

const CALLS: readonly Searchable[] = FUNCTION_NAMES.map((name) => ({
  entry: { kind: "function", name, title: FUNCTIONS[name].help, group: "Functions" },
  name,
  words: FUNCTIONS[name].keywords?.toLowerCase() ?? "",
  texts: ["", FUNCTIONS[name].keywords ?? "", FUNCTIONS[name].help],
}));

/** The lower, the better it fits. Nothing if it lacks a word of the query. */
function rank({ entry, name, words, texts }: Searchable, wanted: string): number | undefined {
  const own = name.toLowerCase();
  const holds = (text: string): boolean =>
    wanted.split(/\s+/).every((word) => text.toLowerCase().includes(word));
  const tests = [
    own === wanted && entry.kind !== "function",
    words.split(" ").includes(wanted),
    own === wanted,
    own.startsWith(wanted),
    ...texts.map((_, last) => holds([name, ...texts.slice(0, last + 1), last > 0 ? words : ""].join(" "))),
  ];
  return tests.includes(true) ? tests.indexOf(true) : undefined;
}

/** Without a query, all steps by group and then all functions. With one, the best first, and examples last. */
export function searchPalette(query: string): Entry[] {
  const wanted = query.trim().toLowerCase();
  if (wanted === "") {
    const order = ({ entry }: Searchable): number => (GROUPS as readonly string[]).indexOf(entry.group);
    return [...STEPS.toSorted((a, b) => order(a) - order(b)), ...CALLS].map(({ entry }) => entry);
  }
  const found = [...STEPS, ...CALLS]
    .map((each) => ({ entry: each.entry, rank: rank(each, wanted) ?? Infinity }))
    .filter((each) => each.rank < Infinity)
    .sort((a, b) => a.rank - b.rank);
  const examples = searchGallery(query).map((example): Entry => ({
    kind: "example",
    example,
    title: example.title,
    group: "Examples",
  }));
  return [...found.map(({ entry }) => entry), ...examples];
}
