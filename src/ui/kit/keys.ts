const APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** A shortcut such as `Mod+K` as this keyboard has it. */
export function keyLabel(keys: string): string {
  const named = keys
    .replace("ArrowUp", "↑")
    .replace("ArrowDown", "↓")
    .replace("ArrowLeft", "←")
    .replace("ArrowRight", "→");
  return APPLE
    ? named.replace("Mod+", "⌘").replace("Alt+", "⌥").replace("Shift+", "⇧")
    : named.replace("Mod", "Ctrl");
}

/** Whether the event is the shortcut. Digits go by their key's position, since Option changes what they type. */
export function isKeys(
  event: Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">,
  keys: string,
): boolean {
  const parts = keys.split("+");
  const key = parts.at(-1)!;
  const isSymbol = key.length === 1 && !/\w/.test(key);
  return (
    (/^\d$/.test(key) ? event.code === `Digit${key}` : event.key?.toLowerCase() === key.toLowerCase()) &&
    (event.ctrlKey || event.metaKey) === parts.includes("Mod") &&
    event.altKey === parts.includes("Alt") &&
    (isSymbol || event.shiftKey === parts.includes("Shift"))
  );
}
