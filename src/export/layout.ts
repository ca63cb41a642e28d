/** Code whose line breaks are chosen when its width is known. */
export type Code = string | readonly Code[] | Break | Group | Indented;

/** A line break, or `unbroken` if its group fits on the line. */
interface Break {
  readonly unbroken: string;
}

interface Group {
  readonly group: Code;
  /** Its width on one line; infinite if it must break. */
  readonly width: number;
}

interface Indented {
  readonly indented: Code;
}

const PAGE_WIDTH = 100;

export const SPACE: Break = { unbroken: " " };
const GAP: Break = { unbroken: "" };

function widthOf(code: Code): number {
  if (typeof code === "string") return code.includes("\n") ? Infinity : code.length;
  if ("group" in code) return code.width;
  if ("indented" in code) return widthOf(code.indented);
  if ("unbroken" in code) return code.unbroken.length;
  return code.reduce<number>((width, part) => width + widthOf(part), 0);
}

/** All of its own breaks are taken, or none. */
export function group(code: Code, mustBreak = false): Code {
  return { group: code, width: mustBreak ? Infinity : widthOf(code) };
}

export function indent(...indented: Code[]): Code {
  return { indented };
}

function separated(items: readonly Code[], separator: Code): Code[] {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}

/** `callee(a, b)`, or one argument on each line. */
export function call(callee: Code, ...args: readonly Code[]): Code {
  if (args.length === 0) return [callee, "()"];
  return [callee, group(["(", indent(GAP, separated(args, [",", SPACE])), GAP, ")"])];
}

export function parenthesized(code: Code): Code {
  return call("", code);
}

/** `a operator b`. A broken line ends in the operator, which is what continues a statement in Scala 2. */
export function infix(operator: string, operands: readonly Code[], mustBreak = false): Code {
  const [first = "", ...rest] = operands;
  return group([first, indent(rest.map((operand) => [` ${operator}`, SPACE, operand]))], mustBreak);
}

/** The width of `code` up to its first possible break, and whether it has one. */
function lead(code: Code): [width: number, breaks: boolean] {
  if (typeof code === "string") return [code.length, false];
  if ("group" in code) return lead(code.group);
  if ("indented" in code) return lead(code.indented);
  if ("unbroken" in code) return [0, true];
  let total = 0;
  for (const part of code) {
    const [width, breaks] = lead(part);
    total += width;
    if (breaks) return [total, true];
  }
  return [total, false];
}

/** Line ends within a string are left as they are, so that literals and pasted code stay intact. */
export function render(root: Code, margin = 0): string {
  let text = " ".repeat(margin);
  let column = margin;
  /** `trailing` is the width of what must follow on the same line. */
  const write = (code: Code, depth: number, flat: boolean, trailing: number): void => {
    if (typeof code === "string") {
      text += code;
      column += code.length;
    } else if ("group" in code) {
      write(code.group, depth, flat || column + code.width + trailing <= PAGE_WIDTH, trailing);
    } else if ("indented" in code) write(code.indented, depth + 2, flat, trailing);
    else if (!("unbroken" in code)) {
      const after = code.map(() => trailing);
      for (let i = code.length - 1; i > 0 && !flat; i--) {
        const [width, breaks] = lead(code[i]!);
        after[i - 1] = breaks ? width : width + after[i]!;
      }
      code.forEach((part, index) => write(part, depth, flat, after[index]!));
    } else if (flat) write(code.unbroken, depth, flat, trailing);
    else {
      text += `\n${" ".repeat(depth)}`;
      column = depth;
    }
  };
  write(root, margin, false, 0);
  return text;
}
