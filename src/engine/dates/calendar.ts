// All of dates that needs Temporal, and that only a run needs. The engine reaches it through access.ts alone.

export { add, difference } from "./arithmetic.ts";
export { floorDivide, isInRange, momentAt } from "./moment.ts";
export { textReader } from "./read.ts";
export { textWriter } from "./write.ts";
