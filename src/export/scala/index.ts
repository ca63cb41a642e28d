export { playDifferences, type PlayDifference } from "./differences.ts";
export { exportScalaTest } from "./munit.ts";
export { DEFAULT_OBJECT_NAME, scalaOptionsIssue, SHARED_HELPERS_NAME, type ScalaOptions } from "./options.ts";
export { exportScala, exportScalaHelpers } from "./transformer.ts";
