import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";

const root = join(import.meta.dirname, "../..");
const folder = mkdtempSync(join(tmpdir(), "graft-package-"));
const clone = join(folder, "graft");
afterAll(() => rmSync(folder, { recursive: true }));

/** Without what `npm test` sets, which would point an inner npm at this checkout and its tools. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV|VITEST)/.test(name),
    ),
  ),
  PATH: process.env.PATH!.replaceAll(join(root, "node_modules"), join(folder, "absent")),
};

function shell(command: string, cwd: string): string {
  return execFileSync(command, { cwd, env, shell: true, encoding: "utf8", stdio: "pipe" });
}

beforeAll(() => {
  const made = ["node_modules", "dist", "target", "test-results", ".cache", ".git"];
  cpSync(root, clone, { recursive: true, filter: (path) => path === root || !made.includes(basename(path)) });
  const settings = "-c user.name=Graft -c user.email=graft@localhost -c commit.gpgsign=false";
  shell(`git init -q && git add -A && git ${settings} commit -qm "Copy the working tree"`, clone);
});

const SOURCES: Record<string, () => string> = {
  // The copy has no packages, so this also shows that a fresh clone installs and builds by itself.
  tarball() {
    shell("npm pack", clone);
    return join(
      clone,
      readdirSync(clone).find((name) => name.endsWith(".tgz"))!,
    );
  },
  "git URL": () => `git+${pathToFileURL(clone).href}`,
};

describe.for(Object.keys(SOURCES))("installed from a %s", (source) => {
  const project = join(folder, source);
  const graft = join(project, "node_modules/.bin/graft");

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{"type":"module"}');
    writeFileSync(join(project, "recipe.json"), '{"graft":1,"steps":[{"op":"prune","path":"$.secret"}]}');
    shell(`npm install --no-audit --no-fund --prefer-offline "${SOURCES[source]!()}"`, project);
  });

  test("it brings no other package", () => {
    expect(readdirSync(join(project, "node_modules")).filter((name) => name[0] !== ".")).toEqual([
      "json-graft",
    ]);
  });

  test("graft run works, and sets the exit status", () => {
    const run = (input: string) =>
      spawnSync(graft, ["run", "recipe.json", "--compact"], { cwd: project, input, encoding: "utf8" });
    expect(run('{"secret":1,"id":9007199254740993}')).toMatchObject({
      status: 0,
      stdout: '{"id":9007199254740993}\n',
    });
    expect([run("[]").status, run("[").status]).toEqual([1, 2]);
  });

  test("an endless stream ends quietly when its reader leaves", () => {
    const pipeline = `yes '{"secret":1}' | { "${graft}" run recipe.json --lines; echo "status $?" >&2; } | head -n 2`;
    expect(spawnSync(pipeline, { cwd: project, shell: true, encoding: "utf8" })).toMatchObject({
      stdout: "{}\n{}\n",
      stderr: expect.stringMatching(/^status 0\n(yes: .*\n)?$/),
    });
  });

  test("graft serves the playground and the one-file library", async () => {
    const server = spawn(graft, ["--port", "0"]);
    onTestFinished(() => void server.kill());
    const [address] = /http:\S+/.exec(String(await once(server.stdout, "data")))!;
    const page = await (await fetch(address)).text();
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)![1]!, address));
    expect([script.status, script.headers.get("content-type")]).toEqual([
      200,
      "text/javascript; charset=utf-8",
    ]);
    expect(await (await fetch(`${address}graft.ts`)).text()).toContain("export function prune(");
  });

  test("its TypeScript export compiles against the package's types, and runs", () => {
    writeFileSync(
      join(project, "transformer.ts"),
      shell(`"${graft}" export recipe.json --to typescript`, project),
    );
    writeFileSync(
      join(project, "main.ts"),
      `import { prune, RecipeError } from "json-graft";
      import { transformer } from "./transformer.js";
      try {
        // @ts-expect-error
        prune(1);
      } catch (error) {
        if (error instanceof RecipeError) console.log(error.message);
      }
      const result = transformer.runText('{"secret":1,"n":1.50}');
      if (result.ok) console.log(result.value satisfies string);`,
    );
    shell(
      `node "${join(root, "node_modules/typescript/bin/tsc")}" --strict --module nodenext main.ts`,
      project,
    );
    expect(shell("node main.js", project)).toBe('prune: path must be a string, found 1\n{"n":1.50}\n');
  });
});

test("a global install from a git URL outlives npm's temporary clone", () => {
  const prefix = join(folder, "global");
  shell(
    `npm install -g --prefix "${prefix}" --no-audit --no-fund --prefer-offline "${SOURCES["git URL"]!()}"`,
    folder,
  );
  expect(shell(`"${join(prefix, "bin/graft")}" --help`, folder)).toContain("graft run RECIPE");
});
