import { formatPath, startsWith } from "../../json/paths/path.ts";
import { tryParsePath } from "../../json/paths/parse-path.ts";
import { MARK_NAMES, MARKS, PRESENCE_NAMES, PRESENCES } from "../choices.ts";
import type { Choices, Mark, Presence } from "../choices.ts";
import type { Part } from "../facts/facts.ts";
import type { Address, Markable } from "../model.ts";
import type { TypeSource } from "../targets.ts";

type Path = readonly Part[];

/** The user's choices as inference asks for them. It notes on the way what could be chosen at each place. */
export class Marks {
  private readonly offers = new Map<string, { words: Set<Mark | Presence>; inferred?: Mark }>();
  private readonly marked: readonly Path[];
  private readonly named: readonly { path: Path; within?: string }[];

  constructor(private readonly choices: Choices) {
    const parsed = (path: string): Path => tryParsePath(path) as Path;
    this.marked = [...choices.marks.keys(), ...choices.presences.keys()].map(parsed);
    this.named = choices.names.map(({ path, within }) => ({ path: parsed(path), within }));
  }

  /** The mark at a path, whether it fits or not. */
  chosen(path: Path): Mark | undefined {
    return this.choices.marks.size > 0 ? this.choices.marks.get(formatPath(path)) : undefined;
  }

  /** Offers the marks that fit, and gives the user's if it is one of them. */
  choose(path: Path, fits: Partial<Record<Mark, boolean>>): Mark | undefined {
    this.offer(path, fits);
    const chosen = this.chosen(path);
    return chosen && fits[chosen] ? chosen : undefined;
  }

  /** The same for a field. A choice at the root or at the items of a list or map holds for all fields inside. */
  presence(path: Path, fits: Record<Presence, boolean>): Presence | undefined {
    this.offer(path, fits);
    const holders = path.map((_, i) => path.slice(0, i)).filter((outer) => typeof outer.at(-1) !== "string");
    for (const holder of holders) this.offer(holder, { optional: true, patch: true });
    const chosen = [path, ...holders.reverse()].map((at) => this.choices.presences.get(formatPath(at)));
    return chosen.find((presence) => presence && fits[presence]);
  }

  /** Notes what the place is without a mark. */
  noteInferred(path: Path, mark: Mark): void {
    this.offers.get(formatPath(path))!.inferred ??= mark;
  }

  /** Whether a choice goes through the object at `path` as one of this kind, and would be lost in the other. */
  needs(kind: "class" | "map", path: Path): boolean {
    return [...this.marked, ...this.named.map((naming) => naming.path)].some(
      (inner) =>
        inner.length > path.length &&
        startsWith(inner, path) &&
        (typeof inner[path.length] === "string") === (kind === "class"),
    );
  }

  /** Whether a choice was made while the objects at `path` were one class, and would be lost in a union by `tag`. */
  needsOneClass(path: Path, tag: string, within: string | undefined): boolean {
    const isBelow = (inner: Path): boolean => inner.length > path.length && startsWith(inner, path);
    return (
      this.marked.some((inner) => startsWith(inner, [...path, tag])) ||
      this.named.some((naming) => isBelow(naming.path) && naming.within === within)
    );
  }

  /** Whether a choice at or below `path` would be lost if the values there stayed plain JSON. */
  needsType(path: Path): boolean {
    const below = this.marked.filter(
      (inner) => inner.length > path.length || (this.chosen(inner) ?? "plain") !== "plain",
    );
    return [...below, ...this.named.map((naming) => naming.path)].some((inner) => startsWith(inner, path));
  }

  /** Where the objects would be a class anyway, that mark asks for one that no other place shares. */
  setsApart(path: Path): boolean {
    return this.chosen(path) === "class" && !this.offers.get(formatPath(path))?.inferred;
  }

  isNamed({ path, label }: Address): boolean {
    return this.choices.names.some((naming) => naming.path === path && naming.label === label);
  }

  /** Whether some value at or below `path` is to stay plain JSON. */
  leavesJson(path: Path): boolean {
    return this.marked.some((inner) => startsWith(inner, path) && this.chosen(inner) === "json");
  }

  markable(): Markable[] {
    return [...this.offers].map(([path, { words, inferred }]) => ({
      path,
      marks: MARKS.filter((mark) => words.has(mark)),
      presences: PRESENCES.filter((presence) => words.has(presence)),
      inferred,
    }));
  }

  /** A note for each choice that could not be followed. */
  notes(from: TypeSource): string[] {
    const names = { ...MARK_NAMES, ...PRESENCE_NAMES };
    return [...this.choices.marks, ...this.choices.presences].flatMap(([path, word]) => {
      const offer = this.offers.get(path);
      if (offer?.words.has(word)) return [];
      const cause = offer ? "its values do not fit that" : `the ${from} have no such place`;
      return `${path} is marked as ${names[word]}, but ${cause}.`;
    });
  }

  private offer(path: Path, fits: Partial<Record<Mark | Presence, boolean>>): void {
    const key = formatPath(path);
    const offer = this.offers.get(key) ?? { words: new Set() };
    for (const word of [...MARKS, ...PRESENCES]) if (fits[word]) offer.words.add(word);
    this.offers.set(key, offer);
  }
}
