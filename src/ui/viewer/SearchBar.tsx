import { ArrowDown, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { View } from "../../worker/protocol.ts";
import { IconButton } from "../kit/Button.tsx";
import { TextInput } from "../kit/inputs.tsx";
import { ask } from "../state/ask.ts";

interface SearchBarProps {
  readonly view: View;
  /** The search starts after this row. */
  readonly row: number | undefined;
  onFound(row: number): void;
  onClose(): void;
}

export function SearchBar({ view, row = -1, onFound, onClose }: SearchBarProps): ReactElement {
  const [query, setQuery] = useState("");
  const [status, setStatus] = useState("");
  const findNext = async (): Promise<void> => {
    if (query === "") return;
    setStatus("Searching…");
    const found = await ask("find", view, query, row + 1);
    setStatus(found === undefined ? "Not found" : "");
    if (found !== undefined) onFound(found);
  };
  return (
    <div className="search-bar">
      <TextInput
        autoFocus
        aria-label="Find a key or value"
        placeholder="Find a key or value, then Enter"
        value={query}
        onChange={(event) => {
          setQuery(event.target.value);
          setStatus("");
        }}
        onKeyDown={(event) => (event.key === "Enter" ? void findNext() : event.key === "Escape" && onClose())}
      />
      <span className="muted" role="status">
        {status}
      </span>
      <IconButton icon={ArrowDown} label="Find next" onClick={() => void findNext()} />
      <IconButton icon={X} label="Close search" onClick={onClose} />
    </div>
  );
}
