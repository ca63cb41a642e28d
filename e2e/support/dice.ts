/** Seeded choices: the same seed gives the same ones on every machine. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    // Lehmer's generator needs a state from 1 to 2³¹ − 2. Cubing spreads neighbouring seeds apart.
    this.state = Number((BigInt(seed) + 104_729n) ** 3n % 2_147_483_646n) + 1;
  }

  /** A whole number from 0 to `limit` − 1. */
  below(limit: number): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return Math.floor((this.state / 2_147_483_647) * limit);
  }

  chance(probability: number): boolean {
    return this.below(1000) < probability * 1000;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  list<Item>(least: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}
