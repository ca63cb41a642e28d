/** A JVM constructor takes 254 words, and a Long is two. */
export const MOST_FIELDS = 120;

/** Values below this many levels stay plain JSON. */
export const DEEPEST = 40;
