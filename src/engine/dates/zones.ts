/** A fixed offset in seconds east of Greenwich, or the name of a zone with its own rules. */
export type Zone = number | string;

/** In place of a zone: each date stays at the offset that it came with. */
export const OWN_OFFSET = "input";

export const ZONE_DEMAND = "a zone such as Europe/Berlin, UTC or +02:00";

export const OFFSET = /^(?:UTC|GMT|UT)?([-+])(?:(\d\d?)|(\d\d)(:?)([0-5]\d)(?:\4([0-5]\d))?)$/;

/** Intl knows abbreviations such as PST and IST, which Java refuses since they are ambiguous. */
export const ABBREVIATION = /^(?!CET|EET|MET|WET|GMT|UCT|UTC|PRC|ROK)[A-Z]{3}$/i;

/** Java allows 18 hours either way. */
const LARGEST_OFFSET = 18 * 3600;

/** Asking Intl is slow, so its answers are kept. Only real zones are, which bounds their number. */
const canonicalNames = new Map<string, string>();

function canonicalName(name: string): string | undefined {
  const key = name.toLowerCase();
  if (!canonicalNames.has(key) && /^[a-z]/.test(key) && !ABBREVIATION.test(key)) {
    try {
      canonicalNames.set(
        key,
        new Intl.DateTimeFormat("en-US", { timeZone: name }).resolvedOptions().timeZone,
      );
    } catch {
      return undefined;
    }
  }
  return canonicalNames.get(key);
}

/** A zone within the text of a date, where letter case does not count. */
export function zoneInText(text: string): Zone | undefined {
  const upper = text.toUpperCase();
  if (/^(?:Z|UTC|GMT|UT)$/.test(upper)) return 0;
  const match = OFFSET.exec(upper);
  if (!match) return canonicalName(text);
  const seconds = Number(match[2] ?? match[3]) * 3600 + Number(match[5] ?? 0) * 60 + Number(match[6] ?? 0);
  if (seconds > LARGEST_OFFSET) return undefined;
  return match[1] === "-" ? 0 - seconds : seconds;
}

/** A zone as Java's `ZoneId.of` takes it, for which letter case counts. */
export function zoneNamed(name: string): Zone | undefined {
  const zone = zoneInText(name);
  if (typeof zone !== "string") return /[a-z]/.test(name) ? undefined : zone;
  // Of a zone with several names, Intl may give another. Then only the capitals can be checked.
  const isSpelt = zone.toLowerCase() === name.toLowerCase() ? zone === name : !/(?:^|\/)[a-z]/.test(name);
  return isSpelt ? zone : undefined;
}
