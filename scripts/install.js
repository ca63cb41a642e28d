// Installs the packages of the lockfile unless they are there. It runs before any of them is, so it is plain
// JavaScript.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");

function readJson(...path) {
  const file = join(root, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

const locked = readJson("package-lock.json").packages;
const complete = Object.entries(locked).every(
  ([folder, { version, optional }]) =>
    optional || !folder || readJson(folder, "package.json")?.version === version,
);

if (!complete) {
  console.log("Installing packages…");
  // When this is part of a global or production install of Graft, npm's settings for that one are inherited.
  const flags =
    "--include=dev --global=false --location=project --dry-run=false --ignore-scripts --no-audit --no-fund";
  const { status } = spawnSync(`npm ci --prefix . ${flags}`, { cwd: root, shell: true, stdio: "inherit" });
  process.exitCode = status ?? 1;
}
