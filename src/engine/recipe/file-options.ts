export const INPUT_FORMATS = ["json", "lines", "csv", "text"] as const;
export const OUTPUT_FORMATS = ["json", "lines", "csv", "tsv"] as const;
export const DELIMITERS = [",", ";", "\t", "|"] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];
export type Delimiter = (typeof DELIMITERS)[number];

/** How a file becomes the values that the steps receive. `formats` obeys these, and the engine only carries them. */
export interface InputOptions {
  /** Without it, the file's ending and content decide. */
  readonly format?: InputFormat;
  /** The steps run once, on the list of all documents. */
  readonly asList?: boolean;
  readonly repair?: boolean;
  readonly delimiter?: Delimiter;
  /** The line of a CSV file's column names. With 0 there are none, and each row is a list. */
  readonly headerLine?: number;
  /** CSV columns that hold only numbers become numbers. */
  readonly numbers?: boolean;
}

/** How results become a file. */
export interface OutputOptions {
  readonly format?: OutputFormat;
  readonly compact?: boolean;
  /** A string is written without its quotes. */
  readonly raw?: boolean;
  /** CSV cells that a spreadsheet would run get no leading `'`. */
  readonly keepFormulas?: boolean;
}

/** What an option holds: true or false, a whole number, or one of some texts. */
export type OptionKind = "flag" | "count" | readonly string[];

export const INPUT_OPTIONS: Record<keyof InputOptions, OptionKind> = {
  format: INPUT_FORMATS,
  asList: "flag",
  repair: "flag",
  delimiter: DELIMITERS,
  headerLine: "count",
  numbers: "flag",
};

export const OUTPUT_OPTIONS: Record<keyof OutputOptions, OptionKind> = {
  format: OUTPUT_FORMATS,
  compact: "flag",
  raw: "flag",
  keepFormulas: "flag",
};

/** The options that are set, or nothing if none is. */
export function chosenOptions<Options extends object>(options: Options | undefined): Options | undefined {
  const chosen = Object.entries(options ?? {}).filter(([, value]) => value !== undefined && value !== false);
  return chosen.length > 0 ? (Object.fromEntries(chosen) as Options) : undefined;
}
