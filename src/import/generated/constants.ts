import type { JsonText } from "../../engine/recipe/recipe.ts";
import type { Path } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import { tryParseJson } from "../../json/reading/parse.ts";
import { JsonSyntaxError } from "../../json/reading/syntax-error.ts";
import type { Node } from "../syntax/tree.ts";
import { bare } from "./match.ts";
import { mismatch, type Site } from "./site.ts";

// Texts, numbers, JSON and paths, as the export writes them.

export function textAt(node: Node, site: Site): string {
  if (node.kind === "literal" && node.type === "string") return node.text;
  const pieces = site.demand("Seq($$pieces).mkString", node).all("pieces");
  return pieces.map((piece) => textAt(piece, site)).join("");
}

export function regexAt(node: Node, site: Site): string {
  return textAt(site.demand("$text.r", site.resolved(node)).one("text"), site);
}

export function wholeAt(node: Node): number {
  return node.kind === "literal" && node.type === "int" ? Number(node.text) : mismatch();
}

function checked(text: string, kind?: string): JsonText {
  const json = tryParseJson(text);
  return json instanceof JsonSyntaxError || (kind && json.kind !== kind) ? mismatch() : printJson(json);
}

/** A Scala number, as JSON. */
export function numberAt(node: Node, site: Site): JsonText {
  if (node.kind === "literal" && (node.type === "int" || node.type === "long"))
    return checked(node.text, "number");
  return checked(textAt(site.demand("BigDecimal($digits)", node).one("digits"), site), "number");
}

/** A JsValue, or a scalar as `Json.obj` takes it. */
export function jsonAt(given: Node, site: Site): JsonText {
  const node = bare(given);
  if (node.kind === "literal" && node.type === "boolean") return node.text;
  if (node.kind === "name" && /^Js(?:Null|True|False)$/.test(node.name))
    return node.name.slice(2).toLowerCase();
  const wrapped = ["JsString", "JsNumber", "JsBoolean"]
    .map((name) => site.match(`${name}($value)`, node))
    .find(Boolean);
  if (wrapped) return jsonAt(wrapped.one("value"), site);
  const items = site.match("Json.arr($$items)", node)?.all("items");
  if (items) return `[${items.map((item) => jsonAt(item, site)).join()}]`;
  const members = site.match("Json.obj($$members)", node)?.all("members");
  if (members) return `{${members.map((member) => memberAt(member, site)).join()}}`;
  const parsed =
    site.match("Json.parse($text).as[JsObject]", node) ?? site.match("Json.parse($text).as[JsArray]", node);
  if (parsed) return checked(textAt(parsed.one("text"), site));
  return site.tried(() => JSON.stringify(textAt(node, site))) ?? numberAt(node, site);
}

function memberAt(node: Node, site: Site): string {
  const pair = site.demand("$key -> $value", node);
  return `${JSON.stringify(textAt(pair.one("key"), site))}:${jsonAt(pair.one("value"), site)}`;
}

/** What `start \ "a" \ 0 \\ "b"` starts with, and its segments. */
export function lookupAt(node: Node, site: Site): [start: Node, path: Path] {
  const child = site.match("$start \\ $child", node);
  const search = site.match("$start \\\\ $child", node);
  const found = child ?? search;
  if (!found) return [bare(node), []];
  const [start, path] = lookupAt(found.one("start"), site);
  const last = found.one("child");
  const name = last.kind === "literal" && last.type === "int" && child ? wholeAt(last) : textAt(last, site);
  return [start, [...path, search ? { descend: name as string } : name]];
}

export function jsPathAt(node: Node, site: Site): Path {
  const [start, path] = lookupAt(node, site);
  return site.match("__", start) ? path : mismatch();
}
