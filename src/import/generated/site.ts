import type { Expression } from "../../engine/expression/tree.ts";
import type { Loop } from "../../engine/variables/scope.ts";
import { loopParameters } from "../../export/scala/variables.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Translation } from "../symbolic/translation.ts";
import type { Definition, Node } from "../syntax/tree.ts";
import { bare, functionOf, matchTemplate, type Match, type Meanings } from "./match.ts";
import type { ExportedObject } from "./recognize.ts";

/** What a name in Scala stands for. */
export type Local =
  /** A variable of the recipe. One that `isOwn` comes from a `let`. */
  | { readonly variable: string; readonly type: string; readonly isOwn?: boolean }
  /** What a generator has read from the input. */
  | { readonly value: Expression }
  /** A `lazy val`, or a rule. */
  | { readonly definition: Definition };

export interface ExportedFile {
  readonly t: Translation;
  readonly object: ExportedObject;
  readonly params: readonly string[];
}

/** The code is not as the export writes it. Another reading of it is tried, and in the end the general import. */
export function mismatch(): never {
  return unsupported("This is not as Graft exports it");
}

/** A place in an exported object, with the names that are known there. */
export class Site implements Meanings {
  constructor(
    readonly file: ExportedFile,
    readonly locals: ReadonlyMap<string, Local> = new Map(),
  ) {}

  isAsExported(name: string): boolean {
    return !this.locals.has(name) && this.file.object.isAsExported(name);
  }

  textOf(node: Node): string {
    return this.file.t.source.slice(node);
  }

  match(template: string, node: Node): Match | undefined {
    return matchTemplate(template, node, this);
  }

  demand(template: string, node: Node): Match {
    return this.match(template, node) ?? mismatch();
  }

  /** What `read` gives, or nothing if the code is not what it reads. */
  tried<Result>(read: () => Result): Result | undefined {
    return this.file.t.attempt(read, () => undefined);
  }

  with(name: string, local: Local): Site {
    return new Site(this.file, new Map(this.locals).set(name, local));
  }

  /** The code that a private constant of the object stands for, or else the node itself. */
  resolved(given: Node): Node {
    const node = bare(given);
    const isMember = node.kind === "name" && !this.locals.has(node.name);
    const definition = isMember ? this.file.object.definition(node.name) : undefined;
    const isConstant = definition?.keyword === "val" && definition.modifiers.includes("private");
    return isConstant && definition.start < node.start ? this.resolved(definition.body) : node;
  }

  /** The result of a block, and the site there, which knows the block's lazy vals and rules. */
  inside(given: Node): [Node, Site] {
    const node = bare(given);
    if (node.kind !== "block") return [node, this];
    const site = node.statements.slice(0, -1).reduce<Site>((outer, each) => {
      return each.kind === "definition" && /lazy val|def/.test(each.keyword)
        ? outer.with(each.name, { definition: each })
        : mismatch();
    }, this);
    return [node.statements.at(-1) ?? mismatch(), site];
  }

  /** What was read from the input means nothing on another value. */
  onOtherInput(): Site {
    return new Site(this.file, new Map([...this.locals].filter(([, local]) => !("value" in local))));
  }

  /** The body of a function of a loop's variables, and the site there. */
  inLoop(loop: Loop, node: Node): [Node, Site] {
    const parameters = loopParameters(loop);
    const { names, body } = functionOf(node) ?? mismatch();
    if (names.length !== parameters.length) mismatch();
    const site = parameters.reduce<Site>(
      (outer, [variable, type], i) => (names[i] === "_" ? outer : outer.with(names[i]!, { variable, type })),
      this.onOtherInput(),
    );
    return site.inside(body);
  }
}
