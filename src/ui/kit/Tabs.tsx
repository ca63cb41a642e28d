import * as Radix from "@radix-ui/react-tabs";
import type { ReactElement, ReactNode } from "react";

interface TabsProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly tabs: readonly (readonly [Value, ReactNode])[];
  /** The id of the one element that shows whichever tab is chosen. */
  readonly panel: string;
  readonly className?: string;
  onChange(value: NoInfer<Value>): void;
}

export function Tabs<Value extends string>({
  label,
  value,
  tabs,
  panel,
  className,
  onChange,
}: TabsProps<Value>): ReactElement {
  return (
    <Radix.Root asChild value={value} onValueChange={(chosen) => onChange(chosen as Value)}>
      <Radix.List className={`tab-list ${className ?? ""}`} aria-label={label}>
        {tabs.map(([each, content]) => (
          <Radix.Trigger key={each} value={each} className="tab" aria-controls={panel}>
            {content}
          </Radix.Trigger>
        ))}
      </Radix.List>
    </Radix.Root>
  );
}
