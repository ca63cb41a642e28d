import { readFileSync } from "node:fs";
import { join } from "node:path";
import loadWabt from "wabt";

/** The scanner's WebAssembly, from its text. */
export async function assembleScanner(): Promise<Uint8Array<ArrayBuffer>> {
  const path = join(import.meta.dirname, "../src/cli/wasm-scan/scan.wat");
  const parsed = (await loadWabt()).parseWat(path, readFileSync(path, "utf8"), { simd: true });
  parsed.validate();
  return parsed.toBinary({}).buffer.slice();
}
