import { useId, useState, type ReactElement } from "react";
import { readPageAddress } from "../../../storage/public-address.ts";
import { TextInput } from "../../kit/inputs.tsx";

interface PublicAddressProps {
  readonly address: string | undefined;
  /** Gets nothing while the field is empty or holds no address. */
  onChange(address: string | undefined): void;
}

export function PublicAddress({ address, onChange }: PublicAddressProps): ReactElement {
  const id = useId();
  const [typed, setTyped] = useState(address ?? "");
  const [problem, setProblem] = useState<string>();
  const type = (text: string): void => {
    const read = readPageAddress(text);
    setTyped(text);
    setProblem("problem" in read && text.trim() !== "" ? read.problem : undefined);
    onChange("address" in read ? read.address : undefined);
  };
  return (
    <div className="share-address">
      <label htmlFor={id}>Public address</label>
      <TextInput
        mono
        id={id}
        inputMode="url"
        placeholder="https://example.org/graft/"
        aria-describedby={`${id}-help`}
        aria-invalid={problem !== undefined}
        value={typed}
        onChange={(event) => type(event.target.value)}
      />
      <p id={`${id}-help`} aria-live="polite" className={problem ? "bad" : "muted"}>
        {problem ?? "Where others can open Graft. Links start with it, and this browser remembers it."}
      </p>
    </div>
  );
}
