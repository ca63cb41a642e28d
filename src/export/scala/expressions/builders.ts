import { quotedText, type Expression } from "../../../engine/expression/tree.ts";
import { scalaString } from "../literals.ts";
import { atom, called, joined, textOf } from "../piece.ts";
import { widened } from "../reads.ts";
import { NODES, READERS } from "./forms.ts";
import { typed, type Typed } from "./typed.ts";
import type { Writer } from "./writer.ts";

type NodeOf<Type> = Extract<Expression, { type: Type }>;

/** Each generator of a `for` nests a function in the one before it, and the compiler's stack holds only so many. */
const MOST_READS = 48;

function readsIn(part: unknown): number {
  if (typeof part !== "object" || part === null) return 0;
  const own =
    "type" in part && (part.type === "path" || part.type === "call" || part.type === "binary") ? 1 : 0;
  return Object.values(part).reduce<number>((count, inner) => count + readsIn(inner), own);
}

export function arrayValue({ items }: NodeOf<"array">, writer: Writer): Typed {
  if (readsIn(items) <= MOST_READS)
    return typed("JsArray", called("Json.arr", ...items.map((item) => writer.value(item))));
  const holes = { items: items.map((item) => widened(writer.jsonReads(item))) };
  return writer.block.bind("items", "JsArray", writer.fill(NODES.manyItems, holes));
}

export function objectValue({ members }: NodeOf<"object">, writer: Writer): Typed {
  if (readsIn(members) > MOST_READS && members.every(([key]) => typeof key === "string")) {
    const keys = members.map(([key]) => atom(scalaString(key as string)));
    const items = members.map(([, value]) => widened(writer.jsonReads(value)));
    return writer.block.bind("record", "JsObject", writer.fill(NODES.manyMembers, { keys, items }));
  }
  const pairs = members.map(([key, value]) => {
    const name = typeof key === "string" ? atom(scalaString(key)) : writer.read(key, READERS.key);
    return joined("->", [name, writer.value(value)]);
  });
  return typed("JsObject", called("Json.obj", ...pairs));
}

/** The parts with each run of constant texts as one. */
function withTextsJoined(parts: NodeOf<"template">["parts"]): (string | Expression)[] {
  const joinedParts: (string | Expression)[] = [];
  for (const part of parts) {
    const text = typeof part === "string" ? part : quotedText(part);
    if (text === undefined) joinedParts.push(part);
    else if (typeof joinedParts.at(-1) === "string") joinedParts.push((joinedParts.pop() as string) + text);
    else if (text !== "") joinedParts.push(text);
  }
  return joinedParts;
}

const LONGEST_INTERPOLATION = 80;

/** `s"$a-$b"`, unless the text needs escapes, which versions of Scala read differently there. */
export function templateValue({ parts }: NodeOf<"template">, writer: Writer): Typed {
  const pieces = withTextsJoined(parts).map((part) =>
    typeof part === "string" ? part : writer.read(part, READERS.text),
  );
  const spelled = pieces.map((piece, index) => {
    if (typeof piece === "string")
      return scalaString(piece) === `"${piece}"` && !piece.includes("$") ? piece : undefined;
    const [code, next] = [textOf(piece), pieces[index + 1]];
    if (/["\n]/.test(code)) return undefined;
    const endsClearly = typeof next !== "string" || !/^[\p{L}\p{N}\p{M}\p{Pc}]|^$/u.test(next);
    return /^[a-z]\w*$/.test(code) && endsClearly ? `$${code}` : `\${${code}}`;
  });
  const text = spelled.join("");
  if (!spelled.includes(undefined) && text.length <= LONGEST_INTERPOLATION && text.includes("$"))
    return typed("String", atom(`s"${text}"`));
  const all = pieces.map((piece) => (typeof piece === "string" ? atom(scalaString(piece)) : piece));
  return typed("String", writer.fill(NODES.pieces, { parts: all.length > 0 ? all : [atom('""')] }));
}
