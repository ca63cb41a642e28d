import type { Status, Terminal } from "./terminal.ts";

export interface Subcommand {
  /** What follows its name on the command line. */
  readonly operands: string;
  readonly summary: string;
  /** It runs recipes, so it may run out of time or memory: see supervise/index.ts. */
  readonly supervised?: true;
  /** Each loads when it is called, so that `run` starts quickly. */
  load(): Promise<{
    /** Its options, and whatever else `--help` says after the summary. */
    readonly HELP: string;
    main(args: string[], terminal: Terminal): Promise<Status>;
  }>;
}

export const SUBCOMMANDS = new Map<string, Subcommand>(
  Object.entries({
    serve: {
      operands: "",
      summary: "Serve the playground on localhost, as graft alone does",
      load: () => import("./serve.ts"),
    },
    run: {
      operands: "RECIPE [INPUT…]",
      summary: "Print the result; errors go to stderr as file:line:column",
      supervised: true,
      load: () => import("./run/index.ts"),
    },
    test: {
      operands: "RECIPE…",
      summary: "Check the samples against their pinned results",
      supervised: true,
      load: () => import("./test.ts"),
    },
    suggest: {
      operands: "INPUT WANTED […]",
      summary: "Print a recipe that turns each INPUT file into its WANTED file",
      supervised: true,
      load: () => import("./suggest.ts"),
    },
    export: {
      operands: "RECIPE --to TARGET",
      summary: "Print the recipe as code, or types for its data",
      supervised: true,
      load: () => import("./export.ts"),
    },
    import: {
      operands: "FILE.scala",
      summary: "Print the recipe of a Play JSON transformer",
      load: () => import("./import.ts"),
    },
    steps: {
      operands: "[NAME]",
      summary: "List the steps, or show the fields and an example of one",
      load: () => import("./steps.ts"),
    },
    functions: {
      operands: "[NAME]",
      summary: "List the functions of expressions, or show an example of one",
      load: () => import("./functions.ts"),
    },
  }),
);
