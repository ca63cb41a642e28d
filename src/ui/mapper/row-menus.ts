import {
  ArrowDown,
  ArrowUp,
  Braces,
  Brackets,
  Code,
  CopyPlus,
  IndentDecrease,
  IndentIncrease,
  ListTree,
  Plus,
  Trash2,
  type LucideIcon,
} from "lucide-react";
import { isWildcard } from "../../json/paths/path.ts";
import type { Reading, SourceField } from "../../worker/probe.ts";
import type { MenuGroups, MenuItem } from "../kit/menu.tsx";
import { ask } from "../state/ask.ts";
import { addNewRow, currentShape, editRow, moveRowTo, NEW_ROWS, outerScope, setShape } from "./actions.ts";
import { chainExpression, lastOperand, readChain, withConversion } from "./chain.ts";
import { addRowIn } from "./fill.ts";
import { chooseRow } from "./mapping.ts";
import { isFarFetched, offersFor } from "./offers.ts";
import { probeFor } from "./probes.ts";
import { enterList, holds, placeOf, scopeOfSource } from "./scope.ts";
import { beside, endOf, moveRow, removeRow, rowAt, updateRow } from "./shape-edits.ts";
import { isBlank, type Address } from "./shape.ts";

const ROW_ICONS = { Field: Plus, Group: Braces, List: Brackets } as const;

/** The entries that add a row at the end of a group. */
export function additions(id: string, group: Address): MenuItem[] {
  return (["Field", "Group", "List"] as const).map((label) => ({
    label,
    icon: ROW_ICONS[label],
    run: () => addNewRow(id, endOf(currentShape(id), group), NEW_ROWS[label]),
  }));
}

/** What can be done with a row. `keys` are as `isKeys` takes them. */
export function rowCommands(id: string, address: Address, editAsText: () => void): MenuGroups {
  const shape = currentShape(id);
  const move = (label: string, icon: LucideIcon, keys: string, target: Address): MenuItem => ({
    label,
    icon,
    keys,
    disabled: !moveRow(shape, address, target),
    run: () => moveRowTo(id, address, target),
  });
  const above = beside(address, -1);
  const group = address.slice(0, -1);
  const remove = (): void => {
    const rest = removeRow(currentShape(id), address);
    const next = [address, above, group].find((each) => each.length > 0 && rowAt(rest, each));
    setShape(id, rest);
    chooseRow(id, next, { focus: "name" });
  };
  return [
    [
      {
        label: "Add a field below",
        icon: Plus,
        keys: "Mod+Enter",
        run: () => addNewRow(id, beside(address, 1), NEW_ROWS.Field),
      },
      {
        label: "Duplicate",
        icon: CopyPlus,
        keys: "Mod+D",
        run: () => addNewRow(id, beside(address, 1), rowAt(currentShape(id), address)!),
      },
      { label: "Edit as an expression", icon: Code, run: editAsText },
    ],
    [
      move("Move up", ArrowUp, "Alt+ArrowUp", above),
      move("Move down", ArrowDown, "Alt+ArrowDown", beside(address, 2)),
      move(
        "Move into the group above",
        IndentIncrease,
        "Alt+Shift+ArrowUp",
        rowAt(shape, above)?.rows ? endOf(shape, above) : [],
      ),
      move(
        "Move out of its group",
        IndentDecrease,
        "Alt+Shift+ArrowDown",
        group.length > 0 ? beside(group, 1) : [],
      ),
    ],
    [{ label: "Remove", icon: Trash2, keys: "Alt+Delete", run: remove }],
  ];
}

/** Turns a row that copies an object, or a list of them, into rows for their fields. */
function unfolding(
  id: string,
  address: Address,
  isList: boolean,
  fields: readonly SourceField[],
): MenuItem[] {
  const shape = currentShape(id);
  const { source, rows, name } = rowAt(shape, address)!;
  const scope = scopeOfSource(shape, address, outerScope(id));
  const place = isList ? enterList(scope, source!).levels.at(-1)!.place : placeOf(source!, scope);
  const inner = fields.filter(
    (field) =>
      holds(place, field) && field.path.length === place.path.length + 1 && !isWildcard(field.path.at(-1)),
  );
  if (rows || (!isList && inner.length === 0)) return [];
  const run = (): void => {
    const empty = updateRow(shape, address, () => ({ name, source: isList ? source : undefined, rows: [] }));
    setShape(
      id,
      inner.reduce((sofar, field) => addRowIn(sofar, address, field, outerScope(id)).shape, empty),
    );
    chooseRow(id, address, { focus: "name" });
  };
  return [{ label: isList ? "Map each item" : "Map its fields", icon: ListTree, run }];
}

/** The conversions that work on the row's value, each with what it would give. */
export async function conversionMenu(
  id: string,
  address: Address,
  visit: number,
  reading: Reading | undefined,
  fields: readonly SourceField[],
): Promise<MenuGroups> {
  const shape = currentShape(id);
  const { source, rows } = rowAt(shape, address)!;
  const kind = rows ? "array" : (reading?.kind ?? "null");
  const groups = offersFor(kind);
  const offers = groups.flat();
  const probes = offers.map(({ conversion }) =>
    probeFor(shape, address, chainExpression(withConversion(readChain(source!), conversion)), false),
  );
  const readings = (await ask("probe", id, probes, visit)) ?? [];
  const items = groups.map((group) =>
    group.flatMap((offer): MenuItem[] => {
      const { label, conversion, asks } = offer;
      const tried = conversion.args.some(isBlank) ? undefined : readings[offers.indexOf(offer)];
      // The source of a list has to stay a list.
      if (tried && (!tried.kind || (rows && tried.kind !== "array"))) return [];
      if (isFarFetched(conversion, kind, tried?.preview ?? "")) return [];
      const run = (): void => {
        const chain = withConversion(readChain(source!), conversion);
        const [at, last] = lastOperand(chain);
        editRow(id, address, (row) => ({ ...row, source: chainExpression(chain) }));
        if (asks === undefined) chooseRow(id, address, { focus: "convert" });
        else chooseRow(id, address, { operand: [at, last - (conversion.args.length - 1 - asks)] });
      };
      return [{ label, note: asks === undefined ? tried?.preview : undefined, run }];
    }),
  );
  return [
    kind === "array" || kind === "object" ? unfolding(id, address, kind === "array", fields) : [],
    ...items,
  ];
}
