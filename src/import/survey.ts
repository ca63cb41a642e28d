import {
  buildsReads,
  candidateOf,
  namesReads,
  partsOf,
  runsTransformer,
  seemsDecoder,
  seemsTransformer,
  startsOf,
  type Candidate,
} from "./entries.ts";
import { evaluate, EVALUATOR } from "./evaluate/evaluate.ts";
import type { ImportOptions, SampleOffer } from "./result.ts";
import { samplesIn } from "./samples.ts";
import { Helpers } from "./symbolic/helpers.ts";
import { Scope } from "./symbolic/scope.ts";
import { Translation, type Finding } from "./symbolic/translation.ts";
import { typeNamed } from "./symbolic/types.ts";
import { parseScala } from "./syntax/parse.ts";
import type { Source } from "./syntax/source.ts";
import { descendantsOf, namesIn, type Node, type NodeOf } from "./syntax/tree.ts";
import { givesJson, lowerCandidate } from "./translate.ts";

/** After this much work on a file, its remaining statements are judged by their look alone. */
const MAX_WORK = 150_000;

export interface Found extends Candidate {
  /** It reads JSON into another type. */
  readonly isDecoder: boolean;
}

/** What a source holds: transformers, samples, and statements that cannot be parsed. */
export class Survey {
  readonly entries: Found[] = [];
  readonly unparsed: NodeOf<"unparsed">[] = [];
  readonly warnings: Finding[] = [];
  private readonly statements: [Node, Scope][] = [];
  private readonly helpers: Helpers;
  private work = 0;

  constructor(
    private readonly source: Source,
    private readonly options: ImportOptions,
  ) {
    const statements = parseScala(source);
    this.helpers = new Helpers(source, statements);
    const scope = new Scope().declare(statements);
    for (const node of statements) if (node !== this.helpers.object) this.visit(node, scope, false);
  }

  translation(): Translation {
    return new Translation(this.source, this.helpers, EVALUATOR, this.options);
  }

  /** The last transformer that no other one uses. One that gives JSON goes before one that decodes it. */
  get main(): Found | undefined {
    const users = new Map<string, Set<Found>>();
    for (const entry of this.entries)
      for (const node of descendantsOf(entry.node))
        if (
          node.kind === "name" ||
          (node.kind === "select" && node.target.kind === "name" && /^\p{Lu}/u.test(node.target.name))
        )
          users.set(node.name, (users.get(node.name) ?? new Set()).add(entry));
    const isRoot = (entry: Found): boolean => {
      const others = users.get(entry.node.kind === "definition" ? entry.node.name : "");
      return !others || (others.size === 1 && others.has(entry));
    };
    const roots = this.entries.filter(isRoot);
    return roots.findLast(({ isDecoder }) => !isDecoder) ?? roots.at(-1) ?? this.entries.at(-1);
  }

  get samples(): SampleOffer[] {
    const builders = this.entries.filter(({ node }) => !runsTransformer(node));
    const constants = new Set(builders.flatMap(({ node }) => [...namesIn(node)]));
    const t = this.translation();
    const offers = this.statements.flatMap(([node, scope]) =>
      samplesIn(t, node, scope, node.kind !== "definition" || !constants.has(node.name)),
    );
    const byText = new Map<string, SampleOffer>();
    for (const offer of offers) if (!byText.has(offer.text)) byText.set(offer.text, offer);
    return distinctlyNamed([...byText.values()]);
  }

  private visit(node: Node, scope: Scope, isPart: boolean): void {
    if (node.kind === "template") {
      for (const member of node.receiver ? [] : node.statements)
        this.visit(member, scope.scopeOf(node), isPart);
      return;
    }
    this.statements.push([node, scope]);
    const candidate = candidateOf(this.source, node, scope, isPart);
    const t = this.translation();
    const lowered = this.work < MAX_WORK ? t.trial(() => lowerCandidate(t, candidate)) : undefined;
    const startsAsReads = (start: Node): boolean =>
      namesReads(start, scope) || t.trial(() => evaluate(t, start, scope))?.is === "reads";
    const isReads =
      !lowered && (buildsReads(node) || (this.work < MAX_WORK && startsOf(node).some(startsAsReads)));
    this.work += t.work;
    this.noteWrites(node);
    const seems = !lowered && (isReads || seemsTransformer(this.source, node));
    const before = this.entries.length;
    // What stands inside a transformer is no transformer of its own: it would import as if it were the whole.
    const isDeclared = seems && node.kind === "definition" && node.type !== undefined;
    if (!lowered && !isReads && !isDeclared && (!seems || runsTransformer(node)))
      for (const [part, inner] of partsOf(node, scope)) this.visit(part, inner, true);
    if (lowered || (this.entries.length === before && (seems || (isPart && runsTransformer(node)))))
      this.entries.push({
        ...candidate,
        isDecoder: lowered ? !givesJson(lowered.type) : seemsDecoder(this.source, node),
      });
    else if (node.kind === "unparsed") this.unparsed.push(node);
  }

  private noteWrites(node: Node): void {
    if (node.kind !== "definition" || !node.modifiers.includes("implicit")) return;
    const written = /^O?(?:Writes|Format)$/.test(node.type?.name ?? "") ? node.type!.args[0] : undefined;
    if (!typeNamed(written)) return;
    const message = `Where it is in scope, Scala writes with ${node.name}. The recipe writes ${written!.name} as Play does`;
    this.warnings.push({ what: "warning", at: node.start, message });
  }
}

/** With a number after each name that came before. */
export function distinctlyNamed<Named extends { readonly name: string }>(all: readonly Named[]): Named[] {
  const counts = new Map<string, number>();
  return all.map((each) => {
    const count = (counts.get(each.name) ?? 0) + 1;
    counts.set(each.name, count);
    return count === 1 ? each : { ...each, name: `${each.name} (${count})` };
  });
}
