/**
 * When the focused element is taken off the page, gives the focus to what is nearest to where it stood, so that
 * the keyboard does not start again from the top.
 * @returns what ends it
 */
export function keepFocus(): () => void {
  let around: EventTarget[] = [];
  const onFocus = (event: FocusEvent): void => void (around = event.composedPath());
  const rescue = (): void => {
    if (document.activeElement !== document.body || (around[0] as Element | undefined)?.isConnected !== false)
      return;
    const home = around.find(
      (each): each is HTMLElement =>
        each instanceof HTMLElement && each.isConnected && each.matches(".step, .pane"),
    );
    around = [];
    (home?.querySelector<HTMLElement>(".card-title, .add-step, [role=listbox]:not([hidden])") ?? home)?.focus(
      { preventScroll: true },
    );
  };
  // It waits a turn, for code that has a better place for the focus.
  const observer = new MutationObserver(
    () => (around[0] as Element | undefined)?.isConnected === false && setTimeout(rescue),
  );
  observer.observe(document.body, { childList: true, subtree: true });
  addEventListener("focusin", onFocus);
  return () => {
    observer.disconnect();
    removeEventListener("focusin", onFocus);
  };
}
