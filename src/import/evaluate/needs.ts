import { isLibraryName } from "../scala-library/globals.ts";
import { implicitsFor } from "../symbolic/implicit-scope.ts";
import { lookup, ownerOfImport } from "../symbolic/lookup.ts";
import { holderOf } from "../symbolic/members.ts";
import type { Declared, Scope } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { CHAR, typeNamed } from "../symbolic/types.ts";
import type { Value } from "../symbolic/values.ts";
import {
  descendantsOf,
  isAround,
  namesIn,
  variablesOf,
  type Definition,
  type Node,
  type Pattern,
  type Template,
} from "../syntax/tree.ts";

/** Beyond this many characters, the definitions would bury the code that needs them. */
const MAX_LENGTH = 20_000;
const PLAY_IMPORT = /^(?:_root_\.)?(?:play\.api\.libs\.(?:json|functional)|Reads$|Json$|scala\.language)/;

/** The names that `node` itself gives a meaning. */
function boundIn(node: Node): Set<string> {
  const inPattern = (pattern: Pattern): string[] => variablesOf(pattern).map(({ name }) => name);
  return new Set(
    descendantsOf(node).flatMap((each) => [
      ...(each.kind === "definition" || each.kind === "template" ? [each.name] : []),
      ...("params" in each ? each.params.flat().map(({ name }) => name) : []),
      ...("cases" in each && each.kind !== "template"
        ? each.cases.flatMap(({ pattern }) => inPattern(pattern))
        : []),
      ...(each.kind === "destructure" ? inPattern(each.pattern) : []),
    ]),
  );
}

/** A path, text, number or truth that is known, as Scala. */
function constantCode(value: Value): string | undefined {
  if (value.is === "path" && value.path.every((segment) => typeof segment !== "object"))
    return ["__", ...value.path.map((segment) => JSON.stringify(segment))].join(" \\ ");
  if (value.is !== "data" || value.expression.type !== "literal" || value.type === CHAR) return undefined;
  return /^(?:string|boolean|int)$/.test(value.type.name) ? value.expression.json : undefined;
}

/** The imports and definitions without which untranslated code would not compile in the export. */
export class Needs {
  /** It uses a local value that cannot be written down. */
  lacksLocal = false;
  private readonly imports = new Set<string>();
  private readonly constants = new Set<string>();
  private readonly members = new Map<Node, string>();
  private length = 0;

  constructor(
    private readonly t: Translation,
    node: Node,
    scope: Scope,
  ) {
    this.gather(node, scope);
  }

  /** `code` in a block with what it needs. */
  around(code: string): string {
    const lines = [
      ...this.imports,
      ...this.constants,
      ...(this.length > MAX_LENGTH ? [] : this.members.values()),
    ];
    // The blank line keeps a bracket at the start of the code from continuing the last definition.
    return lines.length === 0 ? code : `{\n${lines.map((line) => `  ${line}\n`).join("")}\n  ${code}\n}`;
  }

  private gather(node: Node, scope: Scope): void {
    const words = new Set(
      this.t.source
        .slice(node)
        .replace(/"(?:[^"\\\n]|\\.)*"/g, "")
        .match(/[\p{L}_]\w*/gu),
    );
    const bound = boundIn(node);
    for (const name of new Set([...namesIn(node), ...[...words].filter((word) => /^\p{Lu}/u.test(word))]))
      if (!bound.has(name) && !this.t.helpers.defines(name)) this.gatherName(name, node, scope);
    const selected = new Set(
      descendantsOf(node).flatMap((each) => (each.kind === "select" ? each.name : [])),
    );
    for (const holder of scope.chain)
      for (const template of holder.implicitClasses)
        if (template.statements.some((each) => each.kind === "definition" && selected.has(each.name)))
          this.carry(template, holder);
    for (const { definition, scope: home } of implicitsFor(scope))
      if (
        words.has(definition.type?.args[0]?.name ?? "") &&
        !typeNamed(definition.type!.args[0]) &&
        !isAround(definition, node)
      )
        this.carry(definition, home);
  }

  private gatherName(name: string, node: Node, scope: Scope): void {
    const binding = lookup(scope, name, node.start);
    if (!binding) return this.gatherImports(name, scope);
    if ("overloads" in binding) {
      for (const { definition, scope: home } of binding.overloads) this.carry(definition, home);
      return;
    }
    const { value } = binding;
    const code = constantCode(value);
    if (code) this.constants.add(`val ${name} = ${code}`);
    else if (value.is === "module" && value.name === name) {
      for (const declared of [value.companion, value.scope.layer?.declared])
        if (declared) this.carryClass(declared);
    } else if (holderOf(scope, name)?.local) this.lacksLocal = true;
  }

  /** The import that names `name`, or else all that may bring it in. */
  private gatherImports(name: string, scope: Scope): void {
    if (isLibraryName(name) && !/^(?:Try|Success|Failure|Future)$/.test(name)) return;
    const clauses = scope.chain
      .flatMap((each) =>
        each.imports.flatMap((node) =>
          node.clauses.filter((clause) => typeof ownerOfImport(each, node, clause) === "string"),
        ),
      )
      .filter(({ from }) => !PLAY_IMPORT.test(from.join(".")));
    for (const { from, names } of clauses) {
      const original = names.find(([, alias]) => alias === name)?.[0];
      if (!original) continue;
      this.imports.add(`import ${from.join(".")}.${original === name ? name : `{${original} => ${name}}`}`);
      return;
    }
    for (const { from, takesAll } of clauses) if (takesAll) this.imports.add(`import ${from.join(".")}._`);
  }

  /** A class of another file is imported from there. */
  private carryClass({ template, scope }: Declared): void {
    const [within] = scope.file.packages;
    if (scope.file === this.t.source.main || within === undefined || scope.parent)
      this.carry(template, scope);
    else this.imports.add(`import ${within}.${template.name}`);
  }

  private carry(node: Definition | Template, scope: Scope): void {
    if (this.members.has(node) || this.length > MAX_LENGTH) return;
    const text = this.t.source.slice(node);
    const isImplied = node.kind === "definition" && node.start === node.body.start;
    // In a block, only a lazy val may be used above its place, and nothing is private or overrides.
    const code = isImplied
      ? `lazy val ${node.name} = ${text}`
      : text
          .replace(
            /^(?:(?:private|protected|override|final|implicit|lazy)\b(?:\[\w+\])?\s*)*/,
            node.modifiers.includes("implicit") && !text.startsWith("given") ? "implicit " : "",
          )
          .replace(/^(implicit )?val\b/, "$1lazy val");
    this.members.set(node, code);
    this.length += code.length;
    this.gather(isImplied ? node.body : node, scope);
  }
}
