import { candidateOf, partsOf, runsTransformer, seemsTransformer, type Candidate } from "./entries.ts";
import { Helpers } from "./evaluate/helpers.ts";
import { Scope } from "./evaluate/scope.ts";
import { Translation } from "./evaluate/translation.ts";
import type { ImportOptions, SampleOffer } from "./result.ts";
import { samplesIn } from "./samples.ts";
import { parseScala } from "./syntax/parse-statements.ts";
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
    return new Translation(this.source, this.helpers, this.options);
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
      for (const member of node.statements) this.visit(member, scope.scopeOf(node), isPart);
      return;
    }
    this.statements.push([node, scope]);
    const candidate = candidateOf(this.source, node, scope, isPart);
    const t = this.translation();
    const lowered = this.work < MAX_WORK ? t.trial(() => lowerCandidate(t, candidate)) : undefined;
    this.work += t.work;
    const seems = !lowered && seemsTransformer(this.source, node);
    const before = this.entries.length;
    // The vals of a transformer's own block are no transformers of their own.
    if (!lowered && (!seems || runsTransformer(node)) && !(seems && node.kind === "definition" && node.type))
      for (const [part, inner] of partsOf(node, scope)) this.visit(part, inner, true);
    if (lowered || (this.entries.length === before && (seems || (isPart && runsTransformer(node)))))
      this.entries.push({ ...candidate, isDecoder: lowered !== undefined && !givesJson(lowered.type) });
    else if (node.kind === "unparsed") this.unparsed.push(node);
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
