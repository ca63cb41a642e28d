import * as Radix from "@radix-ui/react-dialog";
import { X } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { IconButton } from "./Button.tsx";

interface DialogProps {
  readonly title: string;
  readonly description: string;
  /** 1000 by 680 pixels, in place of a narrow one that is as tall as its content. */
  readonly wide?: boolean;
  readonly footer?: ReactNode;
  /** Laid out as a column. The element with `data-autofocus` gets the focus. */
  readonly children: ReactNode;
  onClose(): void;
}

/** A modal dialog that is open for as long as it is mounted. */
export function Dialog({ title, description, wide, footer, children, onClose }: DialogProps): ReactElement {
  const [opener] = useState(() => document.activeElement);
  const focusFirst = (event: Event): void => {
    event.preventDefault();
    const content = event.target as HTMLElement;
    (content.querySelector<HTMLElement>("[data-autofocus]") ?? content).focus();
  };
  const focusOpener = (event: Event): void => {
    event.preventDefault();
    if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
  };
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="overlay">
          <Radix.Content
            className={`dialog ${wide ? "wide" : ""}`}
            onOpenAutoFocus={focusFirst}
            onCloseAutoFocus={focusOpener}
          >
            <div className="dialog-head">
              <div className="spacer">
                <Radix.Title>{title}</Radix.Title>
                <Radix.Description className="muted">{description}</Radix.Description>
              </div>
              <IconButton icon={X} label="Close" onClick={onClose} />
            </div>
            <div className="dialog-body">{children}</div>
            {footer && <div className="dialog-foot">{footer}</div>}
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
