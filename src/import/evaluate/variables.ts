import { unsupported } from "../lower/unsupported.ts";
import { buildsReads } from "../syntax/looks.ts";
import { descendantsOf, namesIn, type Node, type NodeOf } from "../syntax/tree.ts";

// A statement that changes a local `var`, rewritten as the expression for its next value.

/** The vars from outside `node` that it changes. */
export function changedBy(node: Node): string[] {
  const all = descendantsOf(node);
  const own = all.flatMap((each) => (each.kind === "definition" && each.keyword === "var" ? each.name : []));
  const changed = all.flatMap((each) => (each.kind === "assign" ? each.name : []));
  return [...new Set(changed)].filter((name) => !own.includes(name));
}

/** Whether a function, a Reads or a lazy val uses the var. It would have to see the changes that come after it. */
export function isCaptured(name: string, statements: readonly Node[]): boolean {
  const isDelayed = (node: NodeOf<"definition">): boolean =>
    /^(?:def|lazy val)$/.test(node.keyword) ||
    /^(?:lambda|cases|new)$/.test(node.body.kind) ||
    buildsReads(node);
  return statements.some(
    (node) => node.kind === "definition" && node.name !== name && namesIn(node).has(name) && isDelayed(node),
  );
}

/** An expression for the value that the var has after `statement`. */
export function valueAfter(statement: Node, name: string): Node {
  const span = { start: statement.start, end: statement.end };
  const current: Node = { kind: "name", name, ...span };
  const after = (node: Node): Node => valueAfter(node, name);
  if (statement.kind === "assign") return statement.value;
  if (statement.kind === "if")
    return { ...statement, yes: after(statement.yes), no: statement.no ? after(statement.no) : current };
  if (statement.kind === "match")
    return { ...statement, cases: statement.cases.map((each) => ({ ...each, body: after(each.body) })) };
  if (statement.kind === "block")
    return { ...statement, statements: [...statement.statements, current], changes: name };
  if (changedBy(statement).length === 0) return { kind: "block", statements: [statement, current], ...span };
  return asFold(statement, name) ?? unsupported(`There are no steps for this change of ${name}`);
}

/** `items.foreach(item => …)` as `items.toSeq.foldLeft(x)((x, item) => …)`. */
function asFold(loop: Node, name: string): Node | undefined {
  if (loop.kind !== "apply" || loop.target.kind !== "select" || loop.target.name !== "foreach")
    return undefined;
  const span = { start: loop.start, end: loop.end };
  const [given] = loop.args;
  const f = given?.kind === "block" && given.statements.length === 1 ? given.statements[0] : given;
  const [item = { name: `_${loop.start}` }] = f?.kind === "lambda" ? f.params : [];
  const subject: Node = { kind: "name", name: item.name, ...span };
  const body: Node | undefined =
    f?.kind === "cases"
      ? { kind: "match", subject, cases: f.cases, ...span }
      : f?.kind === "lambda"
        ? f.body
        : undefined;
  if (!body) return undefined;
  const items: Node = { ...loop.target, name: "toSeq" };
  const method: Node = { ...loop.target, target: items, name: "foldLeft" };
  const started: Node = { kind: "apply", target: method, args: [{ kind: "name", name, ...span }], ...span };
  const round: Node = { kind: "lambda", params: [{ name }, item], body: valueAfter(body, name), ...span };
  return { kind: "apply", target: started, args: [round], ...span };
}
