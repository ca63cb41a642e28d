import * as Radix from "@radix-ui/react-dropdown-menu";
import { Fragment, type ReactElement } from "react";
import type { OpenMenu } from "./menu.tsx";

/** A longer menu stands beside its button, where it has the whole height of the window. */
const MOST_BELOW = 11;

export default function MenuPopup({
  menu: { anchor, groups },
  onClose,
}: {
  menu: OpenMenu;
  onClose(): void;
}): ReactElement {
  const { left, top, width, height } = anchor.getBoundingClientRect();
  const close = (): void => {
    anchor.focus();
    onClose();
  };
  return (
    <Radix.Root open modal={false} onOpenChange={onClose}>
      {/* It lies over the button, so that a second press closes the menu. */}
      <Radix.Trigger asChild>
        <span aria-hidden style={{ position: "fixed", left, top, width, height, zIndex: 40 }} />
      </Radix.Trigger>
      <Radix.Content
        className="menu"
        aria-label={anchor.getAttribute("aria-label") ?? anchor.textContent}
        aria-labelledby={undefined}
        side={groups.flat().length > MOST_BELOW && innerWidth > 820 ? "right" : "bottom"}
        align="start"
        sideOffset={4}
        collisionPadding={8}
        loop
        onEscapeKeyDown={close}
        onCloseAutoFocus={(event) => event.preventDefault()}
      >
        {groups
          .filter((items) => items.length > 0)
          .map((items, group) => (
            <Fragment key={group}>
              {group > 0 && <Radix.Separator className="menu-separator" />}
              {items.map(({ label, icon: Icon, keys, note, disabled, run }) => (
                <Radix.Item
                  key={label}
                  className="menu-item"
                  disabled={disabled}
                  onSelect={() => {
                    close();
                    run();
                  }}
                >
                  {Icon && <Icon aria-hidden />}
                  {label}
                  {note && (
                    <code aria-hidden className="cut muted menu-note">
                      {note}
                    </code>
                  )}
                  {keys && <kbd aria-hidden>{keys}</kbd>}
                </Radix.Item>
              ))}
            </Fragment>
          ))}
      </Radix.Content>
    </Radix.Root>
  );
}
