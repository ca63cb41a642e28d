import type { Expression } from "../engine/expression/tree.ts";
import { withWords } from "./names.ts";
import type { Column, Scene, Values } from "./scene.ts";
import { Goal, LONGEST_TEXT, piecesOf } from "./text-pieces.ts";
import { fits, isOfKind } from "./values.ts";

// Finds how a text is put together from pieces, with fixed text between them.

/** The start of a template. */
interface Draft {
  /** How far it covers each wanted text. */
  readonly ends: readonly number[];
  readonly parts: readonly (string | Column)[];
  readonly cost: number;
}

const MOST_FOUND = 6;
const MOST_ROUNDS = 600;

function isInWord(text: string, at: number): boolean {
  return /^(?:\p{Ll}\p{Ll}|\p{Lu}\p{Ll}|\d\d)$/u.test(text.slice(Math.max(0, at - 1), at + 1));
}

/** Marks are cheap. Words are dear in a single example, and numbers dearer, since they are mostly data. */
function fixedCost(text: string, isAlone: boolean): number {
  if (!/^[\p{L}\d]/u.test(text)) return 0.15;
  if (!isAlone) return 0.6 + 0.15 * text.length;
  return /^\d/.test(text) ? 3 + 1.5 * text.length : 2.8 + 0.25 * text.length;
}

/** What a text costs that is fixed as a whole, so that it can be weighed against a template. */
export function fixedTextCost(text: string): number {
  return (text.slice(0, LONGEST_TEXT).match(/\p{L}+|\d+|[^]/gu) ?? []).reduce(
    (sum, word) => sum + fixedCost(word, true),
    0,
  );
}

/** The cheapest ways to cover all the wanted texts alike. */
function assemble(goal: Goal, pieces: readonly Column[]): Draft[] {
  const { texts } = goal;
  const pieceTexts = pieces.map((piece) => goal.textsOf(piece)!);
  const isAlone = new Set(texts).size === 1;
  const done: Draft[] = [];
  const visits = new Map<string, number>();
  const open: Draft[] = [{ ends: texts.map(() => 0), parts: [], cost: 0 }];
  for (let round = 0; open.length > 0 && done.length < MOST_FOUND && round < MOST_ROUNDS; round++) {
    const { ends, parts, cost } = open.sort((a, b) => b.cost - a.cost).pop()!;
    const visited = visits.get(ends.join()) ?? 0;
    if (visited >= MOST_FOUND) continue;
    visits.set(ends.join(), visited + 1);
    if (ends.every((end, i) => end === texts[i]!.length)) {
      if (parts.some((part) => typeof part !== "string")) done.push({ ends, parts, cost });
      continue;
    }
    const advance = (part: string | Column, own: readonly string[], price: number): void => {
      if (!own.every((text, i) => texts[i]!.startsWith(text, ends[i]))) return;
      const next = ends.map((end, i) => end + own[i]!.length);
      // In a single example, a match that ends inside a word is mostly chance.
      const chance = isAlone && isInWord(texts[0]!, next[0]!) ? 1.5 : 0;
      open.push({ ends: next, parts: [...parts, part], cost: cost + price + chance });
    };
    pieces.forEach((piece, p) => advance(piece, pieceTexts[p]!, piece.cost));
    const word = /^(?:\p{L}+|\d+|[^])/u.exec(texts[0]!.slice(ends[0]))?.[0];
    for (const fixed of word ? new Set([word, isAlone ? word : [...word][0]!]) : [])
      advance(
        fixed,
        texts.map(() => fixed),
        fixedCost(fixed, isAlone),
      );
  }
  return done;
}

function template(parts: Draft["parts"]): Expression {
  const joined: (string | Expression)[] = [];
  for (const part of parts) {
    if (typeof part === "string" && typeof joined.at(-1) === "string")
      joined.push(`${joined.pop() as string}${part}`);
    else joined.push(typeof part === "string" ? part : part.expression);
  }
  return { type: "template", parts: joined };
}

/** @param more other columns that may be pieces, such as totals */
export function findTexts(scene: Scene, wanted: Values, more: readonly Column[]): Column[] {
  const goal = new Goal(wanted);
  if (goal.texts.some((text) => text.length > LONGEST_TEXT)) return [];
  return assemble(goal, piecesOf(scene, goal, more))
    .map(({ parts, cost }) => {
      const [first, ...others] = parts.filter((part) => typeof part !== "string") as [Column, ...Column[]];
      if (parts.length > 1)
        return scene.column(
          template(parts),
          cost,
          withWords(first.name, ...others.flatMap((column) => column.name.own)),
        );
      return isOfKind(first.values, "string") ? first : scene.derive(first, 0.5, "text($a)");
    })
    .filter((column) => fits(column, wanted));
}
