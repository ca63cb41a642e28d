const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const RELATIVE = new Intl.RelativeTimeFormat("en");

/** How long ago `time` was; after a week, its date. */
export function ago(time: number, now: number): string {
  const passed = now - time;
  if (passed < MINUTE) return "just now";
  if (passed < HOUR) return RELATIVE.format(-Math.floor(passed / MINUTE), "minute");
  if (passed < DAY) return RELATIVE.format(-Math.floor(passed / HOUR), "hour");
  if (passed < 7 * DAY) return RELATIVE.format(-Math.floor(passed / DAY), "day");
  return new Date(time).toLocaleDateString("en-GB", { dateStyle: "medium" });
}
