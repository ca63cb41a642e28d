import { Cursor } from "./cursor.ts";
import { tokenize } from "./lexer.ts";
import { parseExpression, parseOperations } from "./parse-expressions.ts";
import { parseStatements } from "./parse-statements.ts";
import type { Source } from "./source.ts";
import type { Node } from "./tree.ts";

/**
 * The statements of a file. A statement or argument with a syntax error becomes an `unparsed` node.
 * @throws ImportError if the text cannot even be split into tokens and brackets
 */
export function parseScala(source: Source): Node[] {
  return parseStatements(
    new Cursor(source, tokenize(source), { expression: parseExpression, operations: parseOperations }),
  );
}
