import { FUNCTION_NAMES, FUNCTIONS } from "../../engine/expression/functions/index.ts";
import { quotedText, type BinaryOperator, type Expression } from "../../engine/expression/tree.ts";
import { ITEM_LOOP } from "../../engine/variables/scope.ts";
import { ARITHMETIC, NODES, READERS } from "../../export/scala/expressions/forms.ts";
import { FUNCTION_FORMS } from "../../export/scala/expressions/function-forms.ts";
import { SEGMENTS } from "../../export/scala/paths.ts";
import { holesOf } from "../../export/scala/template.ts";
import { EVERY, type Path, type Segment } from "../../json/paths/path.ts";
import { CURRENT, isCurrent, literal } from "../lower/expressions.ts";
import { bounded } from "../lower/unsupported.ts";
import type { Node } from "../syntax/tree.ts";
import { conditionSegment } from "./conditions.ts";
import { jsonAt, jsPathAt, lookupAt, regexAt, textAt, wholeAt } from "./constants.ts";
import { bare, functionOf, type Match } from "./match.ts";
import { mismatch, type Site } from "./site.ts";

/*
 * Reads the expression that a Reads evaluates, or that a value is. It puts what each generator reads in the place of
 * its name, and passes over the checks of types. `verified.ts` makes sure that nothing is lost by that.
 */

/** @param at reads the expression in a hole */
type Reading = (at: (hole: string) => Expression, match: Match, site: Site) => Expression;

const binary =
  (operator: BinaryOperator): Reading =>
  (at) => ({ type: "binary", operator, left: at("a"), right: at("b") });

const itself =
  (hole: string): Reading =>
  (at) =>
    at(hole);

const atPath: Reading = (_, match, site) => ({ type: "path", path: jsPathAt(match.one("path"), site) });
const indexed: Reading = (at) => ({ type: "index", target: at("target"), key: at("key") });
const isThere: Reading = (at) => ({ type: "binary", operator: "==", left: at("found"), right: at("value") });

function below(from: Expression, path: Path): Expression {
  if (from.type === "path" && (isCurrent(from) || from.path.every((segment) => typeof segment !== "object")))
    return { ...from, path: [...from.path, ...path] };
  return path.length === 0 ? from : { type: "path", from, path };
}

function textOrExpression(node: Expression): string | Expression {
  return quotedText(node) ?? node;
}

const CALLS = FUNCTION_NAMES.flatMap((name) =>
  FUNCTION_FORMS[name].map(({ code }): [string, Reading] => {
    const holes = holesOf(code).filter((hole) => /\d$/.test(hole));
    const { takes, patternAt, perItem } = FUNCTIONS[name];
    const read: Reading = (at, match, site) => {
      const args = takes.slice(0, holes.length).map((_, i) => {
        const hole = holes.find((each) => each.endsWith(`${i}`))!;
        if (i === patternAt) return literal(regexAt(match.one(hole), site));
        return perItem && i === 1 ? expressionAt(...site.inLoop(ITEM_LOOP, match.one(hole))) : at(hole);
      });
      return { type: "call", name, args };
    };
    return [code, read];
  }),
);

const COMPARISONS = ["<", "<=", ">", ">="] as const;

/** The more special templates come first. */
const READINGS: readonly (readonly [template: string, Reading])[] = [
  ...Object.values(READERS).flatMap(({ code }): [string, Reading][] => [
    [code, atPath],
    ...(code.startsWith("$path")
      ? [[code.replace("$path.read[", "Reads.of["), () => CURRENT] as [string, Reading]]
      : []),
  ]),
  [`!${NODES.isThere}`, (...args) => ({ ...isThere(...args), operator: "!=" }) as Expression],
  [NODES.isThere, isThere],
  [ARITHMETIC["*"].replace("$b", "-1"), (at) => ({ type: "negate", operand: at("a") })],
  ...Object.entries(ARITHMETIC).map(
    ([operator, code]) => [code, binary(operator as BinaryOperator)] as const,
  ),
  [NODES.divideByConstant, binary("/")],
  [NODES.addAlike, binary("+")],
  ...COMPARISONS.map((operator) => [`${NODES.compareAlike} ${operator} 0`, binary(operator)] as const),
  ...[...COMPARISONS, "==", "!=", "+"].map(
    (operator) => [`$a ${operator} $b`, binary(operator as BinaryOperator)] as const,
  ),
  ["$a ++ $b", binary("+")],
  ["$a && $b", binary("and")],
  ["$a || $b", binary("or")],
  ["!$operand", (at) => ({ type: "not", operand: at("operand") })],
  ...CALLS,

  [NODES.readFrom, (at) => (isCurrent(at("reader")) ? at("value") : mismatch())],
  [NODES.childAt, indexed],
  [NODES.childIfAny, indexed],
  [
    NODES.mustExist,
    (at, match, site) => {
      const [start, path] = lookupAt(match.one("found"), site);
      return path.length > 0 ? { type: "path", from: expressionAt(start, site), path } : at("found");
    },
  ],
  [
    NODES.collectEach,
    (at, match, site) => hits(match.one("list"), [EVERY, ...jsPathAt(match.one("path"), site)], site),
  ],
  [NODES.selectAll, (_, match, site) => hits(match.one("target"), segmentsAt(match.one("path"), site), site)],
  [
    NODES.withDefault,
    (at, ...rest) => ({ type: "binary", operator: "??", left: atPath(at, ...rest), right: at("fallback") }),
  ],
  [NODES.valueOr, (at) => ({ type: "binary", operator: "??", left: at("found"), right: at("fallback") })],
  [
    NODES.pieces,
    (_, match, site) => ({ type: "template", parts: allAt(match.all("parts"), site).map(textOrExpression) }),
  ],
  [NODES.manyItems, (_, match, site) => ({ type: "array", items: allAt(match.all("items"), site) })],
  [
    NODES.manyMembers,
    (_, match, site) => {
      const values = allAt(match.all("items"), site);
      return {
        type: "object",
        members: match.all("keys").map((key, i) => [textAt(key, site), values[i] ?? mismatch()]),
      };
    },
  ],
  ["Json.arr($$items)", (_, match, site) => ({ type: "array", items: allAt(match.all("items"), site) })],
  [
    "Json.obj($$members)",
    (_, match, site) => ({
      type: "object",
      members: match.all("members").map((each) => memberAt(each, site)),
    }),
  ],

  [
    `${NODES.remembered}.flatMap($next)`,
    (at, match, site) => remembering(at("reads"), match.one("next"), site),
  ],
  ["$reads.flatMap($next)", (at, match, site) => after(at("reads"), match.one("next"), site)],
  ["$reads.map($next)", (at, match, site) => after(at("reads"), match.one("next"), site)],
  [NODES.remembered, itself("reads")],
  [NODES.once, itself("reads")],
  [NODES.matchKey, itself("found")],
  [NODES.positions, itself("list")],
  ...["Reads.pure", "JsString", "JsNumber", "JsBoolean", "JsDefined", "Json.toJson", "BigDecimal"].map(
    (name) => [`${name}($value)`, itself("value")] as const,
  ),
  ["$found.toOption", itself("found")],
];

function allAt(nodes: readonly Node[], site: Site): Expression[] {
  return nodes.map((node) => expressionAt(node, site));
}

function memberAt(node: Node, site: Site): [string | Expression, Expression] {
  const pair = site.demand("$key -> $value", node);
  return [textOrExpression(expressionAt(pair.one("key"), site)), expressionAt(pair.one("value"), site)];
}

/** The array of what `more` matches inside a lookup. */
function hits(lookup: Node, more: Path, site: Site): Expression {
  const [start, path] = lookupAt(lookup, site);
  const from = expressionAt(start, site);
  return { type: "path", ...(!isCurrent(from) && { from }), path: [...path, ...more] };
}

function remembering(value: Expression, next: Node, site: Site): Expression {
  const {
    names: [name = mismatch()],
    body,
  } = functionOf(next) ?? mismatch();
  const inner = site.with(name, { variable: name, type: "JsValue", isOwn: true });
  return { type: "let", name, value, body: expressionAt(...inner.inside(body)) };
}

export function isParentName(name: string): boolean {
  return /^parent\d*$/.test(name);
}

/** What follows a generator. */
function after(value: Expression, next: Node, site: Site): Expression {
  const {
    names: [name = mismatch()],
    body,
  } = functionOf(next) ?? mismatch();
  if (isParentName(name) && isCurrent(value))
    return expressionAt(...site.with(name, { variable: "parent", type: "JsValue" }).inside(body));
  return expressionAt(body, site.with(name, { value }));
}

function choice({ condition, yes, no = mismatch() }: Node & { kind: "if" }, site: Site): Expression {
  const [left, first, second] = allAt([condition, yes, no], site) as [Expression, Expression, Expression];
  if (site.match("Reads.pure(false)", no)) return { type: "binary", operator: "and", left, right: first };
  if (site.match("Reads.pure(true)", yes)) return { type: "binary", operator: "or", left, right: second };
  return { type: "if", condition: left, yes: first, no: second };
}

function named(name: string, site: Site): Expression | undefined {
  const local = site.locals.get(name);
  if (!local) return undefined;
  if ("definition" in local) return expressionAt(local.definition.body, site.onOtherInput());
  return "value" in local ? local.value : { type: "variable", name: local.variable };
}

function unbounded(node: Node, site: Site): Expression {
  if (node.kind === "if") return choice(node, site);
  if (node.kind === "name") return named(node.name, site) ?? { type: "literal", json: jsonAt(node, site) };
  const digits = site.match("BigDecimal($digits)", node)?.one("digits");
  if (node.kind === "literal" || (digits?.kind === "literal" && digits.type === "string"))
    return { type: "literal", json: jsonAt(node, site) };
  if (node.kind === "interpolation" && node.prefix === "s") {
    const parts = node.parts.filter((part) => part !== "");
    return {
      type: "template",
      parts: parts.map((part) => (typeof part === "string" ? part : expressionAt(part, site))),
    };
  }
  if (node.kind === "select" && site.match("params", node.target) && site.file.params.includes(node.name))
    return { type: "variable", name: node.name };
  const [start, path] = lookupAt(node, site);
  if (path.length > 0) return below(expressionAt(start, site), path);
  for (const [template, read] of READINGS) {
    const match = site.match(template, node);
    if (match) return read((hole) => expressionAt(match.one(hole), site), match, site);
  }
  return mismatch();
}

export function expressionAt(given: Node, site: Site): Expression {
  const node = bare(given);
  return site.file.t.visit(node.start, () => bounded(unbounded(node, site)));
}

export function segmentsAt(node: Node, site: Site): Path {
  return site
    .demand("List($$segments)", node)
    .all("segments")
    .map((each) => segmentAt(each, site));
}

function segmentAt(node: Node, site: Site): Segment {
  const hole = (template: string, name: string): Node | undefined => site.match(template, node)?.one(name);
  const [key, index, search] = [
    hole(SEGMENTS.key, "key"),
    hole(SEGMENTS.index, "index"),
    hole(SEGMENTS.search, "key"),
  ];
  if (key) return textAt(key, site);
  if (index) return wholeAt(index);
  if (search) return { descend: textAt(search, site) };
  if (site.match(SEGMENTS.every, node)) return EVERY;
  const condition = hole(SEGMENTS.condition, "condition");
  if (condition) return conditionSegment(expressionAt(...site.inLoop(ITEM_LOOP, condition)));
  const slice = site.demand(SEGMENTS.slice, node);
  const [start, end] = [slice.one("start"), slice.one("end")].map((bound) =>
    site.match("None", bound) ? undefined : wholeAt(site.demand("Some($index)", bound).one("index")),
  );
  return { slice: { start, end, step: wholeAt(slice.one("step")) } };
}
