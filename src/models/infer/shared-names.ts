import type { Shape } from "../model.ts";
import { isPlural, pascal, singular } from "../names.ts";
import type { Title } from "./place.ts";

/** Shapes that have a name of their own, by their keys in lower case, sorted and joined with spaces. */
const KNOWN_SHAPES: readonly (readonly [RegExp, string])[] = [
  [/^x y(?: z)?$/, "Point"],
  [/^lat(?:itude)? (?:lng|lon|long|longitude)$/, "Coordinates"],
  [/^height width$/, "Size"],
  [/^(?:amount currency|currency value)$/, "Money"],
  [/\bheight\b.*\burl\b.*\bwidth\b/, "Image"],
  [/\bcity\b.*\b(?:street|zip|postcode|postal_?code)\b/, "Address"],
  [/\b(?:login|username)\b/, "User"],
  [/\bemail\b.*name\b/, "Person"],
  [/^(?!.*\bid\b).*\bhref\b|^url$/, "Link"],
];

/** Names for a class that stands at all the places of `titles`, the best first. None favours one of the places. */
export function sharedNames(titles: readonly Title[], shape: Shape): string[] {
  const owns = [...new Set(titles.map(({ own }) => own))];
  if (owns.length === 1) return owns;
  const outers = [...new Set(titles.map(({ outer }) => outer))];
  const keys = shape.kind === "record" ? shape.fields.map(({ key }) => key) : [];
  const sorted = keys
    .map((key) => key.toLowerCase())
    .sort()
    .join(" ");
  return [
    commonEnding(owns),
    // One `data` and a list of them.
    commonEnding(owns.map((own) => own.replace(/Item$/, ""))),
    ...(outers.length === 1 && isPlural(outers[0]!) ? [singular(outers[0]!)] : []),
    ...KNOWN_SHAPES.filter(([pattern]) => pattern.test(sorted)).map(([, name]) => name),
    ...(owns.length === 2 ? [owns.join("Or")] : []),
    keys.slice(0, 2).map(pascal).join("And"),
  ];
}

/** `Address` of `BillingAddress` and `ShippingAddress`. */
export function commonEnding(names: readonly string[]): string {
  const words = names[0]!.split(/(?=[A-Z])/);
  const endings = words.map((_, i) => words.slice(i).join(""));
  return endings.find((ending) => names.every((name) => name.endsWith(ending))) ?? "";
}
