import type { Recipe } from "../engine/recipe/recipe.ts";
import { recipeOf } from "./assemble.ts";
import type { Candidate } from "./entries.ts";
import { wholeCard } from "./evaluate/cards.ts";
import { readExport } from "./generated/read-export.ts";
import { isStackOverflow } from "./lower/unsupported.ts";
import { ImportError, MAX_SOURCE_LENGTH, type Imported, type ImportOptions, type Remark } from "./result.ts";
import { distinctlyNamed, Survey } from "./survey.ts";
import type { Finding, Translation } from "./symbolic/translation.ts";
import { Project } from "./syntax/project.ts";
import { Source } from "./syntax/source.ts";
import type { Node } from "./syntax/tree.ts";
import { lowerCandidate, outsideNames } from "./translate.ts";

export * from "./result.ts";

/**
 * Turns Scala that uses Play JSON into a recipe.
 * @throws ImportError
 */
export function importScala(text: string, options: ImportOptions = {}): Imported {
  try {
    return imported(text, options);
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    return new Source(text).fail("This code nests too deeply to be read", 0);
  }
}

function imported(text: string, options: ImportOptions): Imported {
  if (text.length > MAX_SOURCE_LENGTH)
    new Source(text).fail(
      "The import takes up to a million characters. Paste only the transformer",
      MAX_SOURCE_LENGTH,
    );
  const source = new Project(text, options);
  const survey = new Survey(source, options);
  const entries = distinctlyNamed(survey.entries);
  const entry =
    entries[
      options.entry === undefined
        ? survey.entries.indexOf(survey.main!)
        : entries.findIndex(({ name }) => name === options.entry)
    ];
  if (!entry) throw noEntry(source, survey, options, entries);

  const t = survey.translation();
  const recipe = translated(t, entry);
  t.findings.push(...survey.warnings);
  for (const message of source.unreadable) t.findings.push({ what: "warning", at: 0, message });
  for (const { reason, at } of survey.unparsed)
    t.findings.push({ what: "warning", at, message: `This statement is passed over: ${reason}` });
  const { answers = {} } = options;
  const remark = ({ at, message }: { at: number; message: string }): Remark => ({
    message,
    ...source.place(at),
  });
  return {
    recipe,
    entry: entry.name,
    ...(entry.within && { partOf: nameOfWhole(source, entry.within) }),
    entries: entries.map(({ name, node, heir }) => ({ name, ...source.place((heir ?? node).start) })),
    filesRead: source.filesRead,
    questions: found(t, "question", ({ name }) => name).map(({ name, at }) => ({
      name,
      ...source.place(at),
      ...(Object.hasOwn(answers, name) && { answer: answers[name] }),
    })),
    warnings: found(
      t,
      "warning",
      ({ at, message }) => `${message.startsWith("Play throws") && at - source.place(at).column} ${message}`,
    )
      .filter(({ param }) => param === undefined || recipe.params?.some(({ name }) => name === param))
      .map(remark),
    untranslated: found(t, "untranslated", ({ at }) => String(at)).map((each) => ({
      ...remark(each),
      code: each.code,
    })),
    samples: survey.samples,
  };
}

function nameOfWhole(source: Project, node: Node): string {
  return "name" in node && node.kind !== "select"
    ? node.name
    : `the code of line ${source.place(node.start).line}`;
}

function translated(t: Translation, entry: Candidate): Recipe {
  const { node, scope, within, exported } = entry;
  t.at = node.start;
  for (const name of outsideNames(entry)) t.reserved.add(name);
  if (within && node.kind !== "definition") t.warn("The code around this call is left out");
  return t.attempt(
    () => (exported ? readExport(t, exported, scope) : recipeOf(t, lowerCandidate(t, entry))),
    (cause) => ({ steps: wholeCard(t, node, scope, cause).steps }),
  );
}

/** The findings of one sort in reading order, with the first for each key. */
function found<What extends Finding["what"]>(
  { findings }: Translation,
  what: What,
  keyOf: (finding: Finding & { what: What }) => string,
): (Finding & { what: What })[] {
  const keys = new Set<string>();
  return findings
    .filter((finding): finding is Finding & { what: What } => finding.what === what)
    .sort((a, b) => a.at - b.at)
    .filter((finding) => keys.size < keys.add(keyOf(finding)).size);
}

function noEntry(
  source: Project,
  survey: Survey,
  { entry }: ImportOptions,
  entries: readonly Candidate[],
): ImportError {
  const start = source.place(0);
  if (entries.length > 0)
    return new ImportError(
      `There is no transformer ${entry}. There are: ${entries.map(({ name }) => name).join(", ")}`,
      start,
    );
  const [unparsed] = survey.unparsed;
  if (unparsed) return new ImportError(unparsed.reason, source.place(unparsed.at), survey.samples);
  return new ImportError('Found no transformer, such as (__ \\ "a").json.prune', start, survey.samples);
}
