export interface Order {
  id: number;
  placed: string;
  status: string;
  customer: { name: string; email?: string; city: string; member: boolean };
  items: { sku: string; qty: number; price: number }[];
  total: number;
  coupon?: string | null;
}

export interface Orders {
  meta: { source: string; debug?: { host: string; ms: number }; seed: number };
  orders: Order[];
}

const SYLLABLES = ["ka", "lo", "min", "ra", "sel", "to", "vin", "dar", "el", "nor"];
const CITIES = ["Oulu", "Leeds", "Porto", "Graz", "Lyon", "Turin", "Ghent", "Cork", "Bergen", "Malmö"];
const STATUSES = ["paid", "packed", "shipped", "returned"];

/** Whole numbers below a bound, from a linear congruential generator. */
export function randomFrom(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

function newOrder(id: number, random: (bound: number) => number): Order {
  const choose = (words: readonly string[]): string => words[random(words.length)]!;
  const word = (): string => choose(SYLLABLES) + choose(SYLLABLES) + choose(SYLLABLES);
  const name = `${word()} ${word()}`;
  const items = Array.from({ length: 1 + random(4) }, () => ({
    sku: `SKU-${1000 + random(9000)}`,
    qty: 1 + random(5),
    price: (100 + random(9900)) / 100,
  }));
  return {
    id,
    placed: new Date(Date.UTC(2025, 0, 1) + random(3e7) * 1000).toISOString().replace(".000", ""),
    status: choose(STATUSES),
    customer: { name, email: `${word()}@example.com`, city: choose(CITIES), member: random(2) === 0 },
    items,
    total: Math.round(items.reduce((sum, item) => sum + item.qty * item.price * 100, 0)) / 100,
    coupon: [undefined, null, `SAVE${5 + random(20)}`][random(3)],
  };
}

/** Compact JSON of just over `megabytes`, about 3,300 orders to each. The same seed gives the same bytes. */
export function ordersDocument(megabytes: number, seed = 1): Uint8Array<ArrayBuffer> {
  const random = randomFrom(seed);
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(Math.ceil(megabytes * 1e6) + 1000);
  let length = 0;
  const append = (text: string): void => {
    length += encoder.encodeInto(text, bytes.subarray(length)).written;
  };
  const meta: Orders["meta"] = { source: "shop", debug: { host: "web-3", ms: 41 }, seed };
  append(`{"meta":${JSON.stringify(meta)},"orders":[`);
  for (let id = 1; length < megabytes * 1e6; id++)
    append((id > 1 ? "," : "") + JSON.stringify(newOrder(id, random)));
  append("]}");
  return bytes.slice(0, length);
}
