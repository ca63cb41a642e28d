import type { Json } from "../../json/values/value.ts";
import { kindsOf, type Columns } from "./values.ts";

// A response has only the links that apply to it: the last page has no `next`, and the first no `previous`.

const NEIGHBOUR = /^(?:next|prev|previous)((?:_?(?:page|cursor|token|url|link))*)$/i;
const PAGE_KEYS = ["self", "count", "total", "limit", "offset", "page"];

/**
 * Whether the next response may lack the link at `key`.
 * @param holder the name of its object, in PascalCase
 */
export function isOptionalLink(key: string, holder: string, siblings: Columns): boolean {
  if (holder === "Links" && siblings.has("self")) return key !== "self";
  const match = NEIGHBOUR.exec(key);
  if (!match) return false;
  const isPaging = /(?:Links|Paging|Pagination|Cursors)$/.test(holder);
  return !!match[1] || isPaging || PAGE_KEYS.some((sibling) => siblings.has(sibling));
}

/** The values of a link. One that is always null is taken to be like its opposite, or else like `self`. */
export function linkValues(key: string, siblings: Columns): readonly Json[] {
  const own = siblings.get(key)!;
  const ending = NEIGHBOUR.exec(key)?.[1];
  if (ending === undefined || kindsOf(own).length > 0) return own;
  const opposites = [...siblings.keys()].filter((other) => NEIGHBOUR.exec(other)?.[1] === ending);
  const columns = [...opposites, ...(ending ? [] : ["self"])].map((other) => siblings.get(other) ?? []);
  return [...own, ...(columns.find((values) => kindsOf(values).length > 0) ?? [])];
}
