export const TYPE_TARGETS = [
  "play-json",
  "circe",
  "json4s",
  "spray-json",
  "argonaut",
  "typescript-types",
] as const;
export type TypeTarget = (typeof TYPE_TARGETS)[number];

/** Which side of the recipe the types describe. */
export const TYPE_SOURCES = ["results", "inputs"] as const;
export type TypeSource = (typeof TYPE_SOURCES)[number];
