// Each fast path is held to the plain way of doing the same.
import fc from "fast-check";
import { expect, test } from "vitest";
import { EVERY } from "./paths/path.ts";
import { pathReader, selectAsArray } from "./paths/path-reader.ts";
import { select, valueAtPath } from "./paths/select.ts";
import { printBytes, printJson, printPieces } from "./printing/print.ts";
import { parseJson } from "./reading/parse.ts";
import { stringAt } from "./reading/strings.ts";
import { jsonArray, jsonNumber, relabel } from "./values/build.ts";
import { compareJson, jsonEquals } from "./values/compare.ts";
import { concatenated } from "./values/concat.ts";
import { Decimal, numberText } from "./values/decimal.ts";
import { KeyList } from "./values/key-list.ts";
import { deepMerge, deepMergeAll } from "./values/merge.ts";
import { calculateScaled, roundScaled, Scaled, scaledLength, scaledText } from "./values/scaled.ts";
import { sortedPositions } from "./values/sort.ts";
import {
  isContainer,
  JsonArray,
  JsonNumber,
  JsonObject,
  movedSlot,
  NOWHERE,
  sourceOf,
} from "./values/value.ts";

const seeded = (numRuns) => ({ seed: 17, numRuns });
const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
const numberTexts = fc
  .tuple(
    fc.constantFrom("", "-"),
    fc.oneof(digits(2), digits(8), digits(17), fc.constantFrom("0", "999999999999999", "100000000000000")),
    fc.oneof(fc.constant(""), digits(2), digits(14), fc.constantFrom("5", "50", "000")),
    fc.constantFrom("", "", "", "", "", "e2", "E-3"),
  )
  .map(
    ([sign, whole, decimals, exponent]) => `${sign}${BigInt(whole)}${decimals && `.${decimals}`}${exponent}`,
  );
/** As read from a document, and as made from a text. */
const numbers = fc
  .tuple(numberTexts, fc.boolean())
  .map(([text, read]) => (read ? parseJson(text) : jsonNumber(text)));

function expectScaled({ units, scale }, decimal) {
  const text = numberText(decimal);
  expect(scaledText(units, scale)).toBe(text);
  expect(scaledLength(units, scale)).toBe(text.length);
  expect(printJson(new JsonNumber(units, undefined, 0, scale))).toBe(text);
}

test("arithmetic on scaled numbers gives the digits of decimal.js", () => {
  const METHODS = { "+": "plus", "-": "minus", "*": "times", "/": "dividedBy", "%": "modulo" };
  const taken = new Set();
  fc.assert(
    fc.property(numbers, numbers, fc.constantFrom(...Object.keys(METHODS)), (left, right, operator) => {
      const [a, b] = [new Scaled(), new Scaled()];
      if (!left.readInto(a) || !right.readInto(b) || !calculateScaled(operator, a, b)) return;
      taken.add(operator);
      expectScaled(a, new Decimal(left.text)[METHODS[operator]](right.text));
    }),
    seeded(20_000),
  );
  expect(taken.size).toBe(5);
});

test("rounding a scaled number gives the digits of decimal.js", () => {
  fc.assert(
    fc.property(numbers, fc.nat(16), (number, decimals) => {
      const scaled = new Scaled();
      if (!number.readInto(scaled) || !roundScaled(scaled, decimals)) return;
      expectScaled(scaled, new Decimal(number.text).toDecimalPlaces(decimals, Decimal.ROUND_HALF_UP));
    }),
    seeded(5000),
  );
});

test("numbers compare as decimal.js has it", () => {
  const neighbours = numberTexts.map((text) => [parseJson(text), jsonNumber(text.replace(/\d$/, "1"))]);
  fc.assert(
    fc.property(fc.oneof(fc.tuple(numbers, numbers), neighbours), ([a, b]) => {
      const order = new Decimal(a.text).cmp(b.text);
      expect(compareJson(a, b) + 0).toBe(order);
      expect(jsonEquals(a, b)).toBe(order === 0);
    }),
    seeded(5000),
  );
});

test("sorting by doubles or by texts gives the order of comparing values, and keeps ties", () => {
  const few = fc.constantFrom("0", "-0", "1", "1.0", "2.5", "-3");
  const texts = fc.string({ unit: "binary", maxLength: 2 }).map((text) => JSON.stringify(text));
  const kinds = fc.constantFrom(few, numberTexts, texts, fc.oneof(few, texts, fc.constant("null")));
  const columnsOf = (length) =>
    fc.array(
      fc.record({
        keys: kinds
          .chain((kind) => fc.array(kind, { minLength: length, maxLength: length }))
          .map((items) => parseJson(`[${items}]`)),
        descending: fc.boolean(),
      }),
      { minLength: 1, maxLength: 3 },
    );
  fc.assert(
    fc.property(fc.nat(40).chain(columnsOf), (columns) => {
      const orders = (a, b) =>
        columns.map(({ keys, descending }) => compareJson(keys.at(a), keys.at(b)) * (descending ? -1 : 1));
      const plain = [...columns[0].keys.slots.keys()].sort((a, b) => orders(a, b).find(Boolean) ?? 0);
      expect(sortedPositions(columns)).toEqual(plain);
    }),
    seeded(500),
  );
});

test("a string is read as JSON.parse reads it, whatever was read before", () => {
  const units = fc.constantFrom("a", "b", "A", "B", " ", "\\", '"', "\n", "ö", "😀");
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: units, maxLength: 4 }), fc.string({ size: "medium" })), (text) => {
      const bytes = new TextEncoder().encode(JSON.stringify(text));
      expect(stringAt(bytes, 1, bytes.length - 1)).toBe(text);
    }),
    seeded(5000),
  );
});

const KEYS = ["a", "b", "c", "ö", 'q"', ""];
const keys = fc.constantFrom(...KEYS);

test("remembered edits of key lists give what editing the names gives", () => {
  const edits = fc.array(fc.tuple(fc.nat(3), fc.nat(9), fc.uniqueArray(keys, { minLength: 1 })));
  const root = new KeyList(["a", "b"]);
  fc.assert(
    fc.property(edits, (all) => {
      let [list, names] = [root, root.names];
      for (const [kind, number, others] of all) {
        const index = number % (names.length + 1);
        if (kind === 0 && !names.includes(others[0]))
          [list, names] = [list.with(index, others[0]), names.toSpliced(index, 1, others[0])];
        if (kind === 1 && index < names.length)
          [list, names] = [list.without(index), names.toSpliced(index, 1)];
        if (kind === 2)
          [list, names] = [list.followedBy(KeyList.of(others)), [...new Set([...names, ...others])]];
        if (kind === 3) {
          const kept = names.map((name) => (others.includes(name) ? name : undefined));
          [list, names] = [list.where(kept), kept.filter((name) => name !== undefined)];
        }
        expect(list.names).toEqual(names);
        expect(KEYS.map((key) => list.indexOf(key))).toEqual(KEYS.map((key) => names.indexOf(key)));
      }
    }),
    seeded(2000),
  );
});

/** Texts with stray spaces and duplicate keys. */
const { text: documents } = fc.letrec((tie) => {
  const commas = fc.constantFrom(",", ",", ",", ", ");
  const list = (item) =>
    fc.tuple(fc.array(item, { maxLength: 4 }), commas).map(([items, comma]) => items.join(comma));
  return {
    text: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("1", "2.50", '"x"', "null", "true"),
      list(tie("text")).map((items) => `[${items}]`),
      list(fc.tuple(keys, tie("text")).map(([key, value]) => `${JSON.stringify(key)}:${value}`)).map(
        (members) => `{${members}}`,
      ),
    ),
  };
});

test("a path read by the numbers of its keys finds what it finds in opened values", () => {
  const paths = [["a"], ["z"], ["a", "b"], ["ö", "", "c"], ["a", 0], []];
  const readers = paths.map(pathReader);
  fc.assert(
    fc.property(documents, (text) => {
      const opened = relabel(parseJson(text), NOWHERE);
      const shown = (value) => value && printJson(value);
      expect(readers.map((read) => shown(read(parseJson(text))))).toEqual(
        paths.map((path) => shown(valueAtPath(opened, path))),
      );
    }),
    seeded(3000),
  );
});

test("unopened children print as opened ones do, under any keys and in any container", () => {
  const everyChild = (value) =>
    isContainer(value)
      ? value.values().flatMap((child, i) => [movedSlot(value, i, sourceOf(value)), ...everyChild(child)])
      : [];
  fc.assert(
    fc.property(documents, fc.nat(4), fc.shuffledSubarray(KEYS), fc.nat(2), (text, from, names, indent) => {
      const root = parseJson(text);
      const slots = everyChild(root).slice(from, from + names.length);
      const keyList = KeyList.of(names.slice(0, slots.length));
      for (const built of [
        new JsonArray(slots, root.origin, 0),
        new JsonObject(keyList, slots, root.origin, 0),
      ]) {
        // Often enough for the keys to be prepared.
        const many = jsonArray(Array(from === 0 ? 60 : 1).fill(built));
        const plain = JSON.stringify(JSON.parse(printJson(relabel(many, NOWHERE))), null, indent);
        expect(printJson(many, indent).replaceAll("2.50", "2.5")).toBe(plain);
      }
    }),
    seeded(2000),
  );
});

test.each([0, 2])("the pieces of a large value make its whole text, with an indent of %i", (indent) => {
  const items = fc.sample(documents, seeded(12_000)).join();
  const read = parseJson(`{"a":[${items}],"b":{"c":[[${items}],1]},"d":[${Array(90_000).fill(7)}],"e":[]}`);
  for (const value of [read, read.without("e"), relabel(read, NOWHERE)]) {
    const pieces = Array.from(printPieces([value], indent), (piece) => piece.slice());
    expect(pieces.length).toBeGreaterThan(3);
    expect(Buffer.concat(pieces).equals(Buffer.concat([printBytes(value, indent), Buffer.from("\n")]))).toBe(
      true,
    );
  }
});

test("a patched object is the object that rebuilding gives", () => {
  const edits = fc.array(fc.tuple(keys, fc.option(documents)), { minLength: 1, maxLength: 2 });
  let patched = 0;
  fc.assert(
    fc.property(documents, edits, (text, all) => {
      if (text[0] !== "{") return;
      const edit = (object) =>
        all.reduce(
          (sofar, [key, value]) => (value ? sofar.with(key, parseJson(value)) : sofar.without(key)),
          object,
        );
      const [fast, plain] = [edit(parseJson(text)), edit(relabel(parseJson(text), NOWHERE))];
      if (fast.patchedKey !== undefined) patched++;
      const shown = (object) => [
        ...[0, 2].map((indent) => printJson(object, indent)),
        KEYS.map((key) => object.get(key) && printJson(object.get(key))),
        object.keys,
        object.values().map((value) => printJson(value)),
      ];
      expect(shown(fast)).toEqual(shown(plain));
      // The height of a document counts the values that a duplicate key hides.
      if (
        ![text, ...all.map(([, value]) => value ?? "0")].some(
          (each) => parseJson(each).origin.duplicates.length,
        )
      )
        expect(fast.height).toBe(plain.height);
    }),
    seeded(4000),
  );
  expect(patched).toBeGreaterThan(200);
});

test("a renamed object has the same values under its new keys", () => {
  fc.assert(
    fc.property(documents, fc.shuffledSubarray(KEYS, { minLength: 4 }), (text, names) => {
      if (text[0] !== "{") return;
      const keyList = KeyList.of(names.slice(0, parseJson(text).length));
      const plain = relabel(parseJson(text), NOWHERE).withKeys(keyList);
      const fresh = () => parseJson(text).withKeys(keyList);
      expect(printJson(fresh())).toBe(printJson(plain));
      expect(jsonEquals(plain, fresh())).toBe(true);
      expect(printJson(fresh().without("a").with("b", plain))).toBe(
        printJson(plain.without("a").with("b", plain)),
      );
    }),
    seeded(2000),
  );
});

test("a field of all items is the same by the index as by opening them", () => {
  const paths = [[EVERY], [EVERY, "a"], [EVERY, "z"], [EVERY, "a", "b"], [EVERY, EVERY, ""], [EVERY, "a", 0]];
  const lists = fc.array(documents, { minLength: 120, maxLength: 130 });
  fc.assert(
    fc.property(lists, fc.constantFrom(...paths), (items, path) => {
      const list = parseJson(`[${items}]`);
      const plain = jsonArray(select(relabel(list, NOWHERE), path));
      for (const value of [list, list.withSlots(list.values())])
        expect(printJson(selectAsArray(value, path, () => true, value))).toBe(printJson(plain));
    }),
    seeded(100),
  );
});

test("merging all at once gives the value and the place of merging one by one", () => {
  const objects = fc
    .tuple(fc.array(fc.tuple(keys, documents), { maxLength: 2 }), fc.boolean())
    .map(([members, isRead]) => {
      const read = parseJson(`{${members.map(([key, value]) => `${JSON.stringify(key)}:${value}`)}}`);
      return isRead ? read : relabel(read, NOWHERE);
    });
  fc.assert(
    fc.property(fc.array(objects, { minLength: 2, maxLength: 4 }), (all) => {
      const [fast, plain] = [deepMergeAll(all), all.reduce(deepMerge)];
      expect(printJson(fast)).toBe(printJson(plain));
      expect(fast.origin).toBe(plain.origin);
    }),
    seeded(1000),
  );
});

test("lists that are put together late have the items of lists that were copied at once", () => {
  const parts = fc.array(
    fc.tuple(fc.array(fc.nat(), { maxLength: 90, size: "max" }), fc.boolean(), fc.boolean()),
  );
  fc.assert(
    fc.property(parts, (all) => {
      let [list, items] = [parseJson("[]"), []];
      for (const [more, isBefore, isLookedAt] of all) {
        const other = parseJson(`[${more}]`);
        list = isBefore ? concatenated(other, list, NOWHERE) : concatenated(list, other, NOWHERE);
        items = isBefore ? [...more, ...items] : [...items, ...more];
        if (isLookedAt) expect(list.length).toBe(items.length);
      }
      expect(printJson(list)).toBe(`[${items}]`);
    }),
    seeded(300),
  );
});
