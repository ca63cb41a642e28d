import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { create } from "zustand";
import { onDemand } from "./on-demand.tsx";

export interface MenuItem {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly keys?: string;
  readonly disabled?: boolean;
  run(): void;
}

/** Groups of items, with a line between them. */
export type MenuGroups = readonly (readonly MenuItem[])[];

export interface OpenMenu {
  readonly anchor: HTMLElement;
  readonly groups: MenuGroups;
}

const useMenu = create<{ menu: OpenMenu | undefined }>(() => ({ menu: undefined }));

export const MenuPopup = onDemand(() => import("./MenuPopup.tsx"));

/** The props that make a button open a menu. The items are worked out when it is pressed. */
export function opensMenu(
  groups: () => MenuGroups,
): Pick<ComponentProps<"button">, "aria-haspopup" | "onClick"> {
  return {
    "aria-haspopup": "menu",
    onClick: (event) => useMenu.setState({ menu: { anchor: event.currentTarget, groups: groups() } }),
  };
}

export function MenuHost(): ReactNode {
  const menu = useMenu((state) => state.menu);
  return menu && <MenuPopup menu={menu} onClose={() => useMenu.setState({ menu: undefined })} />;
}
