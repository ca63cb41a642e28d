export const MONTHS = [
  ...["January", "February", "March", "April", "May", "June"],
  ...["July", "August", "September", "October", "November", "December"],
];

export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** The names that a symbol such as MMM or EEEE stands for. */
export function namesFor(symbol: string): readonly string[] {
  const names = symbol[0] === "E" ? WEEKDAYS : MONTHS;
  return symbol.length === 4 ? names : names.map((name) => name.slice(0, 3));
}

/** What the letter z reads, each with its offset in hours: the names of RFC 5322, and others with one meaning. */
export const ZONE_ABBREVIATIONS: Readonly<Record<string, number>> = {
  ...{ UTC: 0, GMT: 0, UT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9 },
  ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
};
