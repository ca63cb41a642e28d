#!/usr/bin/env node
import { loadBundle } from "./load-bundle.ts";

void loadBundle(import.meta.dirname, process.argv[2])
  .bundle.start(process.argv.slice(2))
  .then((status) => (process.exitCode = status));
