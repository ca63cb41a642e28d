/** The deepest nesting of arrays and objects that is read or built. */
export const MAX_DEPTH = 1000;

/** The largest document that is read, in bytes. */
export const MAX_DOCUMENT_BYTES = 500_000_000;

export const TOO_LARGE = `The document is larger than ${MAX_DOCUMENT_BYTES / 1e6} MB`;

/** The longest text that is printed, in bytes. Indenting can make a small, deep document that long. */
export const MAX_PRINTED_BYTES = 2_000_000_000;
