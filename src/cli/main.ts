#!/usr/bin/env node
import { graft } from "./command.ts";

process.exitCode = await graft(process.argv.slice(2), process);
