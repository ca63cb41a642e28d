import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { findChromium, onPath } from "./chromium.ts";

const isRoot = process.getuid?.() === 0;
const apt = `${isRoot ? "" : "sudo -n "}env DEBIAN_FRONTEND=noninteractive apt-get`;

const hasApt = onPath("apt-get") !== undefined;
// As root on Linux it can add the system libraries that the download needs, too.
const download = `npx playwright install chromium --no-shell${isRoot && hasApt ? " --with-deps" : ""}`;
const fromApt = `${apt} update -q && ${apt} install -qy chromium-headless-shell`;
// Debian's package needs no access beyond its mirror. Ubuntu's is a snap, which does not run in a container.
const isDebian =
  existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
const attempts = !hasApt ? [download] : isDebian ? [fromApt, download] : [download, fromApt];

for (const command of attempts) {
  if (findChromium()) break;
  console.log(`No Chromium found. Trying: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit", timeout: 15 * 60_000 });
}

if (!findChromium()) {
  console.error(
    "Chromium could not be installed. Install it or Chrome, or set CHROMIUM_PATH to its executable.",
  );
  process.exitCode = 1;
}
