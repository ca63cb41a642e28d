/** V8 hashes a longer string by its length alone, so in a Map all long keys of one length collide. */
const LONGEST_HASHED = 16_000;

/** A Map from texts, in the order of insertion, that stays fast when they are long. */
export class TextMap<Value> {
  readonly keys: string[] = [];
  readonly values: Value[] = [];
  private readonly positions = new Map<string, number>();
  private pieces: Map<string, number> | undefined;
  private longTexts: TextMap<number> | undefined;

  get(key: string): Value | undefined {
    const position = this.positionOf(key);
    return position === undefined ? undefined : this.values[position];
  }

  has(key: string): boolean {
    return this.positionOf(key) !== undefined;
  }

  set(key: string, value: Value): void {
    const position = this.positionOf(key) ?? this.append(key);
    this.values[position] = value;
  }

  /** The value of `key`, which `make` gives if it has none yet. */
  ensure(key: string, make: () => Value): Value {
    const position = this.positionOf(key);
    if (position !== undefined) return this.values[position]!;
    const value = make();
    this.values[this.append(key)] = value;
    return value;
  }

  private positionOf(key: string): number | undefined {
    return key.length <= LONGEST_HASHED ? this.positions.get(key) : this.longTexts?.get(this.shortened(key));
  }

  private append(key: string): number {
    const position = this.keys.push(key) - 1;
    if (key.length <= LONGEST_HASHED) this.positions.set(key, position);
    else (this.longTexts ??= new TextMap()).set(this.shortened(key), position);
    return position;
  }

  /** A long text as the numbers of its pieces, each of which is short enough to be hashed. */
  private shortened(text: string): string {
    const pieces = (this.pieces ??= new Map<string, number>());
    let numbers = "";
    for (let at = 0; at < text.length; at += LONGEST_HASHED) {
      const piece = text.slice(at, at + LONGEST_HASHED);
      if (!pieces.has(piece)) pieces.set(piece, pieces.size);
      numbers += `${pieces.get(piece)},`;
    }
    return numbers;
  }
}
