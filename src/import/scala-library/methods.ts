import type { Call } from "../symbolic/call.ts";
import type { Value } from "../symbolic/values.ts";

export type Method<Self> = (self: Self, call: Call) => Value;

/** Methods by name. A key may hold several names, with spaces between them. */
export class Methods<Self> {
  private readonly byName: ReadonlyMap<string, Method<Self>>;

  constructor(table: Readonly<Record<string, Method<Self>>>) {
    this.byName = new Map(
      Object.entries(table).flatMap(([names, method]) => names.split(" ").map((name) => [name, method])),
    );
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  /** Nothing, if there is no such method. */
  run(self: Self, call: Call): Value | undefined {
    return this.byName.get(call.name)?.(self, call);
  }
}
