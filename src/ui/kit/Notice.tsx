import { CircleCheck, CircleX, Info, TriangleAlert } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleX } as const;
export type Tone = keyof typeof ICONS;

interface NoticeProps {
  readonly tone?: Tone;
  readonly children: ReactNode;
  /** Small buttons at its end. */
  readonly actions?: ReactNode;
  readonly role?: "alert" | "status";
}

export function Notice({ tone = "info", children, actions, role }: NoticeProps): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={role}>
      <Icon aria-hidden />
      <div className="notice-text">{children}</div>
      {actions}
    </div>
  );
}
