import { helperObject, isHelper } from "../../export/scala/helpers/index.ts";
import { parseScala } from "../syntax/parse.ts";
import { Source } from "../syntax/source.ts";
import type { Node, NodeOf } from "../syntax/tree.ts";

/** The code of each member without comments and white space, which a formatter may have changed. */
function membersOf(source: Source, { statements }: NodeOf<"template">): string[] {
  return statements
    .filter(({ kind }) => kind !== "import")
    .map((node) =>
      source.slice(node).replace(/("""[^]*?"""|"(?:[^"\\\n]|\\.)*")|\/\*[^]*?\*\/|\/\/.*|\s+/g, "$1"),
    );
}

const needs = new Map<string, readonly string[]>();

/** The code of a helper and of all that it calls, as the export writes it. */
function neededBy(name: string): readonly string[] {
  if (!needs.has(name)) {
    const source = new Source(helperObject("Helpers", [name]));
    needs.set(name, membersOf(source, parseScala(source)[0] as NodeOf<"template">));
  }
  return needs.get(name)!;
}

/**
 * The helpers of Graft's own export in a source. One stands for its step only while its code is unchanged.
 * If only the transformer's object was pasted, its import of the helpers vouches for them.
 */
export class Helpers {
  /** The source was written by the export. */
  readonly isExport: boolean;
  readonly object: NodeOf<"template"> | undefined;
  private readonly members: ReadonlySet<string>;

  constructor(source: Source, statements: readonly Node[]) {
    const name = /\bimport `?([^`\n]*Helpers)`?\._/.exec(source.text)?.[1];
    const object = statements.find(
      (node): node is NodeOf<"template"> => node.kind === "template" && node.name === name,
    );
    this.members = new Set(object && membersOf(source, object));
    const hasUsage = source.text.includes("// Usage: Json.parse(text).transform(");
    const isOurs = (node: Node): boolean =>
      node.kind === "definition" && isHelper(node.name) && this.isUnchanged(node.name);
    this.isExport = hasUsage || (object?.statements.some(isOurs) ?? false);
    this.object = this.isExport ? object : undefined;
  }

  /** Whether the name is that of a helper here, changed or not. */
  defines(name: string): boolean {
    return this.isExport && isHelper(name);
  }

  has(name: string): boolean {
    return this.defines(name) && (!this.object || this.isUnchanged(name));
  }

  private isUnchanged(name: string): boolean {
    return neededBy(name).every((code) => this.members.has(code));
  }
}
