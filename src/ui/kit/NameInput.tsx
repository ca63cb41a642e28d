import { useState, type ReactElement } from "react";
import { TextInput } from "./inputs.tsx";
import { toast } from "./toasts.tsx";

interface NameInputProps {
  readonly name: string;
  readonly label: string;
  readonly autoFocus?: boolean;
  /** Why a name cannot be used, if it cannot. */
  objection(name: string): string | undefined;
  /** Called on Enter, Escape and leaving, with the old name if the new one was dropped. */
  onDone(name: string): void;
}

/** A name that takes effect when it is finished, since other things refer to it. */
export function NameInput({ name, label, autoFocus, objection, onDone }: NameInputProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const issue = typed === undefined || typed === name ? undefined : objection(typed);
  const finish = (keep: boolean): void => {
    if (keep && issue) toast(issue, "warning");
    setTyped(undefined);
    onDone(keep && !issue ? (typed ?? name) : name);
  };
  return (
    <TextInput
      className="name-input"
      aria-label={label}
      aria-invalid={issue !== undefined}
      data-finished={typed === undefined ? "" : undefined}
      autoFocus={autoFocus}
      value={typed ?? name}
      onFocus={(event) => event.target.select()}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={() => finish(true)}
      onKeyDown={(event) =>
        (event.key === "Enter" || event.key === "Escape") && finish(event.key === "Enter")
      }
    />
  );
}
