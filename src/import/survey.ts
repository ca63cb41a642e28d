import {
  candidateOf,
  isJsonFunction,
  namesReads,
  partsOf,
  passesReads,
  seemsTransformer,
  startsOf,
  wrapsTransformer,
  writtenType,
  type Candidate,
} from "./entries.ts";
import { evaluate, EVALUATOR } from "./evaluate/evaluate.ts";
import { ExportedObject } from "./generated/recognize.ts";
import { mainOf, purposeOf, type Found } from "./main-entry.ts";
import type { ImportOptions, SampleOffer } from "./result.ts";
import { isChain, runsTransformer } from "./runs.ts";
import { samplesIn } from "./samples.ts";
import { Helpers } from "./symbolic/helpers.ts";
import { instanceOf, memberOf, scopeOfFile } from "./symbolic/lookup.ts";
import type { Scope } from "./symbolic/scope.ts";
import { Translation, type Finding } from "./symbolic/translation.ts";
import { isWritesType, JS_VALUE, typeNamed } from "./symbolic/types.ts";
import type { Lowered } from "./symbolic/values.ts";
import { buildsReads } from "./syntax/looks.ts";
import type { Project } from "./syntax/project.ts";
import {
  isAround,
  isDeclaration,
  namesIn,
  type Definition,
  type Node,
  type NodeOf,
  type Parameter,
  type Template,
} from "./syntax/tree.ts";
import { lowerCandidate } from "./translate.ts";

/** After this much work on a file, its remaining statements are judged by their look alone. */
const MAX_WORK = 400_000;

/** What a source holds: transformers, samples, and statements that cannot be parsed. */
export class Survey {
  readonly entries: Found[] = [];
  readonly unparsed: NodeOf<"unparsed">[] = [];
  readonly warnings: Finding[] = [];
  private readonly statements: Candidate[] = [];
  /** The functions of JSON that have no steps, and that run no transformer themselves. */
  private readonly callers: Candidate[] = [];
  private readonly helpers: Helpers;
  private work = 0;

  constructor(
    private readonly project: Project,
    private readonly options: ImportOptions,
  ) {
    const { source, statements } = project.main;
    this.helpers = new Helpers(source, statements);
    const scope = scopeOfFile(project, project.main);
    for (const node of statements) if (node !== this.helpers.object) this.visit(node, scope);
    this.addCallers();
  }

  translation(): Translation {
    return new Translation(this.project, this.helpers, EVALUATOR, this.options);
  }

  get main(): Found | undefined {
    return mainOf(this.project, this.entries, this.statements);
  }

  get samples(): SampleOffer[] {
    const builders = this.entries.filter(({ node }) => !runsTransformer(node));
    const constants = new Set(builders.flatMap(({ node }) => [...namesIn(node)]));
    const t = this.translation();
    const offers = this.statements.flatMap(({ node, scope }) =>
      samplesIn(t, node, scope, node.kind !== "definition" || !constants.has(node.name)),
    );
    const byText = new Map<string, SampleOffer>();
    for (const offer of offers) if (!byText.has(offer.text)) byText.set(offer.text, offer);
    return distinctlyNamed([...byText.values()]);
  }

  /** @param within the outermost statement, if `node` is only a part of it */
  private visit(node: Node, scope: Scope, within?: Node): void {
    if (node.kind === "template") return this.visitTemplate(node, scope, within);
    if (isDeclaration(node)) return;
    this.noteWrites(node);
    const candidate = candidateOf(this.project, node, scope, within);
    this.statements.push(candidate);
    const t = this.translation();
    const lowered = this.lowered(t, candidate);
    const startsAsReads = (start: Node): boolean =>
      namesReads(start, scope) || t.trial(() => evaluate(t, start, scope))?.is === "reads";
    const isReads =
      !lowered &&
      (buildsReads(node) ||
        passesReads(node, scope) ||
        (this.work < MAX_WORK && startsOf(node).some(startsAsReads)));
    this.work += t.work;
    const seems = !lowered && (isReads || seemsTransformer(this.project, node));
    const before = this.entries.length;
    // What stands inside a transformer is no transformer of its own: it would import as if it were the whole.
    const isWhole =
      isReads ||
      (seems && node.kind === "definition" && node.type !== undefined && !writtenType(node)) ||
      isJsonFunction(node) ||
      isChain(node, scope);
    if (!lowered && !isWhole && (!seems || runsTransformer(node) || wrapsTransformer(node)))
      for (const [part, inner] of partsOf(node, scope)) this.visit(part, inner, within ?? node);
    // The one transformer that a val wraps is known by the name of that val.
    const [only, other] = this.entries.slice(before);
    if (
      node.kind === "definition" &&
      only &&
      !other &&
      buildsReads(only.node) &&
      only.node.kind !== "definition"
    )
      this.entries[before] = { ...only, name: node.name };
    if (
      lowered ||
      (this.entries.length === before &&
        (seems || (within && (isWhole || runsTransformer(node)) && !isJsonFunction(node))))
    )
      this.entries.push({
        ...candidate,
        purpose: purposeOf(this.project, candidate, lowered?.type),
        uses: t.used,
      });
    else if (node.kind === "unparsed") this.unparsed.push(node);
    else if (isJsonFunction(node)) this.callers.push(candidate);
  }

  /** A function of JSON that calls a transformer is one too. Otherwise its helper would be imported in its place. */
  private addCallers(): void {
    const names = new Set(
      this.entries.flatMap(({ node, within }) => (node.kind === "definition" && !within ? node.name : [])),
    );
    const callsOne = ({ node }: Candidate): boolean => [...namesIn(node)].some((name) => names.has(name));
    for (let index; (index = this.callers.findIndex(callsOne)) >= 0;) {
      const [caller] = this.callers.splice(index, 1) as [Candidate];
      const later = this.entries.findIndex(({ node, heir }) => (heir ?? node).start > caller.node.start);
      const found: Found = {
        ...caller,
        purpose: purposeOf(this.project, caller, undefined),
        uses: new Set(),
      };
      this.entries.splice(later < 0 ? this.entries.length : later, 0, found);
      names.add(caller.name);
    }
  }

  private lowered(t: Translation, candidate: Candidate): Lowered | undefined {
    return this.work < MAX_WORK ? t.trial(() => lowerCandidate(t, candidate)) : undefined;
  }

  private visitTemplate(template: Template, outer: Scope, within?: Node): void {
    if (template.receiver) return this.visitExtension(template, template.receiver, outer, within);
    const known = (template.sort === "object" ? outer.objects : outer.classes).get(template.name);
    const scope = instanceOf(known?.template === template ? known : { template, scope: outer });
    if (!within) this.visitInherited(template, scope);
    const exported = ExportedObject.at(this.project.main.source, template);
    if (exported) {
      const candidate = candidateOf(this.project, exported.definition("transformer")!, scope);
      this.entries.push({
        ...candidate,
        exported,
        purpose: purposeOf(this.project, candidate, JS_VALUE),
        uses: new Set(),
      });
    }
    for (const member of template.statements)
      if (!exported?.isPart(member)) this.visit(member, scope, within);
    const args = template.parents.flatMap((parent) => parent.args);
    for (const arg of args) if (buildsReads(arg)) this.visit(arg, scope.parent!, within ?? template);
  }

  /** A method that is added to JSON and runs a transformer is one itself. In other methods only parts can be. */
  private visitExtension(extension: Template, receiver: Parameter, outer: Scope, within?: Node): void {
    const scope = outer.sibling([receiver], extension).declare(extension.statements);
    for (const node of extension.statements) {
      if (node.kind !== "definition" || !runsTransformer(node)) continue;
      if (!isJsonFunction({ ...node, params: [[receiver]] })) {
        for (const [part, inner] of partsOf(node, scope)) this.visit(part, inner, within ?? node);
        continue;
      }
      const candidate = { ...candidateOf(this.project, node, scope, within), extension };
      this.statements.push(candidate);
      const t = this.translation();
      const gives = this.lowered(t, candidate)?.type;
      this.work += t.work;
      this.entries.push({ ...candidate, purpose: purposeOf(this.project, candidate, gives), uses: t.used });
    }
  }

  /** A transformer of a parent is another one here, if it uses a member or an argument that this class gives it. */
  private visitInherited(template: Template, scope: Scope): void {
    const isOwn = (used: Definition): boolean => isAround(template, used);
    for (const layer of scope.layer!.all.slice(1).reverse())
      for (const defined of [...layer.definitions.values()].flat()) {
        const { definition } = defined;
        const binding = memberOf(scope, definition.name);
        const isInForce = binding && "overloads" in binding && binding.overloads.includes(defined);
        if (!isInForce || isOwn(definition) || definition.modifiers.includes("protected")) continue;
        const candidate = {
          name: `${template.name}.${definition.name}`,
          node: definition,
          scope: layer,
          heir: template,
        };
        const t = this.translation();
        const lowered = this.lowered(t, candidate);
        this.work += t.work;
        if ((lowered || seemsTransformer(this.project, definition)) && [...t.used].some(isOwn))
          this.entries.push({
            ...candidate,
            purpose: purposeOf(this.project, candidate, lowered?.type),
            uses: t.used,
          });
      }
  }

  private noteWrites(node: Node): void {
    if (node.kind !== "definition" || !node.modifiers.includes("implicit")) return;
    const written = isWritesType(node.type) ? node.type!.args[0] : undefined;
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
