import type { KeyTable } from "../../json/reading/key-table.ts";
import { sourceOf, type Json, type JsonObject } from "../../json/values/value.ts";
import { fieldsOf, type StepOf } from "../../engine/steps/index.ts";
import { KEY_STYLES } from "../../engine/steps/keys.ts";
import { findKey, keysWithin } from "../paths/find-key.ts";
import { fixWith, inputsOf } from "../hint.ts";
import { twinOf } from "../paths/twins.ts";
import type { ValueTrap } from "./value-watch.ts";

// The traps of renameKeys and nestKeys.

export function onlyUnknownKeys(step: StepOf<"renameKeys">): ValueTrap {
  const { only } = fieldsOf(step);
  return {
    judge: () => (only.length > 0 ? "slip" : "sound"),
    explain(subject) {
      const keys = keysWithin(subject.visits.map(({ input }) => input));
      const known = new Set([...keys].map((key) => key.toLowerCase()));
      const mend = (name: string): string[] => {
        if (known.has(name.toLowerCase())) return [name];
        const parts = name.split(/\s*,\s*|^\$?\.|\./).filter((part) => known.has(part.toLowerCase()));
        return parts.length > 0
          ? name.includes(",")
            ? parts
            : parts.slice(-1)
          : [twinOf(name, keys, "close") ?? name];
      };
      const slip = only.find((name) => mend(name)[0] !== name);
      if (slip === undefined) return undefined;
      const meant = mend(slip).join(" and ");
      return {
        kind: "near-twin",
        message: `There is no key ${JSON.stringify(slip)} to restyle. Write ${meant}.`,
        fix: fixWith(subject, `Use ${meant}`, [{ ...step, only: only.flatMap(mend) }]),
      };
    },
  };
}

/** UUIDs, timestamps, email addresses and URLs. */
const DATA_KEY = /^[\da-f]{8}-[\da-f]{4}-|^\d{4}-\d\d-\d\dT|^[^@\s]+@[^@\s]+\.|^https?:\/\//i;
const MOST_LISTED = 30;

/** The keys of a dictionary are data, which a restyling spoils. They are sought in the document's list of keys. */
export function dataKeysRestyled(step: StepOf<"renameKeys">): ValueTrap {
  const { style, deep, only } = fieldsOf(step);
  const restyle = KEY_STYLES[style];
  let table: KeyTable | undefined;
  let next = 0;
  let spoiled = "";
  return {
    judge(value) {
      if (only.length > 0 || !deep) return "sound";
      const keys = sourceOf(value)?.keys;
      if (keys !== table) [table, next] = [keys, 0];
      while (table && next < table.bounds.length - 1) {
        spoiled = table.name(next++);
        if (DATA_KEY.test(spoiled) && restyle(spoiled) !== spoiled && findKey(value, spoiled, () => true))
          return "slip";
      }
      return undefined;
    },
    explain(subject) {
      const names = [...keysWithin(inputsOf(subject))].filter(
        (key) => !DATA_KEY.test(key) && restyle(key) !== key,
      );
      const fits = names.length > 0 && names.length <= MOST_LISTED;
      return {
        kind: "data-keys",
        message: `The key ${JSON.stringify(spoiled)} looks like data, and becomes ${JSON.stringify(restyle(spoiled))}. To spare it, list the keys to restyle, or switch off At any depth.`,
        fix: fits
          ? fixWith(subject, "List the other keys", [{ ...step, only: names }])
          : fixWith(subject, "Restyle the top level only", [{ ...step, deep: false }]),
      };
    },
  };
}

const SEPARATORS = [".", "__", "/", ":", "_"];

/** No key has the separator, but several start alike before another one. */
export function otherSeparator(step: StepOf<"nestKeys">): ValueTrap {
  const { separator } = fieldsOf(step);
  const otherIn = ({ keys }: JsonObject): string | undefined =>
    SEPARATORS.find((other) => {
      const starts = keys.flatMap((key) => (key.indexOf(other) > 0 ? key.split(other, 1) : []));
      return other === "_" ? new Set(starts).size < starts.length : starts.length > 0;
    });
  let other: string | undefined;
  return {
    judge(value) {
      if (value.kind !== "object") return undefined;
      if (value.keys.some((key) => key.includes(separator))) return "sound";
      return (other ??= otherIn(value)) === undefined ? undefined : "suspect";
    },
    explain: (subject) => ({
      kind: "no-effect",
      message: `No key here holds "${separator}", but some hold "${other}".`,
      fix: fixWith(subject, `Split at "${other}"`, [{ ...step, separator: other }]),
    }),
  };
}

/** `items[0].id`, as other tools flatten arrays. */
export function bracketsInKeys(step: StepOf<"nestKeys">): ValueTrap {
  const { arrays, separator } = fieldsOf(step);
  const bracketed = (value: Json): string | undefined =>
    value.kind === "object" ? value.keys.find((key) => key.includes("[0]")) : undefined;
  return {
    judge: (value) => (!arrays ? "sound" : bracketed(value) === undefined ? undefined : "slip"),
    explain: (_, value) => ({
      kind: "other-syntax",
      message: `In the key "${bracketed(value)}", [0] stays part of a name. nestKeys reads a position as in "${bracketed(value)!.replace(/\[(\d+)\]/g, (_, index: string) => separator + index)}".`,
    }),
  };
}
