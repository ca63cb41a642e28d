import ts from "typescript";
import { expect, test } from "vitest";
import { compileRecipe } from "../../engine/compile.ts";
import { printJson } from "../../json/printing/print.ts";
import { PITFALLS } from "../fixtures/pitfalls.ts";
import { inferModel } from "../infer/index.ts";
import { sampleValues } from "../infer/samples.ts";
import { printTypeScript } from "./typescript.ts";

test("the types take every sample and no wrong value", { timeout: 120_000 }, () => {
  const files = new Map(
    PITFALLS.map(({ name, recipe, wrong }) => {
      const model = inferModel(recipe);
      const { values } = sampleValues(recipe, compileRecipe(recipe), model.from);
      const lines = [
        printTypeScript(model),
        `declare function take(value: ${model.root.name}): void;`,
        ...values.map((value) => `take(${printJson(value)});`),
        ...wrong.map((text) => `// @ts-expect-error\ntake(${text});`),
      ];
      return [`/${name}.ts`, lines.join("\n")];
    }),
  );
  const options = { strict: true, noEmit: true, lib: ["lib.es5.d.ts"], types: [], skipLibCheck: true };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => files.get(name) ?? ts.sys.readFile(name);
  const issues = ts.getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host));
  const placed = issues.map(({ file, start, messageText }) =>
    [
      file?.fileName,
      ts.flattenDiagnosticMessageText(messageText, " "),
      file?.text.slice(start, start! + 120),
    ].join(": "),
  );
  expect(placed).toEqual([]);
});
