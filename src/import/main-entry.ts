import { isJsonFunction, writtenType, type Candidate } from "./entries.ts";
import { isChain } from "./runs.ts";
import { isReadsType, type Type } from "./symbolic/types.ts";
import type { Project } from "./syntax/project.ts";
import {
  descendantsOf,
  isAround,
  namesIn,
  type Definition,
  type Node,
  type TypeName,
} from "./syntax/tree.ts";

// Which of a file's transformers is imported, if the user chooses none.

/** What an entry does, from the most to the least likely to be meant. */
const PURPOSES = ["reshapes", "computes", "decodes", "writes"] as const;
type Purpose = (typeof PURPOSES)[number];

export interface Found extends Candidate {
  readonly purpose: Purpose;
  /** The definitions that its evaluation met. */
  readonly uses: ReadonlySet<Definition>;
}

const BUILDS = /\.json\s*\.\s*(?:pick|put|copyFrom|update|prune)|\bandThen\b/;
const RESHAPES = /\.json\s*\.\s*(?:pick|put|copyFrom|update|prune)|\.transform\s*[({]/;
/** With more statements than this, a transformer counts as unused if no other names it itself. */
const MAX_FOLLOWED = 500;

/** @param gives the type of its result, if it can be translated */
export function purposeOf(project: Project, { node, scope }: Candidate, gives: Type | undefined): Purpose {
  const code = project.slice(node);
  const type = node.kind === "definition" ? node.type : undefined;
  if (writtenType(node)) return "writes";
  if (isChain(node, scope) && !gives) return "reshapes";
  const named = isReadsType(type) ? type!.args[0]?.name : undefined;
  const givesJson = gives
    ? gives.name === "json" || gives.name === "nothing"
    : (named?.startsWith("Js") ?? /\.json\b|transform|andThen|\bJs(?!Path)/.test(code));
  if (!givesJson || (named !== undefined && !/^Js(?!Path)|^\w$/.test(named))) return "decodes";
  const isScalar = /^Js(?:String|Number|Boolean)$/.test(named ?? "");
  const onlyChecks = /^[\w\s:=.]*\.validate\[\w+\]$/.test(code);
  return isScalar || onlyChecks || (isJsonFunction(node) && !RESHAPES.test(code)) ? "computes" : "reshapes";
}

/** Whether it must be given a function, a Reads or a type, and so only helps to make transformers. */
function takesCode(node: Node): boolean {
  if (node.kind !== "definition") return false;
  const isCode = (type: TypeName | undefined): boolean => type?.name === "Function" || isReadsType(type);
  const [takes] = node.type?.name === "Function" ? node.type.args : [];
  const types = takes?.name === "Tuple" ? takes.args : [takes];
  return (
    node.typeParams.length > 0 ||
    types.some(isCode) ||
    node.params.flat().some(({ type, fallback }) => isCode(type) && !fallback)
  );
}

/** The names in `node` that may be those of the file's definitions. */
function mentionsOf(node: Node): string[] {
  const isObject = (target: Node): boolean =>
    target.kind === "name" && /^(?:\p{Lu}|this$)/u.test(target.name) && !/^(?:Json|Reads)$/.test(target.name);
  return descendantsOf(node).flatMap((each) =>
    each.kind === "name" || (each.kind === "select" && isObject(each.target)) ? each.name : [],
  );
}

/** For each entry, the statements that it needs, at once or through others. */
function reachOf(entries: readonly Found[], statements: readonly Candidate[]): Map<Found, Set<Node>> {
  const byName = new Map<string, Candidate[]>();
  for (const each of statements)
    if (each.node.kind === "definition")
      byName.set(each.name, [...(byName.get(each.name) ?? []).slice(-8), each]);
  const direct = new Map<Node, Node[]>();
  const needs = (node: Node): Node[] => {
    const own = node.kind === "definition" ? [node, ...node.params.flat()].map(({ name }) => name) : [];
    // What is defined inside a statement means nothing outside it.
    const meaning = (name: string): Node[] =>
      (byName.get(name) ?? [])
        .filter(({ within }) => !within || isAround(within, node))
        .map((each) => each.node);
    if (!direct.has(node))
      direct.set(
        node,
        mentionsOf(node).flatMap((name) => (own.includes(name) ? [] : meaning(name))),
      );
    return direct.get(node)!;
  };
  return new Map(
    entries.map((entry) => {
      const reach = new Set<Node>([...needs(entry.node), ...entry.uses]);
      if (statements.length <= MAX_FOLLOWED)
        for (const node of reach) for (const next of needs(node)) reach.add(next);
      reach.delete(entry.node);
      return [entry, reach];
    }),
  );
}

/** Of the transformers that no other uses: one that reshapes JSON, is public, has a name, uses the most others, is last. */
export function mainOf(
  project: Project,
  entries: readonly Found[],
  statements: readonly Candidate[],
): Found | undefined {
  const reach = reachOf(entries, statements);
  const users = new Map<Node, Found[]>(entries.map(({ node }) => [node, []]));
  // A decoder that reaches a transformer only by way of other code is not what the file is about.
  const buildsOn = ({ purpose, node }: Found, used: Node): boolean =>
    purpose !== "decodes" ||
    !RESHAPES.test(project.slice(used)) ||
    (used.kind === "definition" && namesIn(node).has(used.name));
  // A part of other code that builds no transformer, and names at most one, adds nothing to that one.
  const names = new Set(
    entries.flatMap(({ node, within }) => (node.kind === "definition" && !within ? node.name : [])),
  );
  const combines = (node: Node): boolean =>
    new Set(mentionsOf(node).filter((name) => names.has(name))).size > 1;
  const onlyRuns = ({ node, within, scope }: Found): boolean =>
    within !== undefined &&
    !BUILDS.test(project.slice(node)) &&
    !descendantsOf(node).some((each) => isChain(each, scope)) &&
    !combines(node);
  for (const entry of entries)
    if (!onlyRuns(entry) && (!entry.within || entry.purpose === "reshapes"))
      for (const node of reach.get(entry)!) if (buildsOn(entry, node)) users.get(node)?.push(entry);
  const rankOf = (entry: Found): number[] => {
    const { node, within, purpose } = entry;
    const needed = [...reach.get(entry)!];
    const reshapes = purpose !== "writes" && needed.some((each) => RESHAPES.test(project.slice(each)));
    const isUsed = users.get(node)!.some((user) => !reach.get(entry)!.has(user.node));
    const isPrivate = node.kind === "definition" && node.modifiers.some((each) => /^pr/.test(each));
    return [
      Number(isUsed),
      reshapes && purpose !== "decodes" ? 0 : PURPOSES.indexOf(purpose) - (reshapes ? 1.5 : 0),
      Number(within !== undefined && !combines(node)),
      Number(isPrivate),
      Number(takesCode(node)),
      Number(onlyRuns(entry)),
      -needed.filter((each) => users.has(each)).length,
    ];
  };
  const ranked = entries.map((entry) => ({ entry, rank: rankOf(entry) })).reverse();
  const compare = (a: number[], b: number[]): number => a.map((each, i) => each - b[i]!).find(Boolean) ?? 0;
  return ranked.sort((a, b) => compare(a.rank, b.rank))[0]?.entry;
}
