import { readFileSync } from "node:fs";
import { join } from "node:path";
import { offerScanner } from "../../json/reading/scan.ts";
import { scanWithWasm } from "./scanner.ts";

export const WASM_FILE = "scan.wasm";

/** Below this size, setting up takes longer than it saves. */
const LEAST_BYTES = 500_000;

/** Has large documents scanned by the WebAssembly that the build puts beside the command. */
export function installWasmScanner(): void {
  let code: WebAssembly.Module | undefined;
  offerScanner((bytes) => {
    if (bytes.length < LEAST_BYTES) return undefined;
    try {
      code ??= new WebAssembly.Module(readFileSync(join(import.meta.dirname, WASM_FILE)));
      return scanWithWasm(code, bytes);
    } catch {
      // The command runs from its source, or this machine lacks SIMD or the address space. The plain scanner will do.
      return undefined;
    }
  });
}
