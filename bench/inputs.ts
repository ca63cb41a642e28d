import { ordersDocument, randomFrom } from "./orders.ts";

/** A small flat record, of about 45 bytes. */
export interface Sale {
  id: number;
  shop: string;
  qty: number;
  price: number;
}

const SHOPS = ["north", "south", "east", "west", "quay", "mill", "park"];

function sales(count: number): Sale[] {
  const random = randomFrom(2);
  return Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    shop: SHOPS[random(SHOPS.length)]!,
    qty: 1 + random(20),
    price: (100 + random(99_900)) / 100,
  }));
}

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Each kind of input: its usual size in megabytes, and its compact bytes at about any size. */
export const INPUTS = {
  orders: { megabytes: 31, file: "orders.json", bytes: (megabytes: number) => ordersDocument(megabytes) },
  flat: {
    megabytes: 10,
    file: "sales.json",
    bytes: (megabytes: number) => encode(JSON.stringify(sales(megabytes * 19_700))),
  },
  csv: {
    megabytes: 10,
    file: "sales.csv",
    bytes(megabytes: number) {
      const rows = sales(megabytes * 46_000).map((sale) => `${Object.values(sale).join()}\n`);
      return encode(`id,shop,qty,price\n${rows.join("")}`);
    },
  },
};

export type InputKind = keyof typeof INPUTS;

/** @param scale times the usual size, which is that of the compact form */
export function inputBytes(kind: InputKind, scale: number, indent: number): Uint8Array {
  const bytes = INPUTS[kind].bytes(INPUTS[kind].megabytes * scale);
  if (indent === 0 || kind === "csv") return bytes;
  return encode(JSON.stringify(JSON.parse(new TextDecoder().decode(bytes)), null, indent));
}
