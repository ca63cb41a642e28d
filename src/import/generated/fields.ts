import { printExpression } from "../../engine/expression/print.ts";
import type { Pipeline } from "../../engine/recipe/recipe.ts";
import { ITEM_LOOP, type Loop } from "../../engine/variables/scope.ts";
import type { Use } from "../../export/scala/expressions/index.ts";
import { OVER_CHILDREN, type Notation } from "../../export/scala/steps/form.ts";
import { REMOVALS } from "../../export/scala/steps/removal.ts";
import { EVERY, formatPath, isDescent, isFromEnd, isKeyPath, type Path } from "../../json/paths/path.ts";
import type { Node } from "../syntax/tree.ts";
import { beforeLeniency } from "./conditions.ts";
import { jsonAt, jsPathAt, numberAt, regexAt, textAt, wholeAt } from "./constants.ts";
import { segmentsAt } from "./expressions.ts";
import { mismatch, type Site } from "./site.ts";
import { verifiedAt } from "./verified.ts";

/** Reads an inner pipeline. @param isUsed whether its value matters, and not only its errors */
export type PipelineAt = (node: Node, site: Site, isUsed?: boolean) => Pipeline;

interface Around {
  readonly words: Readonly<Record<string, string>> | undefined;
  readonly pipelineAt: PipelineAt;
}

/** Gives a field's value. A path is given as its segments, and what follows from other holes as nothing. */
type Reading = (node: Node, site: Site, around: Around) => unknown;

function jsPathIf(fits: (path: Path) => boolean, before: Path = []): (node: Node, site: Site) => Path {
  return (node, site) => {
    const path = jsPathAt(node, site);
    return fits(path) ? [...before, ...path] : mismatch();
  };
}

const isPlay = (path: Path): boolean => !path.some(isFromEnd);
const isPlayPlain = (path: Path): boolean => isPlay(path) && !path.some(isDescent);
const isDeepKeyPath = (path: Path): boolean => path.length > 0 && isKeyPath(path);

function expression(use: Use): Reading {
  return (node, site) => printExpression(verifiedAt(node, use, site));
}

/** The steps without the check for an object that the export puts at their end. */
export function withoutObjectCheck(steps: Pipeline): Pipeline {
  const last = steps.at(-1);
  return last?.op === "expect" && last.type === "object" ? steps.slice(0, -1) : steps;
}

/** What `eachItem` or its like reads from each child, and the site there. */
export function childReadsAt(
  hole: keyof typeof OVER_CHILDREN,
  node: Node,
  loop: Loop,
  site: Site,
): [Node, Site] {
  const { plain, withVariables } = OVER_CHILDREN[hole];
  const each = site.match(plain, node)?.one("each");
  return each ? [each, site] : site.inLoop(loop, site.demand(withVariables, node).one("each"));
}

function removedAt(node: Node, site: Site): Path[] {
  const both = site.match("$first andThen $second", node);
  if (both) return [...removedAt(both.one("first"), site), ...removedAt(both.one("second"), site)];
  const below = (start: Path, inner: Node): Path[] =>
    removedAt(inner, site).map((path) => [...start, ...path]);
  const atPath = site.match(REMOVALS.atPath, node);
  if (atPath) return below(jsPathIf(isPlayPlain)(atPath.one("path"), site), atPath.one("inner"));
  const inChildren = site.match(REMOVALS.inChildren, node)?.one("inner");
  if (inChildren) return below([EVERY], inChildren);
  const everywhere = site.match(REMOVALS.everywhere, node)?.one("inner");
  const keys = site.demand(REMOVALS.keys, everywhere ?? node).all("keys");
  return keys.map((key) => [everywhere ? { descend: textAt(key, site) } : textAt(key, site)]);
}

/** The way back from each notation of the export. */
export const NOTATIONS: Readonly<Record<Notation, Reading>> = {
  key: (node, site) => [textAt(node, site)],
  searchKey: (node, site) => [{ descend: textAt(node, site) }],
  keyPath: jsPathIf(isKeyPath),
  deepKeyPath: jsPathIf(isDeepKeyPath),
  starPath: (node, site) => jsPathIf(isDeepKeyPath)(node, site).map((key) => (key === "*" ? EVERY : key)),
  listKeys: jsPathIf(isDeepKeyPath),
  plainPath: jsPathIf(isPlayPlain),
  playPath: jsPathIf(isPlay),
  fromEndPath: jsPathAt,
  beforeEvery: jsPathIf(isPlayPlain),
  afterEvery: jsPathIf(isPlayPlain, [EVERY]),
  keysBeforeEvery: jsPathIf(isKeyPath),
  keyAfterEvery: (node, site) => [EVERY, textAt(node, site)],
  segments: segmentsAt,
  removal: (node, site) => removedAt(node, site).map((path) => formatPath(path)),
  json: jsonAt,
  number: numberAt,
  text: textAt,
  plainText: (node, site) => (/[$\\]/.test(textAt(node, site)) ? mismatch() : textAt(node, site)),
  plain: wholeAt,
  regex: regexAt,
  word: (node, site, { words = {} }) =>
    Object.keys(words).find((option) => site.match(words[option]!, node)) ?? mismatch(),
  steps: (node, site, { pipelineAt }) => pipelineAt(node, site),
  checks: (node, site, { pipelineAt }) => pipelineAt(node, site, false),
  objectSteps: (node, site, { pipelineAt }) => withoutObjectCheck(pipelineAt(node, site)),
  constant: (node, site) => [{ op: "pure", value: jsonAt(node, site) }],
  expression: expression("json"),
  truth: expression("truth"),
  list: expression("list"),
  keyText: expression("key"),
  matchKey: expression("matchKey"),
  lenientTruth: (node, site) => printExpression(beforeLeniency(verifiedAt(node, "truth", site))),
  sortKey(node, site) {
    const descending = site.match("descendingBy($keys)", node);
    const keys = (descending ?? site.demand("ascendingBy($keys)", node)).one("keys");
    const [by, inner] = childReadsAt("items", keys, ITEM_LOOP, site);
    return printExpression(verifiedAt(by, "json", inner)) + (descending ? " descending" : "");
  },
  errorArgument: () => undefined,
  groupNames: () => undefined,
  listPath: () => undefined,
  sharedKeys: () => undefined,
};
