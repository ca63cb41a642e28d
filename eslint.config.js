import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

const MIDDLE = ["scala", "typescript", "models", "storage", "worker"];
const TESTS = ["**/*.test.{ts,tsx}"];
const PLATFORM = {
  regex: "^(node:|react|zustand|monaco-editor)",
  message: "This folder runs in the page, the worker and Node alike.",
};

/** Forbids the source of `folders` to import from `above`, the folders that depend on them. */
function layer(folders, above, ...more) {
  const upward = {
    regex: `^(\\.\\./)+(${above.join("|")})/`,
    message: "Imports point one way: ui and cli → the middle folders → engine → json.",
  };
  return {
    files: folders.map((folder) => `src/${folder}/**`),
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
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/ui/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  layer(["json"], ["engine", ...MIDDLE, "ui", "cli"], PLATFORM),
  layer(["engine"], [...MIDDLE, "ui", "cli"], PLATFORM),
  layer(MIDDLE, ["ui", "cli"], PLATFORM),
  layer(["ui"], ["cli"]),
  layer(["cli"], ["ui"]),
  {
    files: ["src/json/**", "src/engine/**"],
    ignores: TESTS,
    rules: {
      "no-restricted-globals": ["error", "window", "document", "self", "navigator", "process", "Buffer"],
    },
  },
);
