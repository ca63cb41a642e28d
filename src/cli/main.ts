// The command, run from its source. The built one starts in launch.ts.
import { start } from "./supervise/index.ts";

process.exitCode = await start(process.argv.slice(2));
