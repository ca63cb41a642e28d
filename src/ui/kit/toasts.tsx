import { X } from "lucide-react";
import type { ReactElement } from "react";
import { create } from "zustand";
import { Button, IconButton } from "./Button.tsx";
import { Notice, type Tone } from "./Notice.tsx";

interface Toast {
  readonly message: string;
  readonly tone: Tone;
  readonly action?: { readonly label: string; run(): void };
}

const useToasts = create<{ toasts: readonly Toast[] }>(() => ({ toasts: [] }));

const SHOWN_FOR = 4000;

function dismiss(gone: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((each) => each !== gone) }));
}

/** Says something in passing. An error stays until it is dismissed, which the returned function does. */
export function toast(message: string, tone: Tone = "success", action?: Toast["action"]): () => void {
  const added = { message, tone, action };
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((each) => each.tone === "error" && each.message !== message).slice(-2), added],
  }));
  if (tone !== "error")
    setTimeout(() => dismiss(added), action || tone === "warning" ? 2 * SHOWN_FOR : SHOWN_FOR);
  return () => dismiss(added);
}

export function Toasts(): ReactElement {
  const toasts = useToasts((state) => state.toasts);
  return (
    <div className="toasts" aria-live="polite">
      {toasts.map((each) => (
        <Notice
          key={each.message}
          tone={each.tone}
          role={each.tone === "error" ? "alert" : undefined}
          actions={
            <>
              {each.action && (
                <Button
                  small
                  onClick={() => {
                    dismiss(each);
                    each.action!.run();
                  }}
                >
                  {each.action.label}
                </Button>
              )}
              {each.tone === "error" && <IconButton icon={X} label="Dismiss" onClick={() => dismiss(each)} />}
            </>
          }
        >
          {each.message}
        </Notice>
      ))}
    </div>
  );
}
