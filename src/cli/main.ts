#!/usr/bin/env node
import { start } from "./supervise/index.ts";

process.exitCode = await start(process.argv.slice(2));
