import type { Cursor } from "./cursor.ts";
import { parsePattern } from "./parse-patterns.ts";
import { parseBody } from "./parse-statements.ts";
import type { Node, Pattern } from "./tree.ts";

function alwaysFits(pattern: Pattern): boolean {
  if (pattern.form === "bind") return alwaysFits(pattern.pattern);
  return (
    pattern.form === "any" ||
    (pattern.form === "extract" && pattern.name === "Tuple" && pattern.args.every(alwaysFits))
  );
}

/** A generator passes over what its pattern does not fit. */
function fitting(from: Node, pattern: Pattern): Node {
  const span = { start: from.start, end: from.end };
  const truth = (text: string): Node => ({ kind: "literal", type: "boolean", text, ...span });
  const cases = [
    { pattern, body: truth("true") },
    { pattern: { form: "any" } as const, body: truth("false") },
  ];
  const target: Node = { kind: "select", target: from, name: "filter", at: from.start, ...span };
  return { kind: "apply", target, args: [{ kind: "cases", cases, ...span }], ...span };
}

interface Generator {
  readonly pattern: Pattern;
  from: Node;
  readonly definitions: Node[];
}

/** What follows `for`, as the calls that the compiler makes of it. */
export function parseFor(cursor: Cursor, start: number): Node {
  const generators: Generator[] = [];
  const call = (target: Node, name: string, pattern: Pattern, body: Node): Node => {
    const span = cursor.since(start);
    const method: Node = { kind: "select", target, name, at: target.start, ...span };
    return {
      kind: "apply",
      target: method,
      args: [{ kind: "cases", cases: [{ pattern, body }], ...span }],
      ...span,
    };
  };
  const enumerators = (): void => {
    while (!cursor.atCloser && !cursor.sees("yield")) {
      cursor.deepen();
      const last = generators.at(-1);
      const at = cursor.peek().start;
      if (last?.definitions.length === 0 && cursor.accept("if"))
        last.from = call(last.from, "filter", last.pattern, cursor.operations());
      else {
        const pattern = parsePattern(cursor);
        if (last && cursor.accept("="))
          last.definitions.push({
            kind: "destructure",
            pattern,
            body: cursor.expression(),
            ...cursor.since(at),
          });
        else {
          cursor.demand("<-");
          const from = cursor.expression();
          generators.push({
            pattern,
            from: alwaysFits(pattern) ? from : fitting(from, pattern),
            definitions: [],
          });
        }
      }
      cursor.accept(";");
    }
    if (generators.length === 0) cursor.expected("a generator");
  };
  if (cursor.sees("{") || cursor.sees("(")) cursor.between(cursor.sees("{") ? "{" : "(", enumerators);
  else enumerators();
  const gives = cursor.accept("yield");
  if (!gives) cursor.accept("do");
  return generators.reduceRight((inner, { pattern, from, definitions }, i) => {
    const body: Node = { kind: "block", statements: [...definitions, inner], ...cursor.since(start) };
    const method = i === generators.length - 1 ? "map" : "flatMap";
    return call(from, gives ? method : "foreach", pattern, body);
  }, parseBody(cursor));
}
