import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { buildSync } from "esbuild";
import { findChromium } from "../scripts/chromium.ts";
import type { HintCost, HintPlan } from "./hint-cost.ts";
import type { Plan, Timings } from "./measure.ts";

export interface Measured {
  readonly runtime: string;
  readonly timings: Timings;
}

/** The code is bundled, as it is in the command and in the page. */
function bundle(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [join(import.meta.dirname, entry)],
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    minifySyntax: true,
    external: ["node:*"],
  });
  return outputFiles[0]!.text;
}

function askNode(request: unknown, entry = "in-node.ts"): unknown {
  const args = [
    "--expose-gc",
    "--max-old-space-size=8192",
    "--input-type=module",
    "-",
    JSON.stringify(request),
  ];
  return JSON.parse(execFileSync(process.execPath, args, { input: bundle(entry), encoding: "utf8" }));
}

export function hintCost(plan: HintPlan): HintCost {
  return askNode(plan, "hint-cost.ts") as HintCost;
}

export const RUNTIMES = {
  async node(plan) {
    return { runtime: `Node ${process.versions.node}`, timings: askNode(plan) as Timings };
  },
  async chromium(plan) {
    const browser = await chromium.launch({
      executablePath: findChromium(),
      args: ["--js-flags=--expose-gc"],
    });
    try {
      const page = await browser.newPage();
      const timings = await page.evaluate(
        ([script, request]) =>
          new Promise<Timings>((resolve, reject) => {
            const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
            worker.addEventListener("message", (event: MessageEvent<Timings>) => resolve(event.data));
            worker.addEventListener("error", (event) => reject(new Error(event.message)));
            worker.postMessage(request);
          }),
        [bundle("in-worker.ts"), plan] as const,
      );
      return { runtime: `Chromium ${browser.version().split(".")[0]}, in a worker`, timings };
    } finally {
      await browser.close();
    }
  },
} satisfies Record<string, (plan: Plan) => Promise<Measured>>;
