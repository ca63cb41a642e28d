import { PLAIN_TEMPLATE, impliedVal, type Node, type Template, type TypeName } from "./tree.ts";

const VALUE: TypeName = { name: "Value", args: [] };

/** The text of a member, if `body` is `Value` or `Value("text")`. */
function textOf(name: string, body: Node): string | undefined {
  const start = body.kind === "apply" ? body.target : body;
  if (start.kind !== "name" || start.name !== VALUE.name) return undefined;
  const last = body.kind === "apply" ? body.args.at(-1) : undefined;
  if (last === undefined || (last.kind === "literal" && last.type === "int")) return name;
  return last.kind === "literal" && last.type === "string" ? last.text : undefined;
}

export function isEnumeration({ sort, parents }: Pick<Template, "sort" | "parents">): boolean {
  return sort === "object" && parents[0]?.type.name === "Enumeration";
}

/** The statements of an `Enumeration`, with a sealed class `Value` and a case object for each member. */
export function asSealed(statements: readonly Node[]): readonly Node[] {
  const rewritten = statements.map((node): Node => {
    const text =
      node.kind === "definition" && node.keyword === "val" ? textOf(node.name, node.body) : undefined;
    if (node.kind !== "definition" || text === undefined) return node;
    const span = { start: node.start, end: node.end };
    const spelling = impliedVal("toString", undefined, { kind: "literal", type: "string", text, ...span });
    const parents = [{ type: VALUE, args: [] }];
    return {
      ...PLAIN_TEMPLATE,
      sort: "object",
      name: node.name,
      modifiers: ["case"],
      parents,
      statements: [spelling],
      ...span,
    };
  });
  // With a member that was not understood, the list of members would be incomplete.
  const isMember = (node: Node): boolean =>
    node.kind === "unparsed" ||
    (node.kind === "definition" && node.keyword === "val" && /^Val(?:ue)?$/.test(startOf(node.body)));
  const [first] = statements;
  if (!first || rewritten.some(isMember)) return statements;
  const span = { start: first.start, end: first.start };
  return [
    { ...PLAIN_TEMPLATE, sort: "class", name: VALUE.name, modifiers: ["sealed"], statements: [], ...span },
    ...rewritten,
  ];
}

/** The name that an expression starts with. */
function startOf(node: Node): string {
  if (node.kind === "new") return node.type.name;
  return node.kind === "name" ? node.name : node.kind === "apply" ? startOf(node.target) : "";
}
