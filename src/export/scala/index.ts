export { playDifferences, type PlayDifference } from "./differences.ts";
export { exportScalaTest } from "./munit.ts";
export { exportScala, type ScalaOptions } from "./transformer.ts";
