import { spawnSync } from "node:child_process";
import { findChromium, onPath } from "./chromium.ts";

const isRoot = process.getuid?.() === 0;
const apt = `${isRoot ? "" : "sudo -n "}env DEBIAN_FRONTEND=noninteractive apt-get`;

const attempts = [
  // As root on Linux it can add the system libraries that the download needs, too.
  `npx playwright install chromium --no-shell${isRoot && onPath("apt-get") ? " --with-deps" : ""}`,
  ...(onPath("apt-get") ? [`${apt} update -q && ${apt} install -qy chromium`] : []),
];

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
