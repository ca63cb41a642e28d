import { compile, parse } from "@jsonquerylang/jsonquery";
import jmespath from "jmespath";
import jsonata from "jsonata";
import { compileRecipe } from "../src/engine/compile.ts";
import { runProgram, type Outcome } from "../src/engine/run.ts";
import { Tracer } from "../src/engine/trace.ts";
import { readInput } from "../src/formats/read-input.ts";
import { OutputWriter } from "../src/formats/write-output.ts";
import { HINT_WATCHER } from "../src/insight/watches.ts";
import type { Json } from "../src/json/values/value.ts";
import { readPlainCsv, writePlainCsv } from "./handwritten-io.ts";
import { INPUTS } from "./inputs.ts";
import type { Job } from "./jobs.ts";

/** Takes the input's bytes, and gives `write` those of the output, in one piece or more. */
export type Transform = (input: Uint8Array, write: (piece: Uint8Array) => void) => void | Promise<void>;

const encoder = new TextEncoder();

function onNativeJson(job: Job, transform: (document: never) => unknown): Transform {
  return async (input, write) => {
    const text = new TextDecoder().decode(input);
    const result = await transform((job.input === "csv" ? readPlainCsv(text) : JSON.parse(text)) as never);
    const indent = job.output === "indented" ? 2 : 0;
    write(
      encoder.encode(
        job.output === "csv" ? writePlainCsv(result as object[]) : JSON.stringify(result, null, indent),
      ),
    );
  };
}

function onValues(job: Job, run: (input: Json) => Outcome): Transform {
  return (bytes, write) => {
    const [record] = readInput({ bytes, name: INPUTS[job.input].file }).records;
    if (record?.parsed.kind !== "document") throw new Error("Graft cannot read the input");
    const outcome = run(record.parsed.value);
    if (!outcome.ok) throw new Error(`Graft failed with ${outcome.errors[0]!.key}`);
    const format = job.output === "csv" ? "csv" : undefined;
    const writer = new OutputWriter({ format, compact: job.output !== "indented" }, false);
    for (const pieces of [writer.add([outcome.value], false), writer.finish()])
      for (const piece of pieces) write(typeof piece === "string" ? encoder.encode(piece) : piece);
  };
}

/** Each prepares a job, which is not timed. A peer without a program for it gives nothing. */
export const CONTENDERS = {
  Graft(job) {
    const program = compileRecipe({ steps: job.graft });
    return onValues(job, (input) => runProgram(program, input));
  },
  /** As the page's worker runs it. */
  "Graft, traced": (job) =>
    onValues(job, (input) => new Tracer(input, HINT_WATCHER).run({ steps: job.graft }).outcome),
  Handwritten: (job) => onNativeJson(job, job.handwritten),
  jsonquery: (job) => (job.jsonquery ? onNativeJson(job, compile(parse(job.jsonquery))) : undefined),
  JMESPath: ({ jmespath: query, ...job }) =>
    query ? onNativeJson(job, (document) => jmespath.search(document, query)) : undefined,
  JSONata(job) {
    const expression = job.jsonata ? jsonata(job.jsonata) : undefined;
    return expression && onNativeJson(job, (document) => expression.evaluate(document));
  },
} satisfies Record<string, (job: Job) => Transform | undefined>;

export type Contender = keyof typeof CONTENDERS;
