import type { Recipe, Sample } from "../../engine/recipe/recipe.ts";
import { samplesAsJson } from "../../formats/sample-records.ts";
import { render, type Code } from "../layout.ts";
import { array, call, object, stringLiteral } from "./syntax.ts";
import { RecipeTransformer } from "../../library/transformer.ts";

/**
 * A Vitest file that pins what the exported transformer gives for each sample, or the result pinned on it.
 * @throws RecipeError if the recipe cannot run
 */
export function exportVitest(recipe: Recipe, name = "transformer"): string {
  const transformer = new RecipeTransformer(recipe);
  const tests = samplesAsJson(recipe).map(
    (sample) => `test(${stringLiteral(sample.name)}, () => {
  const input = ${textLiteral(sample.text)};
${render([call(`expect(${name}.runText(input)).toMatchObject`, [expectation(transformer, sample)]), ";"], 2)}
});
`,
  );
  const todo = 'test.todo("add a sample in Graft to pin its result here");\n';
  return `import { expect, test } from "vitest";
import { ${name} } from "./${name}"; // the TypeScript export

${tests.join("\n") || todo}`;
}

function textLiteral(text: string): string {
  const fitsTemplate = text.includes("\n") && !/[^\P{C}\n\t]/u.test(text);
  return fitsTemplate ? `\`${text.replace(/[\\`]|\$\{/g, "\\$&")}\`` : stringLiteral(text);
}

function expectation(transformer: RecipeTransformer, { text, expected }: Sample): Code {
  const result =
    expected === undefined ? transformer.runText(text) : ({ ok: true, value: expected } as const);
  if (result.ok) return object(Object.entries({ ok: "true", value: stringLiteral(result.value) }));
  const errors = result.errors.map(({ path, key }) =>
    object(Object.entries({ path: stringLiteral(path), key: stringLiteral(key) })),
  );
  return object(Object.entries({ ok: "false", errors: array(errors) }));
}
