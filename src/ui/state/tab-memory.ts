/** What a tab keeps through a reload. */
interface TabMemory {
  /** A draft, or an example that has not been edited and so is not worth a draft. */
  readonly shown: { readonly draft: string } | { readonly title?: string; readonly text: string };
  /** The recipe as it was when the page went away, if its draft was behind. */
  readonly unsaved: string;
  /** The index of the sample on screen. */
  readonly sample: number;
  /** Text that is no recipe yet, and the recipe that it was typed over. */
  readonly unreadable: { readonly text: string; readonly over: string };
}

// Storage that is blocked or full is reported when a draft is saved, so it is passed over here.

export function recall<Name extends keyof TabMemory>(name: Name): TabMemory[Name] | undefined {
  try {
    return (
      (JSON.parse(sessionStorage.getItem(`graft.${name}`) ?? "null") as TabMemory[Name] | null) ?? undefined
    );
  } catch {
    return undefined;
  }
}

export function remember<Name extends keyof TabMemory>(name: Name, value: TabMemory[Name] | undefined): void {
  try {
    sessionStorage.setItem(`graft.${name}`, JSON.stringify(value ?? null));
  } catch {
    return;
  }
}

const claimed = new Set<string>();

/** Whether no other tab has the draft open. If so, it is this tab's until the tab closes. */
export function claimDraft(id: string): Promise<boolean> {
  // A page served over plain HTTP has no locks. The draft's revision still keeps two writers apart.
  if (claimed.has(id) || !("locks" in navigator)) return Promise.resolve(true);
  return new Promise((resolve) => {
    navigator.locks
      .request(`graft draft ${id}`, { ifAvailable: true }, (lock) => {
        if (lock) claimed.add(id);
        resolve(lock !== null);
        return lock && new Promise(() => {});
      })
      .catch(() => resolve(true));
  });
}
