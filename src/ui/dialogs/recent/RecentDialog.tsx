import { Trash2, Undo2 } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { deleteDraft, listDrafts, loadDraft, restoreDraft } from "../../../storage/drafts.ts";
import type { Draft, DraftSummary } from "../../../storage/drafts.ts";
import { IconButton } from "../../kit/Button.tsx";
import { Dialog } from "../../kit/Dialog.tsx";
import { formatBytes } from "../../kit/format.ts";
import { TextInput } from "../../kit/inputs.tsx";
import { Notice } from "../../kit/Notice.tsx";
import { ago } from "./ago.ts";
import "./recent.css";

interface RecentProps {
  /** The draft of the work on screen. */
  readonly currentId?: string;
  onOpen(id: string): void;
  onClose(): void;
}

/** A longer list gets a search field. */
const SHORT_LIST = 8;

export default function RecentDialog({ currentId, onOpen, onClose }: RecentProps): ReactElement {
  const [drafts, setDrafts] = useState<readonly DraftSummary[]>();
  // Held until the dialog closes, so that deleting can be undone.
  const [deleted, setDeleted] = useState<Readonly<Record<string, Draft | undefined>>>({});
  const [failure, setFailure] = useState<Error>();
  const [query, setQuery] = useState("");
  useEffect(() => void listDrafts().then(setDrafts, setFailure), []);

  const toggle = async (id: string): Promise<void> => {
    const held = deleted[id];
    const draft = held ? undefined : await loadDraft(id);
    await (held ? restoreDraft(held) : deleteDraft(id));
    // Another tab may have deleted it first.
    if (!held && !draft) setDrafts((all) => all?.filter((each) => each.id !== id));
    setDeleted((all) => ({ ...all, [id]: draft }));
    setFailure(undefined);
  };
  const open = (id: string): void => (id === currentId ? onClose() : onOpen(id));
  const shown = drafts?.filter(({ title, about = "" }) =>
    `${title} ${about}`.toLowerCase().includes(query.trim().toLowerCase()),
  );

  return (
    <Dialog title="Recent work" description="Drafts are saved in this browser as you type." onClose={onClose}>
      {failure && (
        <Notice tone="error" role="alert">
          {failure.message}
        </Notice>
      )}
      {drafts && drafts.length > SHORT_LIST && (
        <TextInput
          autoFocus
          aria-label="Search drafts"
          placeholder="Search"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
      )}
      {shown?.length === 0 && (
        <p className="recent-empty muted">
          {query
            ? "No draft has that in its title or description."
            : "No drafts yet. Change a step or the input, and your work appears here."}
        </p>
      )}
      {shown && shown.length > 0 && (
        <ul className="recent-list" aria-label="Drafts">
          {shown.map((draft) => (
            <Row
              key={draft.id}
              draft={draft}
              state={deleted[draft.id] ? "deleted" : draft.id === currentId ? "open" : "stored"}
              onOpen={() => open(draft.id)}
              onToggle={() => void toggle(draft.id).catch(setFailure)}
            />
          ))}
        </ul>
      )}
    </Dialog>
  );
}

interface RowProps {
  readonly draft: DraftSummary;
  readonly state: "stored" | "open" | "deleted";
  onOpen(): void;
  /** Deletes the draft, or brings it back. */
  onToggle(): void;
}

function Row({ draft: { title, about, time, size }, state, onOpen, onToggle }: RowProps): ReactElement {
  const gone = state === "deleted";
  return (
    <li className={state}>
      <button type="button" className="recent-draft" disabled={gone} onClick={onOpen}>
        <span className="cut">{title}</span>
        {about && <span className="cut recent-about">{about}</span>}
        <span className="muted" title={new Date(time).toLocaleString()} aria-live="polite">
          {gone ? "Deleted" : `${ago(time, Date.now())} · ${formatBytes(size)}`}
        </span>
      </button>
      {state === "open" ? (
        <span className="recent-current">On screen</span>
      ) : (
        <IconButton
          icon={gone ? Undo2 : Trash2}
          label={`${gone ? "Restore" : "Delete"} ${title}`}
          onClick={onToggle}
        />
      )}
    </li>
  );
}
