import type { KeyboardEvent, ReactElement, ReactNode } from "react";

interface TabsProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly tabs: readonly (readonly [Value, ReactNode])[];
  /** The id of the one element that shows whichever tab is chosen. */
  readonly panel: string;
  readonly className?: string;
  onChange(value: NoInfer<Value>): void;
}

/** The arrow keys go round, and Home and End go to the ends. The tab that gets the focus is chosen. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const tabs = [...event.currentTarget.children] as HTMLElement[];
  const at = tabs.indexOf(event.target as HTMLElement);
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  if (to === undefined || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  tabs.at(to)!.focus();
}

/** Not Radix's, as menus and dialogs are: tabs are part of the first script, which has no room for it. */
export function Tabs<Value extends string>({
  label,
  value,
  tabs,
  panel,
  className,
  onChange,
}: TabsProps<Value>): ReactElement {
  const choose = (chosen: Value): void => void (chosen !== value && onChange(chosen));
  return (
    <div role="tablist" className={`tab-list ${className ?? ""}`} aria-label={label} onKeyDown={moveFocus}>
      {tabs.map(([each, content]) => (
        <button
          key={each}
          type="button"
          role="tab"
          className="tab"
          aria-controls={panel}
          aria-selected={each === value}
          tabIndex={each === value ? 0 : -1}
          onFocus={() => choose(each)}
          // Safari does not focus a button that is clicked.
          onClick={() => choose(each)}
        >
          {content}
        </button>
      ))}
    </div>
  );
}
