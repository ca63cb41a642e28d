import { create } from "zustand";

export type Theme = "light" | "dark";

const KEY = "graft.theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function systemTheme(): Theme {
  return systemIsDark.matches ? "dark" : "light";
}

/** Storage may be refused. A choice then lasts as long as the page. */
function storedTheme(): Theme | undefined {
  try {
    return (["light", "dark"] as const).find((theme) => theme === localStorage.getItem(KEY));
  } catch {
    return undefined;
  }
}

export const useTheme = create<{ theme: Theme }>(() => ({ theme: systemTheme() }));

function show(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
}

/** Switching back to the system's theme follows the system again. */
export function switchTheme(): void {
  const theme = useTheme.getState().theme === "dark" ? "light" : "dark";
  show(theme);
  try {
    if (theme === systemTheme()) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, theme);
  } catch {
    // See storedTheme.
  }
}

show(storedTheme() ?? systemTheme());
systemIsDark.addEventListener("change", () => show(storedTheme() ?? systemTheme()));
