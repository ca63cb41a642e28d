import { descendantsOf, type Node, type TypeName } from "./tree.ts";

// What code seems to be by its look, where it cannot be evaluated.

/** Whether the value of `node` is a Reads by its look, and no run of one. @param isCalled a named method follows it */
export function buildsReads(node: Node, isCalled = false): boolean {
  switch (node.kind) {
    case "definition":
      return buildsReads(node.body);
    case "block":
      return node.statements.slice(-1).some((last) => buildsReads(last));
    case "if":
      return buildsReads(node.yes);
    case "match":
      return node.cases.some(({ body }) => buildsReads(body));
    case "new":
      return /^(?:Reads|O?Format)$/.test(node.type.name);
    case "name":
      return (
        node.name === "of" ||
        node.name === "Reads" ||
        (isCalled && (node.name === "__" || node.name === "JsPath"))
      );
    case "select":
      if (/^(?:reads$|write|lazyWrite)/.test(node.name)) return false;
      return node.name === "andThen" || buildsReads(node.target, isCalled || /^\w/.test(node.name));
    default:
      return "target" in node && buildsReads(node.target, isCalled);
  }
}

/** The type that `node` is a Reads or a Writes of, by its declared type or its look. A Format is both. */
export function codecType(node: Node, side: "Reads" | "Writes"): TypeName | undefined {
  const names = new RegExp(`^(?:O|value)?(?:${side}|Format)$`, "i");
  const ofType = ({ name, args }: TypeName): TypeName | undefined => (names.test(name) ? args[0] : undefined);
  if (node.kind === "definition") return node.type ? ofType(node.type) : codecType(node.body, side);
  if (node.kind === "new") return ofType(node.type);
  if (node.kind === "instantiate")
    return "name" in node.target ? ofType({ name: node.target.name, args: node.types }) : undefined;
  if (node.kind !== "apply") return undefined;
  for (const each of node.args.length <= 2 && node.target.kind === "apply"
    ? node.args.flatMap(descendantsOf)
    : [])
    if (
      each.kind === "select" &&
      each.target.kind === "name" &&
      each.name === (side === "Reads" ? "apply" : "unapply")
    )
      return { name: each.target.name, args: [] };
  return node.target.kind === "instantiate" ? codecType(node.target, side) : undefined;
}
