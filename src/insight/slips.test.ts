import { expect, test } from "vitest";
import { runInSlices } from "../cli/run/slices.ts";
import { parseJson } from "../json/reading/parse.ts";
import { briefly, recipeOf } from "../engine/testing.ts";
import { hintsOf } from "./testing.ts";

// A newcomer's slips. The message of each is in fixtures/slips.txt.

const at =
  (op: string) =>
  (path: string, ...steps: object[]) => ({ op, path, steps });
const [check, optional, each, set, replace] = ["check", "optional", "each", "set", "replace"].map(at);
const remove = (...paths: string[]) => ({ op: "remove", paths });
const keep = (...paths: string[]) => ({ op: "keep", paths });
const pick = (path: string) => ({ op: "pick", path });
const compute = (expression: string) => ({ op: "compute", expression });
const filter = (where: string, path?: string) => ({ op: "filter", where, path });
const sort = (by: string) => ({ op: "sort", by });
const email = { op: "email" };

const USERS = [{ role: "admin" }, { role: "guest" }, {}];
const ADMIN = [{ role: "admin" }];
const AGES = [{ age: "30" }, { age: "9" }];
const ORDER = { items: [{ qty: 2, price: 3 }] };
const TOTALLED = { items: [{ qty: 2, price: 3, total: 6 }] };

const TIMED = [{ d: "2024-03-05T10:00:00Z" }];

const LIBRARY = { loans: [{ no: 5, book: 1 }], books: [{ id: 1, title: "Moss" }] };
const LENT = [{ no: 5, book: 1, t: "Moss" }];
const join = (leftKey: string, rightKey: string) => ({
  op: "joinLists",
  left: "loans",
  right: "books",
  leftKey,
  rightKey,
  value: "title",
  as: "t",
});

/** The steps, the input, and what the recipe gives after the fix: a value, or errors. Without it, there is no fix. */
type Slip = [steps: object | object[], input: unknown, fixed?: unknown];

const SLIPS: Record<string, Slip[]> = {
  "wrong level": [
    [remove("lockers.pin"), { lockers: [{ pin: "0" }] }, { lockers: [{}] }],
    [keep("no"), [{ no: 4, pin: "0" }], [{ no: 4 }]],
    [remove("password", "ssn"), [{ id: 1, password: 2, ssn: 3 }], [{ id: 1 }]],
    [remove("a.b.pin"), { a: [{ b: [{ pin: 1 }] }] }, { a: [{ b: [{}] }] }],
    [remove("pin"), [[{ pin: 1 }]], [[{}]]],
    [remove("[*].pin"), { id: 1, pin: 2 }, { id: 1 }],
    [remove("user[0].pin"), { user: { pin: 2 } }, { user: {} }],
    [remove("users.pin"), { users: { a: { pin: 1 }, b: { pin: 2 } } }, { users: { a: {}, b: {} } }],
    [remove("pin"), { a: { pin: 1 }, b: [{ c: { pin: 2 } }] }, { a: {}, b: [{ c: {} }] }],
    [remove("data.user.pin"), { user: { pin: 1 } }, { user: {} }],
    [remove("[*].user.pin"), [{ user: { pin: 1 } }, { user: [{ pin: 2 }] }], [{ user: {} }, { user: [{}] }]],
    [remove("[*].l[*].pin"), [{ l: [{ pin: 1 }] }, { l: { pin: 2 } }], [{ l: [{}] }, { l: {} }]],
    [optional("mail", email), { user: { mail: "x" } }, "$.user.mail error.email"],
    [check("mail", email), { user: { mail: "a@b" } }, { user: { mail: "a@b" } }],
    [
      { op: "default", path: "qty", value: 1 },
      { items: [{ qty: 2 }, {}] },
      { items: [{ qty: 2 }, { qty: 1 }] },
    ],
    [{ op: "rename", from: "a", to: "b" }, [{ a: 1 }], [{ b: 1 }]],
    [{ op: "convert", path: "n", to: "number" }, [{ n: "1" }], [{ n: 1 }]],
    [set("v", compute("1")), [{}], [{ v: 1 }]],
    [filter("city == 'Oulu'"), [{ site: { city: "Oulu" } }], [{ site: { city: "Oulu" } }]],
    [filter("user.role == 'admin'"), USERS, ADMIN],
    [filter("items[*].qty > 1", "items"), ORDER, ORDER],
    [filter("qty > 2"), ORDER, { items: [] }],
    [each("$", pick("qty")), ORDER, { items: [2] }],
    [compute("{ n: qty, price }"), ORDER.items, [{ n: 2, price: 3 }]],
    [set("n", pick("qty")), [{ qty: 1 }], [{ qty: 1, n: 1 }]],
    [set("total", compute("qty * price")), ORDER.items, TOTALLED.items],
    [{ op: "fail", when: "role == 'guest'" }, USERS, "$[1] error.invalid"],
    [filter("items.qty > 1"), [ORDER, { items: [] }], [ORDER]],
    [filter("items.qty == 2"), [ORDER, { items: [] }], [ORDER]],
    [filter("qty > 2"), { tags: [], ...ORDER }, { tags: [], items: [] }],
    [each("$", remove("pin")), { pin: 1, tags: [] }, { tags: [] }],
    [each("$", filter("role == 'admin'")), ADMIN],
    [compute("sum(price)"), ORDER, 3],
    [{ op: "convert", path: "a", to: "number" }, { a: ["1"] }, { a: [1] }],
    [check("to", email), { to: ["x"] }, "$.to[0] error.email"],
    [{ op: "flattenKeys" }, [{ a: { b: 1 } }], [{ "a.b": 1 }]],
    [{ op: "dropEmpty", deep: false }, [{ a: null }], [{}]],
  ],
  "wrong scope": [
    [set("items[*].total", compute("qty * price")), ORDER, TOTALLED],
    [set("items[*].total", compute("items[*].qty * items[*].price")), ORDER, TOTALLED],
    [set("items[*].n", compute("qty ?? 0")), { items: [{ qty: 2 }] }, { items: [{ qty: 2, n: 2 }] }],
    [set("[*].n", pick("[*].qty")), [{ qty: 2 }], [{ qty: 2, n: 2 }]],
    [[keep("[*].id"), filter("role == 'admin'")], [{ id: 1, role: "admin" }]],
    [[{ op: "rename", from: "[*].role", to: "[*].r" }, filter("role == 'admin'")], USERS, [{ r: "admin" }]],
  ],
  "one of several paths": [
    [remove("id", "pasword"), { id: 1, password: 2 }, {}],
    [remove("id", "pin"), { id: 1, user: { pin: 2 } }, { user: {} }],
    [keep("id", "items.qty"), { id: 1, ...ORDER }, { id: 1, items: [{ qty: 2 }] }],
    [keep("[*].id", "[*].title"), Array(2).fill({ id: 1, name: "a" })],
    [remove("[*].id", "[*].pwd"), Array(2).fill({ id: 1, password: "a" })],
  ],
  "letter case and typos": [
    [remove("[*].password"), [{ password: 1 }, { Password: 2 }], [{}, {}]],
    [remove("..password"), { password: 1, a: [{ Password: 2 }] }, { a: [{}] }],
    [compute("prices[code] ?? 0"), { code: "K7", prices: { k7: 2 } }, 2],
    [compute("without($, 'Email')"), { email: 1 }, {}],
    [remove("Users.Password"), { users: [{ password: 1 }] }, { users: [{}] }],
    [remove("mail"), { " mail": 1 }, {}],
    [optional("emial", email), { email: "x" }, "$.email error.email"],
    [set("Status", compute("1")), { status: 0 }, { status: 1 }],
    [filter("Role == 'admin'"), USERS, ADMIN],
    [filter("role == 'Admin'"), USERS, ADMIN],
    [filter("s != 'shiped'"), [{ s: "shipped" }], []],
    [filter("contains(tags, 'Red')"), [{ tags: ["red"] }], [{ tags: ["red"] }]],
    [filter("startsWith(sku, 'k')"), [{ sku: "K7" }], [{ sku: "K7" }]],
    [compute("sum(items[*].Price)"), ORDER, 3],
    [compute("sum(items[*].cost)"), ORDER],
    [filter("kind == 'a'"), ADMIN],
    [{ op: "lookup", table: { a: 1 }, onMissing: "keep" }, "A", 1],
    [{ op: "switch", path: "t", tags: ["a"], branches: [[pick("n")], []] }, { t: "A", n: 1 }, 1],
    [
      { op: "renameKeys", style: "upper", only: ["a, b"] },
      { a: 1, b: 2 },
      { A: 1, B: 2 },
    ],
    [{ op: "replaceText", regex: "ltd", with: "" }, "A Ltd", "A "],
  ],
  quotes: [
    [filter("role == admin"), USERS, ADMIN],
    [filter("role != admin"), [{ role: "guest" }], [{ role: "guest" }]],
    [filter("admin == role"), USERS, ADMIN],
    [filter("role == admin"), [{ role: "admin", admin: true }], [{ role: "admin", admin: true }]],
    [filter("host == a.example"), [{ host: "a.example" }], [{ host: "a.example" }]],
    [filter("s == in-stock"), [{ s: "in-stock" }], [{ s: "in-stock" }]],
    [filter("contains(tags, red)"), [{ tags: ["blue"] }], []],
    [filter("on == True"), [{ on: true }], [{ on: true }]],
    [set("state", compute("open")), {}, { state: "open" }],
    [each("$", compute("unit ?? box")), [{ unit: "kg" }, {}], ["kg", "box"]],
    [{ op: "fail", when: "role == guest" }, { role: "guest" }, "$ error.invalid"],
    [filter('"role" == "admin"'), USERS, ADMIN],
    [filter("exists('role')"), USERS, USERS.slice(0, 2)],
    [{ op: "set", path: "b", value: "$.a" }, { a: 1 }, { a: 1, b: 1 }],
    [{ op: "oneOf", values: ["1", "2"] }, 2, 2],
    [{ op: "oneOf", values: [1, 2] }, "2", "2"],
    [sort("'n'"), [{ n: 2 }, { n: 1 }], [{ n: 1 }, { n: 2 }]],
    [{ op: "group", by: "'role'" }, ADMIN, { admin: ADMIN }],
    [compute("'Hi ${name}!'"), { name: "Kit" }, "Hi Kit!"],
    [{ op: "default", path: "[*].n", value: "0" }, [{ n: 1 }, {}], [{ n: 1 }, { n: 0 }]],
    [{ op: "split", separator: "','" }, "a,b", ["a", "b"]],
  ],
  "wrong type": [
    [compute("sum(items[*].price)"), { items: "oops" }, "$.items error.expected.jsarray"],
    [compute("sum(items[*].price)"), { items: { price: 3, n: 1 } }, "$.items error.expected.jsarray"],
    [compute("sum($[*].l[*].n)"), [{ l: [{ n: 1 }] }, { l: 5 }], "$[1].l error.expected.jsarray"],
    [filter("age == 30"), AGES, [{ age: "30" }]],
    [filter("age != 31"), AGES, AGES],
    [filter("age == '30'"), [{ age: 30 }], [{ age: 30 }]],
    [filter("age == 30"), [{ age: 30 }, { age: "30" }, {}], [{ age: 30 }, { age: "30" }]],
    [filter("on == true"), [{ on: "true" }], [{ on: "true" }]],
    [filter("age > 10"), AGES, [{ age: "30" }]],
    [filter("age > '10'"), AGES, [{ age: "30" }]],
    [filter("contains([30, 31], age)"), AGES, [{ age: "30" }]],
    [sort("age"), AGES, AGES.toReversed()],
    [compute("a + b"), { a: "2", b: "3" }, 5],
    [compute("a * b"), { a: "2", b: "3" }, 6],
    [check("age", { op: "min", value: 18 }), { age: "30" }, { age: "30" }],
    [check("name", { op: "min", value: 3 }), { name: "Al" }, "$.name error.minLength"],
    [check("tags", { op: "minLength", value: 1 }), { tags: ["a"] }, { tags: ["a"] }],
    [check("zip", { op: "pattern", regex: "\\d{5}" }), { zip: 90100 }, { zip: 90100 }],
    [filter("tags == 'red'"), [{ tags: ["red"] }], [{ tags: ["red"] }]],
    [filter("on"), [{ on: "yes" }, { on: "no" }], [{ on: "yes" }]],
    [filter("role"), USERS, USERS.slice(0, 2)],
    [filter("role == 'x' or 'admin'"), USERS, ADMIN],
    [{ op: "switch", path: "t", tags: ["1"], branches: [[pick("n")], []] }, { t: 1, n: 5 }, 5],
    [each("$", compute("$ + 1")), { a: 1, b: 2 }, { a: 2, b: 3 }],
    [{ op: "eachValue", steps: [compute("$ + 1")] }, [1], [2]],
    [{ op: "flatten" }, { a: { b: 1 } }, { "a.b": 1 }],
  ],
  "null, missing and empty": [
    [{ op: "convert", path: "zip", to: "text" }, { zip: null }, { zip: null }],
    [{ op: "convert", path: "[*].z", to: "text" }, [{ z: 1 }, { z: null }], [{ z: "1" }, { z: null }]],
    [compute("`${a}${b}`"), { a: "x", b: null }, "x"],
    [compute("text(a)"), { a: null }, ""],
    [{ op: "join", separator: "," }, ["a", null], "a"],
    [filter("role != null"), USERS, USERS.slice(0, 2)],
    [{ op: "default", path: "[*].u", value: "box" }, [{ u: "kg" }, { u: "" }], [{ u: "kg" }, { u: "box" }]],
  ],
  "values further out": [
    [each("items", compute("qty * rate")), { rate: 2, ...ORDER }, { rate: 2, items: [4] }],
    [compute("map(items, qty * rate)"), { rate: 2, ...ORDER }, [4]],
    [filter("qty == least", "items"), { least: 2, ...ORDER }, { least: 2, ...ORDER }],
    [each("a", each("b", compute("k"))), { k: 1, a: [{ b: [{}] }] }, { k: 1, a: [{ b: [1] }] }],
    [each("a", each("b", compute("$parent.k ?? 0"))), { k: 1, a: [{ b: [{}] }] }, { k: 1, a: [{ b: [1] }] }],
    [each("items", compute("$parent.Rate ?? 0")), { rate: 2, ...ORDER }, { rate: 2, items: [2] }],
    [each("$", compute("index")), [{}], [0]],
    [{ op: "let", name: "n", branches: [[compute("2")], [filter("qty == n", "items")]] }, ORDER, ORDER],
    [{ op: "fold", next: "total + qty" }, ORDER.items, 2],
    [{ op: "set", path: "items[*].total", expression: "qty * price" }, ORDER, TOTALLED],
    [
      { op: "set", path: "items[*].n", expression: "qty * k" },
      { k: 2, items: [{ qty: 2 }] },
      { k: 2, items: [{ qty: 2, n: 4 }] },
    ],
  ],
  "functions of lists": [
    [compute("filter($, role == admin)"), USERS, ADMIN],
    [compute("find($, rol == 'admin')"), ADMIN, ADMIN[0]],
    [compute("find($, Role == 'admin')"), USERS, ADMIN[0]],
    [compute("map(items, items.qty)"), ORDER, [2]],
    [compute("map(items, item.qty)"), ORDER, [2]],
    [compute("map(items, 'qty')"), ORDER, [2]],
    [compute("any($, age == 9)"), AGES, true],
    [compute("filter($, on)"), [{ on: "Y" }], [{ on: "Y" }]],
    [compute("sortBy($, age)"), AGES, AGES.toReversed()],
    [compute("max($[*].age)"), AGES, 30],
    [compute("sum($[*].age)"), AGES, 39],
    [compute("zip(a, b)"), { a: [1, 2], b: [3] }],
    [compute("'no. ' + n"), { n: 8 }, "no. 8"],
    [{ op: "sort", by: "1", thenBy: ["age descending"] }, AGES.toReversed(), AGES],
  ],
  "conditions and slices": [
    [remove("[?@.role == admin]"), USERS, USERS.slice(1)],
    [remove("[?(@.Role == 'admin')]"), USERS, USERS.slice(1)],
    [remove("[?@.role == 'Admin'].role"), ADMIN, [{}]],
    [remove("[?@.kind == 'admin']"), ADMIN],
    [pick("[?@.age > 10]"), AGES, [{ age: "30" }]],
    [compute("$[?@.age == 30].age"), AGES, ["30"]],
    [compute("$[?@.role == 'admin'][0]"), USERS, ADMIN[0]],
    [compute("name[0:2]"), { name: "Kit" }, "Ki"],
    [remove("[0:1].Role"), ADMIN, [{}]],
    [remove("items.-1"), ORDER, { items: [] }],
    [{ op: "anywhere", where: "$key == 'Pin'", action: "remove" }, { a: { pin: 1 } }, { a: {} }],
    [{ op: "anywhere", where: "Secret == true", action: "remove" }, [{ secret: true }], []],
  ],
  "lists of records": [
    [join("Book", "id"), LIBRARY, LENT],
    [join("loans.book", "id"), LIBRARY, LENT],
    [join("no", "id"), LIBRARY, LENT],
    [join("book", "isbn"), LIBRARY],
    [join("k", "k"), { loans: [{ k: "A" }], books: [{ k: "a", title: "Moss" }] }, [{ k: "A", t: "Moss" }]],
    [join("k", "k"), { loans: [{ k: "007" }], books: [{ k: 7, title: "Moss" }] }, [{ k: "007", t: "Moss" }]],
    [join("k", "k"), { loans: [{ k: 1 }], books: [{ k: 2, title: "Moss" }] }],
    [
      { op: "buildTree", parent: "parentId" },
      [{ id: 1, parent_id: null }],
      [{ id: 1, parent_id: null, children: [] }],
    ],
    [{ op: "totals", sum: ["Qty"] }, ORDER.items, { qty: 2 }],
    [{ op: "totals", sum: ["qty", "cost"] }, ORDER.items],
    [{ op: "totals", by: ["qty, price"] }, ORDER.items, ORDER.items],
    [{ op: "totals", sum: ["qty"] }, ORDER, { items: { qty: 2 } }],
    [{ op: "totals", sum: ["items.qty"] }, [ORDER], { qty: 2 }],
    [{ op: "totals", sum: ["age"] }, AGES, { age: 39 }],
    [{ op: "totals", greatest: ["age"] }, AGES, { age: 30 }],
    [{ op: "unnest", path: "Items" }, [ORDER], ORDER.items],
    [{ op: "unnest", path: "items", keepEmpty: true }, [{ cart: ORDER }], ORDER.items],
    [{ op: "unnest", path: "items" }, { orders: [ORDER] }, ORDER.items],
    [{ op: "unnest", path: "orders.items" }, { orders: [ORDER] }, ORDER.items],
    [{ op: "take", count: 1 }, ORDER, ORDER],
    [
      { op: "renameKeys", style: "camel" },
      { by_mail: { "a_b@c.example": 1 } },
      { byMail: { "a_b@c.example": 1 } },
    ],
  ],
  "another tool's syntax": [
    [{ op: "replaceText", regex: "(?<y>\\d)", with: "$<y>!" }, "a1", "a1!"],
    [{ op: "replaceText", regex: "(?<y>\\d)", with: "${z}!" }, "a1", "a1!"],
    [remove("items.0.secret"), { items: [{ secret: 1 }] }, { items: [{}] }],
    [remove("/users/123"), { users: { 123: 1 } }, { users: {} }],
    [remove("password, ssn"), { password: 1, ssn: 2 }, {}],
    [remove("$.u.a, $.u.b"), { u: { a: 1, b: 2 } }, { u: {} }],
    [keep("{a, b}"), { a: 1, b: 2, c: 3 }, { a: 1, b: 2 }],
    [remove("a b"), { a: 1, b: 2 }, {}],
    [
      { op: "convert", path: "a,b", to: "number" },
      { a: "1", b: "2" },
      { a: 1, b: 2 },
    ],
    [remove("user/pin"), { user: { pin: 1 } }, { user: {} }],
    [remove("@.pin"), { pin: 1 }, {}],
    [remove("user.pin"), { "user.pin": 1 }, {}],
    [remove("['user.pin']"), { user: { pin: 1 } }, { user: {} }],
    [filter("role == 'admin' and role == 'guest'"), USERS, USERS.slice(0, 2)],
    [filter("role != 'admin' or role != 'guest'"), USERS, [{}]],
    [filter("type(qty) == 'int'"), ORDER.items, ORDER.items],
    [filter("role == 'adm*'"), ADMIN, ADMIN],
    [filter("matches(role, '^adm')"), ADMIN, ADMIN],
    [filter("tags.length == 1"), [{ tags: [1] }], [{ tags: [1] }]],
    [check("n", compute("$ > 5")), { n: 1 }, "$.n error.invalid"],
    [{ op: "split", separator: "\\t" }, "a\tb", ["a", "b"]],
    [{ op: "split", separator: "," }, "a;b", ["a", "b"]],
    [{ op: "join", separator: "\\n" }, ["a", "b"], "a\nb"],
    [{ op: "replaceText", regex: "/-/g", with: "" }, "a-b", "ab"],
    [{ op: "replaceText", regex: ".", with: "," }, "1.5", "1,5"],
    [{ op: "replaceText", regex: "$5", with: "" }, "a$5", "a"],
    [{ op: "replaceText", regex: "(\\d)", with: "<\\1>" }, "a1", "a<1>"],
    [{ op: "pattern", regex: "/^\\d+$/" }, "12", "12"],
    [{ op: "pattern", regex: "\\\\d+" }, "12", "12"],
  ],
  "secrets that stay": [
    [remove("password"), { password: "a", old: [{ password: "b" }] }, { old: [{}] }],
    [each("$", remove("apiKey")), [{ apiKey: "a", boss: { apiKey: "b" } }], [{ boss: {} }]],
    [remove("[0].pin"), [{ pin: 1 }, { pin: 2 }], [{}, {}]],
    [remove("user.password"), { data: [{ user: { password: 1 } }] }, { data: [{ user: {} }] }],
    [{ op: "anywhere", where: "$key == 'secret'", action: "remove" }, { a: { pin: 1 } }],
  ],
  "dates as texts": [
    [sort("d"), [{ d: "01/03/2024" }, { d: "15/01/2023" }], [{ d: "15/01/2023" }, { d: "01/03/2024" }]],
    [filter("d > '12/31/2023'"), [{ d: "1/5/2024" }], [{ d: "1/5/2024" }]],
    [filter("d == '2024-03-05'"), TIMED, TIMED],
    [filter("d <= '2024-03-05'"), TIMED, TIMED],
    [filter("d == 2024-10-15"), [{ d: "2024-10-15" }], [{ d: "2024-10-15" }]],
    [compute("parseDate($, 'millis')"), 1709596800, "2024-03-05T00:00:00Z"],
    [{ op: "date", to: "ms" }, "2024-03-05", 1709596800000],
    [{ op: "date", from: "dd/MM/yy" }, "05/03/85"],
  ],
  "another language's arguments": [
    [filter("contains('adm', role)"), ADMIN, ADMIN],
    [filter("contains(role, ['admin', 'owner'])"), ADMIN, ADMIN],
    [compute("join(',', $)"), ["a", "b"], "a,b"],
    [compute("contains(items, 3)"), ORDER, true],
    [compute("max(items)"), ORDER],
    [compute("split($, '\\s+')"), "a  b", ["a", "b"]],
    [compute("replace($, '[^0-9]', '')"), "1-2", "12"],
    [compute("contains($, '^a.*')"), "ab", true],
    [compute("splitBy($, '.')"), "a.b", ["a", "b"]],
    [compute("indexOf($, 'z') == -1"), "a", true],
    [compute("slice($, 3, 2)"), "abcdefg", "de"],
    [compute("get($, 'A.b')"), { a: { b: 1 } }, 1],
    [compute("get($, p)"), { p: "/a/b", a: { b: 1 } }],
    [filter("1 < n < 3"), [{ n: 2 }, { n: 3 }], [{ n: 2 }]],
    [filter("role == 'admin|owner'"), ADMIN, ADMIN],
    [filter("role != 'guest, bot'"), [{ role: "guest" }], []],
    [filter("n == 'null'"), [{ n: null }], [{ n: null }]],
    [filter("on == 1"), [{ on: true }], [{ on: true }]],
    [filter("on == true"), [{ on: 0 }, { on: 1 }], [{ on: 1 }]],
    [filter("on == true"), [{ on: "no" }, { on: "yes" }], [{ on: "yes" }]],
    [filter("role == 'admin'"), [{ role: { name: "admin" } }], [{ role: { name: "admin" } }]],
  ],
  "constants that were meant to be computed": [
    [
      { op: "set", path: "t", value: "a * b" },
      { a: 2, b: 3 },
      { a: 2, b: 3, t: 6 },
    ],
    [{ op: "set", path: "t", value: "upper(a)" }, { a: "x" }, { a: "x", t: "X" }],
    [
      { op: "set", path: "t", value: "{{a}} ${b}" },
      { a: 2, b: 3 },
      { a: 2, b: 3, t: "2 3" },
    ],
    [{ op: "default", path: "a", value: "$.b" }, { b: 1 }, { b: 1, a: 1 }],
    [{ op: "pure", value: "$.b" }, { b: 1 }, 1],
    [compute("{n: '$.user.name'}"), { user: { name: "Kit" } }, { n: "Kit" }],
    [compute("`Hi {name}!`"), { name: "Kit" }, "Hi Kit!"],
    [compute("`Hi $name!`"), { name: "Kit" }, "Hi Kit!"],
  ],
  "conditions with one answer": [
    [filter("n > 10 and n < 5"), [{ n: 1 }, { n: 7 }], [{ n: 1 }]],
    [compute("exists(find(items, qty > 5))"), ORDER, false],
    [compute("filter(items, qty > 5) != null"), ORDER, false],
    [compute("filter(books, id == id)"), LIBRARY],
    [filter("gone == false"), [{ gone: true }, { id: 1 }], [{ id: 1 }]],
    [filter("tags != ''"), [{ tags: [] }], []],
    [filter("endsWith($, '*.png')"), ["a.png"], ["a.png"]],
    [filter("contains($, '%ann%')"), ["hanna"], ["hanna"]],
    [filter("matches($, '.*PNG')"), ["a.png"], ["a.png"]],
    [compute("matchAll($, '/[0-9]+/g')"), "a1", ["1"]],
    [{ op: "oneOf", values: ["a, b"] }, "a", "a"],
    [{ op: "switch", path: "t", tags: ["a|b"], branches: [[pick("t")], []] }, { t: "a" }],
    [{ op: "pattern", regex: "@" }, "a@b", "a@b"],
  ],
  "values taken letter for letter": [
    [{ op: "default", path: "c", value: "'US'" }, {}, { c: "US" }],
    [{ op: "set", path: "on", value: "true" }, { on: false }, { on: true }],
    [{ op: "replaceText", regex: ",", with: "\\n" }, "a,b", "a\nb"],
    [compute("without($, 'a, b')"), { a: 1, b: 2 }],
    [compute("without($, 'u.pin')"), { u: { pin: 1 } }],
    [compute("groupBy($, 'k')"), [{ k: 1 }, { k: 2 }], [[{ k: 1 }], [{ k: 2 }]]],
    [
      sort("$"),
      ["2024-01-01T08:00:00Z", "2024-01-01T10:00:00+05:00"],
      ["2024-01-01T10:00:00+05:00", "2024-01-01T08:00:00Z"],
    ],
    [sort("$"), ["Apr 1, 2024", "Mar 5, 2024"], ["Mar 5, 2024", "Apr 1, 2024"]],
  ],
  "steps without effect": [
    [check("a", remove("n")), { a: { n: 1 } }, { a: {} }],
    [{ op: "all", branches: [[remove("a")], [check("b")]] }, { a: 1, b: 2 }, { b: 2 }],
    [{ op: "dropEmpty" }, [{ a: "", b: "1" }], [{ b: "1" }]],
    [{ op: "dropEmpty" }, [1, null], [1]],
    [{ op: "lookup", table: { gold: 1 }, onMissing: "keep" }, 1],
    [{ op: "sort" }, [{ n: 2 }, { n: 1 }]],
    [{ op: "sort", path: "n" }, [{ n: 2 }, { n: 1 }], [{ n: 1 }, { n: 2 }]],
    [{ op: "distinct", path: "n" }, [{ n: 1, a: 1 }, { n: 1 }], [{ n: 1, a: 1 }]],
    [{ op: "anywhere", where: "kind == 'img'" }, { a: { kind: "img" } }, [{ kind: "img" }]],
    [{ op: "fold", next: "qty" }, [{ qty: 1 }, { qty: 2 }], 3],
    [{ op: "fold", next: "$total * $" }, [2, 3], 6],
    [
      { op: "fromTuple", names: ["a", "b"] },
      [
        [1, 2],
        [3, 4],
      ],
      [
        { a: 1, b: 2 },
        { a: 3, b: 4 },
      ],
    ],
    [{ op: "flatten" }, [ORDER], ORDER.items],
    [{ op: "flatten", path: "items" }, [ORDER], ORDER.items],
    [{ op: "flatten" }, [{ a: { b: 1 } }], [{ "a.b": 1 }]],
    [{ op: "nestKeys" }, { db_host: 1, db_port: 2 }, { db: { host: 1, port: 2 } }],
    [{ op: "nestKeys", arrays: true }, { "a[0].b": 1 }],
    [{ op: "entries" }, [{ key: "a", value: 1 }], { a: 1 }],
    [each("items[*]", pick("qty")), ORDER, { items: [2] }],
    [{ op: "split", separator: "," }, "a, b", ["a", "b"]],
  ],
};

const recipeFor = (steps: object | object[]) => recipeOf([steps].flat());
const ALL = Object.entries(SLIPS).flatMap(([group, slips]) =>
  slips.map(([steps, input, fixed]) => ({ group, steps, input: JSON.stringify(input), fixed })),
);

test.for(ALL)("$group: $steps on $input", ({ steps, input, fixed }) => {
  const hints = hintsOf(recipeFor(steps), input);
  expect(hints).toHaveLength(1);
  const mended = hints[0]!.fix?.recipe;
  const isErrors = typeof fixed === "string" && fixed.includes(" error.");
  expect(mended && briefly(mended, input)).toBe(isErrors ? fixed : JSON.stringify(fixed));
  if (mended) expect(hintsOf(mended, input)).toEqual([]);
});

test("a run in slices passes over none of them", () => {
  const passedOver = ALL.filter(({ steps, input }) =>
    runInSlices(recipeFor(steps), parseJson(input), 0, 1, 0),
  );
  expect(passedOver).toEqual([]);
});

test("the messages", async () => {
  const lines = ALL.flatMap(({ steps, input }) => [
    `${JSON.stringify(steps)} on ${input.slice(0, 100)}`,
    ...hintsOf(recipeFor(steps), input).map(
      ({ message, fix }) => `  ${message}${fix ? ` [${fix.label}]` : ""}`,
    ),
  ]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("./fixtures/slips.txt");
});

test("an array step on the records of a stream points to reading them as one array", () => {
  const [hint] = hintsOf(
    recipeFor(filter("role == 'admin'")),
    '{"role":"admin","tags":[]}',
    '{"role":"guest"}',
  );
  expect(hint!.message).toContain("--slurp");
  expect(hint!.fix!.recipe.input).toEqual({ asList: true });
});

test("each wrong path of a step gets a hint of its own", () => {
  const hints = hintsOf(recipeFor(remove("id", "Name", "pin")), '{"id":1,"name":2,"user":{"pin":3}}');
  expect(hints.map(({ fix }) => fix?.label)).toEqual(["Use name", "Use user.pin"]);
});

test.for<[steps: object | object[], input: unknown]>([
  [remove("[*].pin", "[*].token"), [{ pin: 1 }, {}, { token: 1 }]],
  [remove("[*].pin", "..token"), [{ pin: 1 }, {}]],
  [remove("[*].u.pin", "[*].u[*].pin"), Array(2).fill({ u: { pin: 1 } })],
  [remove("user.pin", "user[*].pin"), { user: { pin: 1 } }],
  [remove("[*].password", "[*].Password"), [{ password: 1 }, { Password: 2 }]],
  [remove("[*].a.pin"), [{ a: { pin: 1 } }, { a: null }, { a: "none" }, { a: [] }, {}]],
  [remove("id"), { id: 1, user: { id: 2 } }],
  [keep("id", "billing.city"), { id: 1, shipping: { city: "Oulu" } }],
  [keep("first name"), { "first name": 1, first: 2, name: 3 }],
  [optional("billing.city", email), { city: "Oulu", shipping: { city: "Oulu" } }],
  [{ op: "default", path: "id", value: 0 }, { user: { id: 1 } }],
  [{ op: "default", path: "[*].u", value: "box" }, [{ u: "" }, {}]],
  [set("userId", compute("user_id")), { user_id: 1 }],
  [set("items[*].order", compute("id")), { id: 1, items: [{ id: 2 }] }],
  [set("items[*].all", compute("sum(items[*].qty)")), ORDER],
  [replace("items[*]", set("total", compute("qty * price"))), ORDER],
  [filter("role == 'admin'"), USERS],
  [filter("role == 'owner'"), USERS],
  [filter("sex == 'male'"), [{ sex: "female" }]],
  [filter("role == 'admin'"), [{ role: "Admin" }, { role: "admin" }]],
  [filter("deleted != true"), USERS],
  [filter("a == b"), [{ a: 1 }, { a: "b", b: "b" }]],
  [filter("n == 0"), [{ n: "none" }, { n: 1 }, { n: null }]],
  [filter("exists(role) and role != null"), USERS],
  [filter("role != null"), [{ role: null }, { role: "a" }]],
  [filter("day > '2024-01-01'"), [{ day: "2024-03-05" }]],
  [sort("zip"), [{ zip: "90100" }, { zip: "00100" }]],
  [sort("code"), [{ code: "10" }, { code: "9" }, { code: "A1" }]],
  [compute("nick ?? alias ?? name"), { name: "Kit" }],
  [compute("a.id ?? b.id ?? 0"), { b: { id: 1 } }],
  [compute("sum(parcels[*].kg)"), {}],
  [compute("sum(parcels[*].kg)"), { parcels: null }],
  [compute("sum(parcels[*].kg)"), { parcels: [{ kg: 1 }, {}] }],
  [each("items", compute("note ?? $parent.note")), { note: "", ...ORDER }],
  [compute("try(age * 2, 0)"), { age: "3" }],
  [remove("[?@.role == 'owner']"), USERS],
  [{ op: "convert", path: "[?@.z != null].z", to: "text" }, [{ z: 1 }, { z: null }]],
  [{ op: "anywhere", where: "$ == 5", action: "remove" }, { a: [1, "x"] }],
  [{ op: "anywhere", where: "$ > 5", action: "remove" }, { a: [9, "7"] }],
  [{ op: "totals", by: ["role"], count: "n" }, USERS],
  [{ op: "totals", sum: ["n"] }, []],
  [{ op: "unnest", path: "[*].items" }, ORDER],
  [{ op: "buildTree", parent: "up" }, [{ id: 1, up: null }]],
  [join("book", "id"), { ...LIBRARY, books: [] }],
  [compute("first + last"), { first: "A", last: "B" }],
  [compute("qty * price"), { qty: 1 }],
  [check("qty", { op: "expect", type: "number" }), { qty: "2" }],
  [check("[*]", { op: "min", value: 1 }), [2, "many"]],
  [{ op: "split", path: "[*]", separator: "," }, ["a;b", "c,d"]],
  [{ op: "split", separator: "," }, "a b"],
  [{ op: "replaceText", regex: ".", with: "*" }, "pin"],
  [{ op: "replaceText", regex: "\\s+", with: " " }, "a"],
  [[remove("password"), remove("old")], { password: "a", old: [{ password: "b" }] }],
  [
    [remove("password"), { op: "set", path: "old.password", value: "***" }],
    { password: "a", old: { password: "b" } },
  ],
  [remove("password"), { password: "a", rules: { password: { least: 8 } }, shown: { password: false } }],
  [remove("[?@.guest].pin"), [{ guest: true, pin: 1 }, { pin: 2 }]],
  [sort("d"), [{ d: "2024-03-01" }, { d: "2023-01-15" }]],
  [sort("v"), [{ v: "1.2.2024" }, { v: "1.10.3" }]],
  [filter("d >= '2024-03-05' and d < '2024-03-06'"), TIMED],
  [{ op: "date", from: "dd/MM/yy" }, "05/03/24"],
  [filter("contains('aeiou', c)"), [{ c: "a" }, { c: "x" }]],
  [filter("contains(tags, 'red')"), [{ tags: [] }, { tags: ["blue"] }]],
  [compute("replace($, '[name]', 'Kit')"), "Hi [name]"],
  [compute("slice($, 3, -2)"), "abcdefg"],
  [compute("get($, 'a.c')"), { a: { b: 1 } }],
  [filter("city == 'Oulu, Finland'"), [{ city: "Oulu" }, { city: "Oulu, Texas" }]],
  [filter("n == null or n == 'null'"), [{ n: null }]],
  [{ op: "set", path: "t", value: "name" }, { name: 1 }],
  [
    { op: "set", path: "t", value: "a/b" },
    { a: 1, b: 2 },
  ],
  [{ op: "set", path: "t", value: "Hi {{guest}}" }, { name: 1 }],
  [compute("`{id}`"), { name: 1 }],
  [check("n", { op: "convert", to: "number" }), { n: "1" }],
  [check("l", filter("$ > 0"), { op: "itemCount", min: 1 }), { l: [0, 1] }],
  [{ op: "dropEmpty" }, { a: null, b: "" }],
  [{ op: "lookup", table: { a: 1 }, onMissing: "keep" }, "b"],
  [{ op: "flatten" }, [{ a: [1] }, [{ a: [2] }]]],
  [{ op: "nestKeys" }, { first_name: 1, last_name: 2 }],
  [[{ op: "split", separator: "," }, compute("map($, trim($))")], "a, b"],
  [filter("n > 5 and n < 10"), [{ n: 1 }]],
  [compute("find(items, qty > 5) != null"), ORDER],
  [filter("gone == false"), [{ gone: true }, {}, { gone: false }]],
  [filter("endsWith($, '50%')"), ["150"]],
  [filter("matches($, '[A-Z]+')"), ["a"]],
  [{ op: "replaceText", regex: "\\n", with: "\\n" }, "a\nb"],
  [sort("$"), ["2024-01-01T08:00:00Z", "2023-01-01T10:00:00+00:00"]],
  [sort("$"), ["Budget May 2024", "Annual report"]],
  [{ op: "set", path: "v", value: "2" }, { v: "1" }],
])("quiet: %j on %j", ([steps, input]) =>
  expect(hintsOf(recipeFor(steps), JSON.stringify(input))).toEqual([]),
);
