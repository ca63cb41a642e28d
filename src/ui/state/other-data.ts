/** The start of a text is enough to tell. */
const LOOKED_AT = 20_000;

/** The keys of JSON, or else the words of the first line, as a CSV has its columns there. It need not be valid. */
function namesIn(text: string): Set<string> {
  const start = text.slice(0, LOOKED_AT);
  const keys = start.match(/[\p{L}\p{N}_-]+(?=["']?\s*:)/gu);
  const isJson = /^\s*[[{]/.test(start);
  return new Set(
    (isJson
      ? keys
      : start
          .trim()
          .split("\n")[0]!
          .match(/\p{L}[\p{L}\p{N}_-]*/gu)) ?? [],
  );
}

/** Whether `text` is another kind of document than `before`, and not an edit of it: few of its names are the same. */
export function isOtherData(text: string, before: string): boolean {
  const [now, then] = [namesIn(text), namesIn(before)];
  const shared = [...now].filter((name) => then.has(name)).length;
  return shared < Math.min(now.size, then.size) / 2;
}
