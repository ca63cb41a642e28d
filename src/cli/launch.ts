#!/usr/bin/env node
import { loadBundle } from "./load-bundle.ts";

void loadBundle(import.meta.dirname)
  .bundle.start(process.argv.slice(2))
  .then((status) => (process.exitCode = status));
