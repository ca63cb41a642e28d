import type { Report } from "../../worker/protocol.ts";

/** Whether a step wanted a list, and got one of the sample's records. */
export function needsOneList(report: Report | undefined): boolean {
  return (
    report?.input.records !== undefined &&
    report.problems.first.some(({ key, spot }) => key === "error.expected.jsarray" && spot?.path === "$")
  );
}
