import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The folders between the engine and the two front ends, each with those of them that it may import. */
const MIDDLE = {
  formats: [],
  gallery: [],
  storage: [],
  insight: [],
  library: ["formats", "insight"],
  suggest: ["insight"],
  models: ["formats", "export"],
  export: ["formats", "insight", "library", "models", "storage"],
  import: ["export"],
  worker: ["formats", "insight", "suggest"],
};
const ABOVE_ENGINE = [...Object.keys(MIDDLE), "ui", "cli"];
const TESTS = ["**/*.test.{ts,tsx}"];
const PLATFORM = {
  regex: "^(node:|react|zustand|monaco-editor)",
  message: "This folder runs in the page, the worker and Node alike.",
};

/** The folders that one of the middle may not import. */
function notFor(folder) {
  return ABOVE_ENGINE.filter((other) => other !== folder && !MIDDLE[folder].includes(other));
}

/** Forbids the source of `folder` to import from `above`, the folders that depend on them. */
function layer(folder, above, ...more) {
  const upward = {
    regex: `^(\\.\\./)+(${above.join("|")})/`,
    message: "Imports point one way: ui and cli → the middle folders → engine → json.",
  };
  return {
    files: [`src/${folder}/**`],
    ignores: TESTS,
    rules: { "no-restricted-imports": ["error", { patterns: [upward, ...more] }] },
  };
}

export default tseslint.config(
  { ignores: ["dist", "**/target", "test-results", "playwright-report", ".cache", "public/graft.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { "no-eval": "error", "no-new-func": "error", eqeqeq: "error" },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: TESTS,
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector:
            'CallExpression[callee.object.type="ArrayExpression"][callee.property.name="includes"][arguments.0.property.name="op"]',
          message: "Use isOneOf, with which the compiler checks the names of the steps.",
        },
      ],
    },
  },
  {
    files: ["src/ui/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  layer("json", ["engine", ...ABOVE_ENGINE], PLATFORM),
  layer("engine", ABOVE_ENGINE, PLATFORM),
  ...Object.keys(MIDDLE).map((folder) => layer(folder, notFor(folder), PLATFORM)),
  ...["scala-library", "symbolic"].map((folder) =>
    layer(`import/${folder}`, notFor("import"), PLATFORM, {
      regex: "^\\.\\./evaluate/",
      message: "The evaluator calls the library. What the library needs of it is in Translation.evaluator.",
    }),
  ),
  layer("ui", ["cli"]),
  layer("cli", ["ui"]),
  {
    files: ["src/json/**", "src/engine/**"],
    ignores: TESTS,
    rules: {
      "no-restricted-globals": ["error", "window", "document", "self", "navigator", "process", "Buffer"],
    },
  },
);
