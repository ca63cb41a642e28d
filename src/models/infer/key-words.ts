import { words } from "../names.ts";

// What keys and the names of objects say about their values.

/** Keys that nobody would choose as the name of a field. */
const DATA_KEYS: readonly RegExp[] = [
  // Numbers, status codes, dates, times, versions and IP addresses.
  /^[-+v]?\d[\d.:,/ TZQW+-]*$|^[1-5]xx$/i,
  // Paths, URLs, media types and scoped packages.
  /^[^\s]*\/[^\s]*$/,
  /^[^\s@]+@[^\s@]+$/,
  // UUIDs and hashes.
  /^(?=.*\d)[\da-f]{7,}(?:-[\da-f]+)*$/i,
  // Ids with a prefix, such as user_42 and A1001.
  /^[A-Za-z]+(?:[-_:#]\d{2,}|\d{4,})[\d-]*$/,
  // Generated ids, in which letters and digits keep alternating.
  /^(?=.{8})[\w-]*?\d[A-Za-z]+\d+[A-Za-z]+\d[\w-]*$/,
  // Codes in capitals, such as SKU-A1 and U024BE7LH.
  /^(?=.*\d)[A-Z\d]+(?:-[A-Z\d]+)+$|^(?=.{6})[A-Z]*\d+[A-Z]+\d[A-Z\d]*$/,
  // Random ids with a prefix, such as cus_NffrFeUfNV2Hib.
  /^[a-z]{2,5}_(?=.*[A-Z])(?=.*\d)[A-Za-z\d]{10,}$/,
  // Globs, files and hosts.
  /^\S*\*\S*$/,
  /^[\w.-]*\.(?:[cm]?[jt]sx?|json|ya?ml|md|txt|html?|css|png|jpe?g|svg|pdf|py|java|scala|csv|xml|com|org|net|io|dev)$/,
  /^[a-z]{2}[-_][A-Z]{2}$/,
];

export function isDataKey(key: string): boolean {
  return key.length > 200 || DATA_KEYS.some((pattern) => pattern.test(key));
}

/** They stand among keys of any sort, as `default` does among status codes. */
export const CATCH_ALL_KEYS = new Set(["default", "*", ".", ""]);

export const HTTP_METHODS = words("get put post delete patch head options trace");

const CODES = words(`en de fr es it pt nl sv fi da pl cs ru uk tr ar zh ja ko hi
  usd eur gbp jpy chf cad aud cny sek nok dkk pln inr brl btc eth`);

/** A language, a country or a currency. */
export function isCode(key: string): boolean {
  return CODES.has(key) || /^[A-Z]{2,3}$/.test(key);
}

const FIELD_WORDS =
  words(`id name title type kind url href email phone description text value status state code
  message date time count total amount price size width height depth length weight lat lon lng latitude longitude
  min max start end from to self next prev previous first last parent related left right top bottom
  small medium large thumbnail original home work billing shipping primary secondary before after old new
  source target input output request response author owner user city street country zip age note color enabled`);

/** A usual name for a field, or for the role that a value plays in its object. */
export function isFieldWord(key: string): boolean {
  const lastWord = /[A-Z]?[a-z]+$|[A-Z]+$/.exec(key.slice(-40))?.[0] ?? "";
  return /^[xyzrgbawh]$/.test(key) || FIELD_WORDS.has(lastWord.toLowerCase());
}

/** Of a name in PascalCase: by custom, such an object is a table, whatever its keys. */
export function isTableName(name: string): boolean {
  return /Dependencies(?:Meta)?$|^(?:Scripts|Engines|Bin|Labels|Annotations|Headers|Env|Environment|Translations|Messages|Scopes|Aliases)$/.test(
    name,
  );
}

/** The same, but only if its values are objects. */
export function isObjectTableName(name: string): boolean {
  return /Definitions$|Schemes$|^(?:Defs|Schemas|Properties|Packages|Services)$/.test(name);
}

/** As `UsersById` and `ColorMap`. `PricePerUnit` shows that it may still be a record. */
export function isIndexName(name: string): boolean {
  return /(?:^|[a-z])(?:By|Per)[A-Z]|[a-z]Map$/.test(name);
}

/** By custom, each writer puts keys of their own into such an object. */
export function isFreeFormName(name: string): boolean {
  return name === "Metadata" || name === "Properties";
}

export function isVersionRange(text: string): boolean {
  return /^(?:[~^]|[<>]=? ?)v?\d/.test(text);
}

export function isIdKey(key: unknown): boolean {
  return typeof key === "string" && /(?:^|[_-])id$|[a-z]I[dD]$|^I[dD]$/.test(key);
}
