import { expect, test } from "vitest";
import { GALLERY } from "../../src/gallery/index.ts";
import type { Recipe } from "../../src/engine/recipe/recipe.ts";
import { exportScala, exportScalaTest } from "../../src/export/scala/index.ts";
import { compileScala, runJava, SCALA_VERSIONS } from "./toolchain.ts";

const adults = (least: string): Recipe => ({
  steps: [{ op: "check", path: "$.age", steps: [{ op: "min", value: least }] }],
  samples: [
    { name: 'a "good" $one', text: String.raw`{"age": 18, "note": "\"\"\" $x \\u0041 \u0000 é😀\\"}` },
    { name: "too young", text: '{"age":3}\r\n' },
    { name: "too young", text: `{"age":30,"id":${"7".repeat(60)}}` },
    { name: "lines", text: '{"age":30}\n{"age":\n{}\n' },
    { name: "pinned", text: '{"age":40.0}', expected: '{"age":40}' },
    {
      name: "long",
      text: JSON.stringify({ age: 50, rows: Array.from({ length: 9000 }, (_, i) => `row ${i}`) }),
    },
  ],
});

function files(objectName: string, tested: Recipe, exported = tested): [string, string][] {
  return [
    [`${objectName}.scala`, exportScala(exported, { objectName })],
    [`${objectName}Suite.scala`, exportScalaTest(tested, { objectName })],
  ];
}

test.concurrent.for(SCALA_VERSIONS)(
  "on Scala %s the exported MUnit suites pass, and fail once the transformer changes",
  async (version) => {
    const build = await compileScala(
      version,
      Object.fromEntries([
        ...GALLERY.flatMap(({ recipe }, index) => files(`Gallery${index}`, recipe)),
        ...files("Adults", adults("18")),
        ...files("Changed", adults("18"), adults("21")),
        ...files("Bare", { steps: [] }),
      ]),
    );
    const run = async (...names: string[]): Promise<string> =>
      (await runJava(build, "org.junit.runner.JUnitCore", { args: names.map((name) => `${name}Suite`) }))
        .stdout;
    try {
      const samples = GALLERY.flatMap(({ recipe }) => recipe.samples!).length;
      const passed = /OK \((\d+) tests\)/.exec(await run(...GALLERY.map((_, index) => `Gallery${index}`)));
      expect(Number(passed?.[1])).toBeGreaterThanOrEqual(samples);
      expect(await run("Adults", "Bare")).toContain("OK (7 tests)");
      expect(await run("Changed")).toContain("Tests run: 7,  Failures: 2");
    } finally {
      build.remove();
    }
  },
);
