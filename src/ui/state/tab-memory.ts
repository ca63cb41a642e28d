/** What this tab shows: a draft, or an example that has not been edited and so is not worth a draft. */
export type TabMemory = { readonly draft: string } | { readonly title?: string; readonly text: string };

const KEY = "graft.tab";

// Storage that is blocked or full is reported when a draft is saved, so it is passed over here.

export function recallTab(): TabMemory | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(KEY) ?? "null") as TabMemory | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function rememberTab(memory: TabMemory): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(memory));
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
