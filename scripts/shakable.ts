import ts from "typescript";

// Turns the engine, bundled into one flat module, into code from which a user's bundler can drop what is not used.

/** Their variables get values only when the expression language is included. */
const EXPRESSION_FILES = /^src\/engine\/expression\/(?:parse|evaluate|functions\/index)\.ts$/;

export interface Shakable {
  readonly code: string;
  /** The name in `code` of each of the bundle's exports. */
  readonly exported: ReadonlyMap<string, string>;
  /** For each step, the statement that makes it known to the engine. */
  readonly includeStep: ReadonlyMap<string, string>;
  /** The statement that does so for the expression language. */
  readonly includeExpressions: string;
  /** The statement that does so for regular expressions, which the expression language includes too. */
  readonly includePatterns: string;
}

function pure(code: string): string {
  return `/* @__PURE__ */ (() => ${code})()`;
}

/** Bundlers keep whatever may have an effect. No variable of the engine has one when it is given its value. */
function droppable({ name, initializer }: ts.VariableDeclaration): string {
  if (!initializer) return `var ${name.getText()};`;
  const isInert = ts.isLiteralExpression(initializer) || ts.isArrowFunction(initializer);
  return `var ${name.getText()} = ${isInert ? initializer.getText() : pure(`(${initializer.getText()})`)};`;
}

function declarationsOf(statement: ts.Statement): readonly ts.VariableDeclaration[] {
  return ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
}

/** The statements under the path of the file that they come from, which esbuild writes as a comment. */
function byFile(source: ts.SourceFile): [file: string, statements: ts.Statement[]][] {
  const files: [string, ts.Statement[]][] = [];
  for (const statement of source.statements) {
    const file = /^\/\/ (\S+)$/m.exec(source.text.slice(statement.pos, statement.getStart()))?.[1];
    if (file !== undefined || files.length === 0) files.push([file ?? "", []]);
    files.at(-1)![1].push(statement);
  }
  return files;
}

/** A dependency that builds itself by statements goes into one function, which is dropped or kept whole. */
function enclosed(statements: readonly ts.Statement[], elsewhere: string, name: string): string {
  const declared = statements.flatMap((each) =>
    ts.isFunctionDeclaration(each)
      ? each.name!.text
      : declarationsOf(each).map((variable) => variable.name.getText()),
  );
  const words = new Set(elsewhere.match(/[\w$]+/g));
  const shared = declared.filter((each) => words.has(each));
  const body = `{\n${statements.map((each) => each.getText()).join("\n")}\nreturn { ${shared.join(", ")} };\n}`;
  return [
    `var ${name} = ${pure(body)};`,
    ...shared.map((each) => `var ${each} = ${pure(`${name}.${each}`)};`),
  ].join("\n");
}

function membersOf(object: ts.Expression): [string, string][] {
  return (object as ts.ObjectLiteralExpression).properties.flatMap((member): [string, string][] => {
    if (ts.isSpreadAssignment(member)) return membersOf(member.expression);
    return [
      [member.name.getText(), (ts.isPropertyAssignment(member) ? member.initializer : member.name).getText()],
    ];
  });
}

export function makeShakable(bundle: string): Shakable {
  const source = ts.createSourceFile("bundle.js", bundle, ts.ScriptTarget.Latest, true);
  const exported = new Map<string, string>();
  const includeStep = new Map<string, string>();
  const deferred: string[] = [];

  const rewritten = (statement: ts.Statement, file: string): string[] => {
    if (ts.isExportDeclaration(statement)) {
      for (const { name, propertyName } of (statement.exportClause as ts.NamedExports).elements)
        exported.set(name.text, (propertyName ?? name).text);
      return [];
    }
    // For `import * as`, esbuild declares an empty object and fills it by a statement, which would keep all of it.
    const [, namespace, members] = /^__export\((\w+), ([^]*)\);$/.exec(statement.getText()) ?? [];
    if (namespace)
      return [`var ${namespace} = ${pure(`{ const all = {}; __export(all, ${members}); return all; }`)};`];
    if (/^var \w+_exports\d* = \{\};$/.test(statement.getText())) return [];
    if (ts.isFunctionDeclaration(statement) && statement.name?.text === "compilePattern")
      return [
        "var compilePattern;",
        `function loadPatterns() {\ncompilePattern ??= ${statement.getText()};\n}`,
      ];
    if (!ts.isVariableStatement(statement)) return [statement.getText()];
    return declarationsOf(statement).map((variable) => {
      const name = variable.name.getText();
      if (name === "DEFINITIONS") {
        for (const [op, definition] of membersOf(variable.initializer!))
          includeStep.set(op, `DEFINITIONS.${op} = ${definition};`);
        return "var DEFINITIONS = {};";
      }
      if (name === "OPS") return `var OPS = ${JSON.stringify([...includeStep.keys()])};`;
      if (!EXPRESSION_FILES.test(file) || !variable.initializer) return droppable(variable);
      deferred.push(`${variable.getText()};`);
      return `var ${name};`;
    });
  };

  const sections = byFile(source).map(([file, statements], index) => {
    const hasEffects = file.includes("node_modules/") && statements.some(ts.isExpressionStatement);
    const elsewhere = (): string =>
      bundle.slice(0, statements[0]!.pos) + bundle.slice(statements.at(-1)!.end);
    const code = hasEffects
      ? [enclosed(statements, elsewhere(), `dependency${index}`)]
      : statements.flatMap((each) => rewritten(each, file));
    return [`// ${file.replace(/^.*node_modules\//, "")}`, ...code].join("\n");
  });
  const loader = `function loadExpressions() {\nif (FUNCTIONS) return;\nloadPatterns();\n${deferred.join("\n")}\n}`;
  return {
    code: [...sections, loader].join("\n\n"),
    exported,
    includeStep,
    includeExpressions: "loadExpressions();",
    includePatterns: "loadPatterns();",
  };
}
