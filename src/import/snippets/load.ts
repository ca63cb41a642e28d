import { jsonEquals } from "../../json/values/compare.ts";
import { compileRecipe } from "../../engine/compile.ts";
import { runProgram } from "../../engine/run.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { playJsonPath } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import type { JsonObject } from "../../json/values/value.ts";
import { importScala, type ImportOptions } from "../index.ts";

// For tests.

/**
 * Scala with inputs to run it on. In a file it is `=== name`, settings, the code, and a `--- input` on each line.
 *
 * - `@run`: the Reads that the compiled code is run as, if not `t`
 * - `@scala 3`: it is compiled with Scala 3
 * - `@given`: Scala that the compiler gets and the import does not
 * - `@with`: Scala that the import gets as another file
 * - `@params`, `@assume`: what the import is told in its place
 * - `@keys pattern=key`: error keys that the recipe words otherwise, with a warning
 * - `@paths`: with a warning, the errors have other paths
 * - `@throws`: Play throws, and the recipe, with a warning, does what was meant
 */
export interface Snippet {
  readonly name: string;
  readonly code: string;
  readonly inputs: readonly string[];
  readonly settings: Readonly<Record<string, string | undefined>>;
}

const FILES = import.meta.glob<string>("./*.txt", { query: "?raw", import: "default", eager: true });

export const SNIPPETS: readonly Snippet[] = Object.values(FILES).flatMap((text) =>
  text
    .split(/^=== /m)
    .slice(1)
    .map((block) => {
      const [head, ...inputs] = block.split(/^--- /m).map((part) => part.trim());
      const [name, ...lines] = head!.split("\n");
      const settings = lines.splice(
        0,
        lines.findIndex((line) => !line.startsWith("@")),
      );
      const pairs = settings.map((line) => /^@(\w+) ?(.*)/.exec(line)!.slice(1) as [string, string]);
      return { name: name!, code: lines.join("\n"), inputs, settings: Object.fromEntries(pairs) };
    }),
);

type PlayErrors = Record<string, { msg: string[] }[]>;

/** Each error as its path and key. Where a warning says that the recipe words one otherwise, in those words. */
function playErrors(errors: PlayErrors, warnings: string, { settings }: Snippet): string[] {
  const [pattern, reworded = ""] = settings.keys?.split("=") ?? [];
  const worded = (key: string): string => {
    if (warnings.includes("a sentence") && / is (?:undefined on|not an) object/.test(key))
      return "error.path.missing";
    return pattern && warnings.includes(reworded) ? key.replace(new RegExp(pattern), reworded) : key;
  };
  return Object.entries(errors).flatMap(([path, all]) => {
    if (all.length === 0) return `${path} ${warnings.includes("has no message") ? "error.invalid" : ""}`;
    return all.map(({ msg }) => `${path} ${worded(msg[0]!)}`);
  });
}

/**
 * Where the imported snippet differs from the compiled one. Values are compared with numbers by value and key
 * order aside, errors by path and key. Where Play throws, the import must have warned and the recipe must fail.
 * @param outcomes for each input `{"value": …}`, `{"errors": JsError.toJson}` or `{"thrown": …}`
 */
export function differences(snippet: Snippet, outcomes: readonly string[]): string[] {
  const { code, inputs, settings } = snippet;
  const imported = importScala(code, {
    others: [{ name: "Other.scala", text: settings.with ?? "" }],
    answers: JSON.parse(settings.assume ?? "{}") as ImportOptions["answers"],
  });
  if (imported.untranslated.length > 0)
    return imported.untranslated.map(({ message }) => `not translated: ${message}`);
  const warnings = imported.warnings.map(({ message }) => message).join("\n");
  const params = new Map((parseJson(settings.params ?? "{}") as JsonObject).entries());
  const program = compileRecipe(imported.recipe);
  return inputs.flatMap((input, index) => {
    const play = parseJson(outcomes[index]!) as JsonObject;
    const ours = runProgram(program, parseJson(input), params);
    const errors = ours.ok
      ? []
      : ours.errors.map((issue) => `${playJsonPath(issue.playPath)} ${issue.key}`).sort();
    const [kind, theirs] = play.entries()[0]!;
    let agrees: boolean;
    if (kind === "value") agrees = ours.ok && jsonEquals(ours.value, theirs);
    else if (kind === "thrown") agrees = warnings.includes("Play throws") && ours.ok === "throws" in settings;
    else {
      const wanted = playErrors(JSON.parse(printJson(theirs)) as PlayErrors, warnings, snippet).sort();
      const isPathless = "paths" in settings && warnings.includes("the path of an error");
      const compared = (all: string[]): string =>
        String(isPathless ? all.map((each) => each.replace(/^\S*/, "")).sort() : all);
      agrees = !ours.ok && compared(errors) === compared(wanted);
    }
    return agrees
      ? []
      : `${input}: Play ${outcomes[index]}, imported ${ours.ok ? printJson(ours.value) : String(errors)}`;
  });
}
