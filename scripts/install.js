// Installs the packages of the lockfile unless they are there. It runs before any of them is, so it is plain
// JavaScript.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");

function readJson(...path) {
  const file = join(root, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

/**
 * For `npm install -g` from a git URL, npm prepares a temporary clone with an inner install that is global too. That
 * puts a link to the clone where the package is about to be unpacked, and the clone is then deleted.
 */
function undoLinkToTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global_prefix: prefix } = process.env;
  if (!fromGit || !prefix) return;
  const place = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "json-graft");
  if (!existsSync(place) || !lstatSync(place).isSymbolicLink() || realpathSync(place) !== realpathSync(root))
    return;
  unlinkSync(place);
  mkdirSync(place);
}

undoLinkToTemporaryClone();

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
