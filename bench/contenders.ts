import { compile, parse } from "@jsonquerylang/jsonquery";
import jmespath from "jmespath";
import jsonata from "jsonata";
import { compileRecipe } from "../src/engine/compile.ts";
import { runProgram, type Outcome } from "../src/engine/run.ts";
import { Tracer } from "../src/engine/trace.ts";
import { HINT_WATCHER } from "../src/insight/watches.ts";
import { parseJson } from "../src/json/reading/parse.ts";
import { printBytes } from "../src/json/printing/print.ts";
import type { Job } from "./jobs.ts";
import type { Orders } from "./orders.ts";

/** Bytes in, compact bytes out. */
export type Transform = (input: Uint8Array) => Uint8Array | Promise<Uint8Array>;

function onNativeJson(transform: (document: Orders) => unknown): Transform {
  return async (input) => {
    const result = await transform(JSON.parse(new TextDecoder().decode(input)) as Orders);
    return new TextEncoder().encode(JSON.stringify(result));
  };
}

function printed(outcome: Outcome): Uint8Array {
  if (!outcome.ok) throw new Error(`Graft failed with ${outcome.errors[0]!.key}`);
  return printBytes(outcome.value);
}

/** Each prepares a job, which is not timed. */
export const CONTENDERS = {
  Graft(job) {
    const program = compileRecipe({ steps: job.graft });
    return (input) => printed(runProgram(program, parseJson(input)));
  },
  Handwritten: (job) => onNativeJson(job.handwritten),
  /** As the page's worker runs it. */
  "Graft, traced": (job) => (input) =>
    printed(new Tracer(parseJson(input), HINT_WATCHER).run({ steps: job.graft }).outcome),
  jsonquery: (job) => onNativeJson(compile(parse(job.jsonquery))),
  JMESPath: (job) => onNativeJson((document) => jmespath.search(document, job.jmespath)),
  JSONata(job) {
    const expression = jsonata(job.jsonata);
    return onNativeJson((document) => expression.evaluate(document));
  },
} satisfies Record<string, (job: Job) => Transform>;

export type Contender = keyof typeof CONTENDERS;
