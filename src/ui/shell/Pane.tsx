import type { ComponentProps, ReactElement, ReactNode } from "react";

interface PaneProps extends Omit<ComponentProps<"section">, "title"> {
  readonly name: string;
  /** What stands beside the name. */
  readonly tools?: ReactNode;
}

export function Pane({ name, tools, children, className = "", ...rest }: PaneProps): ReactElement {
  return (
    <section className={`pane ${className}`} role="region" aria-label={name} tabIndex={-1} {...rest}>
      <div className="pane-head">
        <h2>{name}</h2>
        {tools}
      </div>
      {children}
    </section>
  );
}

/** What a pane shows when it has nothing else to. */
export function Blank({ icon, children }: { icon: ReactNode; children: ReactNode }): ReactElement {
  return (
    <div className="blank">
      {icon}
      <div>{children}</div>
    </div>
  );
}
