/** The deepest nesting of arrays and objects that is read or built. */
export const MAX_DEPTH = 1000;

/** The largest document that is read, in bytes. */
export const MAX_DOCUMENT_BYTES = 500_000_000;

export const TOO_LARGE = `The document is larger than ${MAX_DOCUMENT_BYTES / 1e6} MB`;
