import { printExpression } from "../../../engine/expression/print.ts";
import type { Expression } from "../../../engine/expression/tree.ts";

const WIDTH = 52;

/** The expression over several lines if it is long: an object has a member on each. */
export function layOutExpression(node: Expression, indent = ""): string {
  const flat = printExpression(node);
  if (indent.length + flat.length <= WIDTH) return flat;
  const inner = `${indent}  `;
  switch (node.type) {
    case "object": {
      const members = node.members.map(([key, value]) => {
        const head = printExpression({
          type: "object",
          members: [[key, { type: "literal", json: "0" }]],
        }).slice(1, -2);
        return inner + head + layOutExpression(value, inner);
      });
      return `{\n${members.join(",\n")}\n${indent}}`;
    }
    case "call":
      return `${node.name}(${node.args.map((arg) => layOutExpression(arg, indent)).join(", ")})`;
    case "let":
      return flat.slice(0, -printExpression(node.body).length) + layOutExpression(node.body, indent);
    default:
      return flat;
  }
}
