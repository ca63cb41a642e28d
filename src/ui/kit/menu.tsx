import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { create } from "zustand";
import { onDemand } from "./on-demand.tsx";

export interface MenuItem {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly keys?: string;
  /** Stands at the end of its line, such as the value that the item would give. */
  readonly note?: string;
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
  groups: () => MenuGroups | Promise<MenuGroups>,
): Pick<ComponentProps<"button">, "aria-haspopup" | "onClick"> {
  return {
    "aria-haspopup": "menu",
    async onClick({ currentTarget: anchor }) {
      useMenu.setState({ menu: { anchor, groups: await groups() } });
    },
  };
}

export function MenuHost(): ReactNode {
  const menu = useMenu((state) => state.menu);
  return menu && <MenuPopup menu={menu} onClose={() => useMenu.setState({ menu: undefined })} />;
}
