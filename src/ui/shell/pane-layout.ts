import type { ReactNode } from "react";

/** What a layout for a wide screen places. */
export interface LayoutProps {
  readonly input: ReactNode;
  readonly steps: ReactNode;
  readonly result: ReactNode;
  readonly bottom: ReactNode;
  /** The bottom has nothing to show but its heading. */
  readonly isQuiet: boolean;
}

/** In per cent, by the id of a panel. */
export type Sizes = Record<string, number>;

const DEFAULTS = { rows: { top: 75, bottom: 25 }, columns: { input: 30, steps: 40, result: 30 } };

// Sizes are a convenience, so storage that refuses them is passed over.

export function rememberedSizes(of: keyof typeof DEFAULTS): Sizes {
  try {
    return { ...DEFAULTS[of], ...(JSON.parse(localStorage.getItem(`graft.layout.${of}`) ?? "{}") as Sizes) };
  } catch {
    return DEFAULTS[of];
  }
}

export function rememberSizes(of: keyof typeof DEFAULTS, sizes: Sizes): void {
  try {
    localStorage.setItem(`graft.layout.${of}`, JSON.stringify(sizes));
  } catch {
    return;
  }
}
