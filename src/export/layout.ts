/** Code whose line breaks are chosen when its width is known. */
export type Code = string | readonly Code[] | Break | Group | Indented | Hugging;

/** A line break, or `unbroken` if its group fits on the line. */
interface Break {
  readonly unbroken: string;
  /** Written only when the line breaks here, such as a trailing comma. */
  readonly lineEnd?: string;
}

interface Group {
  readonly group: Code;
  /** Its width on one line; infinite if it must break. */
  readonly width: number;
}

interface Indented {
  readonly indented: Code;
}

/** `head` on one line and then `rest`, if `head` leaves room on its line; or else `otherwise`. */
interface Hugging {
  readonly head: Code;
  readonly rest: Code;
  readonly otherwise: Code;
}

const PAGE_WIDTH = 100;
const ROOM_AFTER_HEAD = 20;

export const SPACE: Break = { unbroken: " " };
export const GAP: Break = { unbroken: "" };
/** Always breaks, and so do the groups around it. */
export const NEWLINE: Break = { unbroken: "\n" };

function widthOf(code: Code): number {
  if (typeof code === "string") return code.includes("\n") ? Infinity : code.length;
  if ("group" in code) return code.width;
  if ("indented" in code) return widthOf(code.indented);
  if ("unbroken" in code) return widthOf(code.unbroken);
  if ("otherwise" in code) return widthOf(code.otherwise);
  return code.reduce<number>((width, part) => width + widthOf(part), 0);
}

/** All of its own breaks are taken, or none. */
export function group(code: Code, mustBreak = false): Code {
  return { group: code, width: mustBreak ? Infinity : widthOf(code) };
}

export function indent(...indented: Code[]): Code {
  return { indented };
}

export function separated(items: readonly Code[], separator: Code): Code[] {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}

/** `callee(a, b)`, or one argument on each line. */
export function call(callee: Code, ...args: readonly Code[]): Code {
  if (args.length === 0) return [callee, "()"];
  return [callee, group(["(", indent(GAP, separated(args, [",", SPACE])), GAP, ")"])];
}

/** Items between brackets: on one line, or one on each line with a trailing comma. Braces get inner spaces. */
export function bracketed(open: string, items: readonly Code[], close: string, mustBreak = false): Code {
  if (items.length === 0) return open + close;
  const edge = close === "}" ? SPACE : GAP;
  const inside = indent(edge, separated(items, [",", SPACE]));
  return group([open, inside, { ...edge, lineEnd: "," }, close], mustBreak);
}

/** Arguments in parentheses, of which the last opens on the line of the call and breaks by itself. */
export function hugged(before: readonly Code[], last: Code, whenHugged = last): Code {
  const head = ["(", before.map((arg) => [arg, ", "])];
  return group({ head, rest: [whenHugged, ")"], otherwise: bracketed("(", [...before, last], ")") });
}

export function parenthesized(code: Code): Code {
  return call("", code);
}

/** `a operator b`. A broken line ends in the operator, which is what continues a statement in Scala 2. */
export function infix(operator: string, operands: readonly Code[], mustBreak = false): Code {
  const [first = "", ...rest] = operands;
  return group([first, indent(rest.map((operand) => [` ${operator}`, SPACE, operand]))], mustBreak);
}

/** Every piece of text that `code` was put together from. */
export function piecesOf(code: Code, found = new Set<string>()): Set<string> {
  if (typeof code === "string") found.add(code);
  else if ("group" in code) piecesOf(code.group, found);
  else if ("indented" in code) piecesOf(code.indented, found);
  else if ("otherwise" in code) piecesOf(code.otherwise, found);
  else if (!("unbroken" in code)) for (const part of code) piecesOf(part, found);
  return found;
}

/** The width of `code` up to its first possible break, and whether it has one. */
function lead(code: Code): [width: number, breaks: boolean] {
  if (typeof code === "string") return [code.length, false];
  if ("group" in code) return lead(code.group);
  if ("indented" in code) return lead(code.indented);
  if ("unbroken" in code) return [code.lineEnd?.length ?? 0, true];
  if ("otherwise" in code) return lead(code.otherwise);
  let total = 0;
  for (const part of code) {
    const [width, breaks] = lead(part);
    total += width;
    if (breaks) return [total, true];
  }
  return [total, false];
}

/** Line ends within a string are left as they are, so that literals and pasted code stay intact. */
export function render(root: Code, margin = 0, pageWidth = PAGE_WIDTH): string {
  let text = " ".repeat(margin);
  let column = margin;
  /** `trailing` is the width of what must follow on the same line. */
  const write = (code: Code, depth: number, flat: boolean, trailing: number): void => {
    if (typeof code === "string") {
      text += code;
      column += code.length;
    } else if ("group" in code) {
      write(code.group, depth, flat || column + code.width + trailing <= pageWidth, trailing);
    } else if ("indented" in code) write(code.indented, depth + 2, flat, trailing);
    else if ("otherwise" in code) {
      const hugs = flat || column + widthOf(code.head) < pageWidth - ROOM_AFTER_HEAD;
      if (hugs) write(code.head, depth, true, 0);
      write(hugs ? code.rest : code.otherwise, depth, flat, trailing);
    } else if (!("unbroken" in code)) {
      const after = code.map(() => trailing);
      for (let i = code.length - 1; i > 0 && !flat; i--) {
        const [width, breaks] = lead(code[i]!);
        after[i - 1] = breaks ? width : width + after[i]!;
      }
      code.forEach((part, index) => write(part, depth, flat, after[index]!));
    } else if (flat) write(code.unbroken, depth, flat, trailing);
    else {
      text += `${code.lineEnd ?? ""}\n${" ".repeat(depth)}`;
      column = depth;
    }
  };
  write(root, margin, false, 0);
  return text;
}

// Text that is already laid out. No literal in it may span lines, since its lines get indented.

export function indented(code: string): string {
  return code.replace(/^(?=.)/gm, "  ");
}

export function block(head: string, lines: readonly string[], end = "}"): string {
  return [head, ...lines.map(indented), end].join("\n");
}

/** `callee(a, b)`, or one argument on each line if that is too long for the body of a companion's member. */
export function applied(callee: string, args: readonly string[]): string {
  if (args.some((arg) => arg.includes("\n"))) return block(`${callee}(`, [args.join(",\n")], ")");
  const margin = 6;
  return render(call(callee, ...args), margin).replace(new RegExp(`^ {${margin}}`, "gm"), "");
}

/** `head = body`, with the body on a line of its own unless it opens a block or is short. */
export function defined(head: string, body: string): string {
  const [first = ""] = body.split("\n");
  const fits = head.length + first.length < 94 && (first === body || /(?:[({]|=>)$/.test(first));
  return fits ? `${head} = ${body}` : `${head} =\n${indented(body)}`;
}
