import type { ReactElement } from "react";
import { Dialog } from "../kit/Dialog.tsx";
import { keyLabel } from "../kit/keys.ts";
import { stepCommands } from "../steps/step-menu.ts";
import { SHORTCUTS } from "./shortcuts.ts";

type Entry = readonly [label: string, keys: string];

function Section({ title, entries }: { title: string; entries: readonly Entry[] }): ReactElement {
  return (
    <div>
      <h3>{title}</h3>
      <dl>
        {entries.map(([label, keys]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <kbd>{keyLabel(keys)}</kbd>
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export default function ShortcutSheet({ onClose }: { onClose(): void }): ReactElement {
  const commands = stepCommands("1", { op: "all", branches: [] }).flat();
  const onStep: Entry[] = [
    ["Open or close its form", "Enter"],
    ["Go to the step above or below", "ArrowUp ArrowDown"],
    ["Collapse or expand", "ArrowLeft ArrowRight"],
    ...commands.flatMap(({ label, keys }): Entry[] => (keys ? [[label, keys]] : [])),
    ["Show suggestions in a field", "ArrowDown"],
    ["Leave the form", "Esc"],
  ];
  return (
    <Dialog
      title="Keyboard shortcuts"
      description="Tab reaches everything else, and leaves the editor too."
      onClose={onClose}
    >
      <div className="shortcuts" role="group" aria-label="Shortcuts" tabIndex={0}>
        <Section title="Anywhere" entries={SHORTCUTS.map(({ label, keys }) => [label, keys[0]!])} />
        <Section title="On a step" entries={onStep} />
      </div>
    </Dialog>
  );
}
