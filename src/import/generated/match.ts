import { parseScala } from "../syntax/parse.ts";
import { Source } from "../syntax/source.ts";
import type { Node, TypeName } from "../syntax/tree.ts";

/** What stands in the holes of a template. `$$name` has any number of nodes, and every other hole has one. */
export class Match {
  readonly lists = new Map<string, readonly Node[]>();

  has(hole: string): boolean {
    return this.lists.has(hole);
  }

  all(hole: string): readonly Node[] {
    return this.lists.get(hole)!;
  }

  one(hole: string): Node {
    return this.all(hole)[0]!;
  }
}

/** What matching needs to know of the file. */
export interface Meanings {
  /** Whether a name that a template has, such as a helper's, means here what it means in an export. */
  isAsExported(name: string): boolean;
  textOf(node: Node): string;
}

/** The node without braces that hold nothing else. */
export function bare(node: Node): Node {
  return node.kind === "block" && node.statements.length === 1 ? bare(node.statements[0]!) : node;
}

/** The parameters and body of a function, also of one that a `for` stands for. */
export function functionOf(given: Node): { names: readonly string[]; body: Node } | undefined {
  const node = bare(given);
  if (node.kind === "lambda") return { names: node.params.map(({ name }) => name), body: node.body };
  const [only, other] = node.kind === "cases" ? node.cases : [];
  const binds = only?.pattern.form === "bind" && only.pattern.pattern.form === "any" && !only.guard && !other;
  return binds ? { names: [only.pattern.name], body: only.body } : undefined;
}

const parsed = new Map<string, Node>();

/** Matches a node against one of the export's templates. */
export function matchTemplate(template: string, node: Node, meanings: Meanings): Match | undefined {
  if (!parsed.has(template)) parsed.set(template, parseScala(new Source(template))[0]!);
  const matcher = new Matcher(meanings);
  return matcher.fits(parsed.get(template)!, node) ? matcher.match : undefined;
}

function sameTypes(a: readonly TypeName[], b: readonly TypeName[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ name, args }, i) => name === b[i]!.name && sameTypes(args, b[i]!.args))
  );
}

class Matcher {
  readonly match = new Match();
  /** The node's names for the parameters of the template's functions. */
  private readonly parameters = new Map<string, string>();

  constructor(private readonly meanings: Meanings) {}

  fits(pattern: Node, given: Node): boolean {
    const node = bare(given);
    switch (pattern.kind) {
      case "name":
        if (pattern.name[0] === "$") return this.fills(pattern.name.slice(1), node);
        if (node.kind !== "name") return false;
        if (this.parameters.has(pattern.name)) return this.parameters.get(pattern.name) === node.name;
        return node.name === pattern.name && this.meanings.isAsExported(node.name);
      case "literal":
        return node.kind === "literal" && node.type === pattern.type && node.text === pattern.text;
      case "select":
        return node.kind === "select" && node.name === pattern.name && this.fits(pattern.target, node.target);
      case "instantiate":
        return (
          node.kind === "instantiate" &&
          sameTypes(pattern.types, node.types) &&
          this.fits(pattern.target, node.target)
        );
      case "apply":
        return (
          node.kind === "apply" &&
          this.fits(pattern.target, node.target) &&
          this.allFit(pattern.args, node.args)
        );
      case "named":
        return node.kind === "named" && node.name === pattern.name && this.fits(pattern.value, node.value);
      case "lambda": {
        const found = functionOf(node);
        if (found?.names.length !== pattern.params.length) return false;
        pattern.params.forEach(({ name }, i) => this.parameters.set(name, found.names[i]!));
        return this.fits(pattern.body, found.body);
      }
      default:
        return false;
    }
  }

  /** A hole that stands twice must hold the same code twice. */
  private fills(hole: string, node: Node): boolean {
    if (this.match.has(hole))
      return this.meanings.textOf(this.match.one(hole)) === this.meanings.textOf(node);
    this.match.lists.set(hole, [node]);
    return true;
  }

  private allFit(patterns: readonly Node[], nodes: readonly Node[]): boolean {
    const last = patterns.at(-1);
    const rest = last?.kind === "name" && last.name.startsWith("$$") ? last.name.slice(2) : undefined;
    const fixed = rest === undefined ? patterns : patterns.slice(0, -1);
    if (rest === undefined ? nodes.length !== fixed.length : nodes.length < fixed.length) return false;
    if (rest !== undefined) this.match.lists.set(rest, nodes.slice(fixed.length).map(bare));
    return fixed.every((pattern, i) => this.fits(pattern, nodes[i]!));
  }
}
