import { deflateSync, FlateErrorCode, Inflate } from "fflate";
import { readDraft } from "../engine/recipe/read-recipe.ts";
import { FORMAT_VERSION, RecipeError, type Recipe, type RecipeIssue } from "../engine/recipe/recipe.ts";
import { writeRecipe } from "../engine/recipe/write-recipe.ts";
import { isLink, MARK } from "./link-mark.ts";
import { encodeJsonText } from "../json/reading/utf8.ts";

/** The largest recipe that a link holds, in bytes of UTF-8 before deflating. */
export const MAX_LINK_BYTES = 10_000_000;

/** Beyond this many characters, some chat and mail tools cut or refuse a link. */
export const SAFE_LINK_LENGTH = 2000;

/** Beyond about this many characters, browsers begin to refuse an address. */
export const MAX_ADDRESS_LENGTH = 1_000_000;

export type LinkErrorReason = "absent" | "cut" | "damaged" | "newer" | "oversized";

export class LinkError extends Error {
  override readonly name = "LinkError";

  constructor(
    readonly reason: LinkErrorReason,
    message: string,
  ) {
    super(message);
  }
}

export { isLink };

/**
 * The fragment, `#g1=…`, to put after the page's address.
 * @throws LinkError if the recipe is over the limit, so that no link is made that cannot be opened
 */
export function writeLink(recipe: Recipe): string {
  const bytes = encodeJsonText(writeRecipe(recipe, "compact"));
  if (bytes.length > MAX_LINK_BYTES) throw oversized("This recipe is too large for a link");
  return `#g${FORMAT_VERSION}=${toBase64Url(deflateSync(bytes, { level: 9 }))}`;
}

/** As `writeLink`, but nothing if a browser, or `readLink`, would refuse the link for its size. */
export function tryWriteLink(recipe: Recipe): string | undefined {
  try {
    const link = writeLink(recipe);
    return link.length <= MAX_ADDRESS_LENGTH ? link : undefined;
  } catch (error) {
    if (error instanceof LinkError) return undefined;
    throw error;
  }
}

/**
 * The recipe in an address or a fragment. As with `readDraft`, half-typed fields come back as `issues`.
 * @throws LinkError
 */
export function readLink(link: string): { recipe: Recipe; issues: RecipeIssue[] } {
  const mark = MARK.exec(link);
  if (!mark) throw new LinkError("absent", `This link holds no recipe: it has no #g${FORMAT_VERSION}= part.`);
  if (Number(mark[1]) > FORMAT_VERSION) throw newer(mark[1]!);
  if (Number(mark[1]) !== FORMAT_VERSION) throw damaged(`there is no format ${mark[1]}`);
  const bytes = inflate(fromBase64Url(link.slice(mark.index + mark[0].length)));
  try {
    return readDraft(bytes);
  } catch (error) {
    if (!(error instanceof RecipeError)) throw error;
    const { newerFormat, message } = error.issues[0]!;
    if (newerFormat) throw newer(newerFormat);
    // Later versions may add steps and fields within a format.
    throw new LinkError(
      "damaged",
      `This link is damaged, or needs a newer Graft. Its recipe cannot be read: ${message}`,
    );
  }
}

function newer(format: string): LinkError {
  return new LinkError(
    "newer",
    `This link was made by a newer Graft (format ${format}; this one reads ${FORMAT_VERSION}). Update Graft to open it.`,
  );
}

function damaged(cause: string): LinkError {
  return new LinkError(
    "damaged",
    `This link is damaged: ${cause}. Ask for it again, or for the recipe file.`,
  );
}

function cutOff(): LinkError {
  return new LinkError(
    "cut",
    "This link is cut off: its end is missing. Chat tools shorten long links, so ask for the recipe file.",
  );
}

function oversized(what: string): LinkError {
  return new LinkError("oversized", `${what}: the limit is ${MAX_LINK_BYTES / 1e6} MB. Use a recipe file.`);
}

function toBase64Url(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192)
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** What a sentence, or a tool that shortens links, leaves at a link's end. */
const TRAILING = ".,;:!?)]>\"'=…";

function fromBase64Url(typed: string): Uint8Array {
  const joined = typed.replace(/\s|%20|%0[AD]/gi, "").replaceAll("%E2%80%A6", "…");
  let end = joined.length;
  while (end > 0 && TRAILING.includes(joined[end - 1]!)) end--;
  const text = joined.slice(0, end);
  const stray = /[^\w-]/u.exec(text);
  if (stray) throw damaged(`character ${stray.index + 1} of its data, "${stray[0]}", does not belong there`);
  // One character past a group of four holds no whole byte.
  const whole = text.length % 4 === 1 ? text.slice(0, -1) : text;
  const binary = atob(whole.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

/** Deflate shrinks at most about a thousandfold, so one piece overshoots the limit by 4 MB at most. */
const PIECE = 4096;

function inflate(packed: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate((part) => {
    size += part.length;
    if (size > MAX_LINK_BYTES) throw oversized("This link unpacks to more than a link may hold");
    parts.push(part);
  });
  try {
    for (let at = 0; at < packed.length; at += PIECE)
      inflater.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  } catch (error) {
    if (error instanceof LinkError) throw error;
    const ended = (error as { code?: number }).code === FlateErrorCode.UnexpectedEOF;
    throw ended ? cutOff() : damaged("its data cannot be unpacked");
  }
  if (size === 0) throw cutOff();
  const bytes = new Uint8Array(size);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}
