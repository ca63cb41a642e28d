import { useEffect, useState, type ComponentType, type ReactNode } from "react";
import { toast } from "./toasts.tsx";

interface OnDemand<Props> {
  (props: Props & { readonly meanwhile?: ReactNode }): ReactNode;
  preload(): Promise<void>;
}

/**
 * A component whose code loads when it is first shown. Unlike `lazy`, one that is loaded shows in the same
 * render, so that no keystroke falls between a click and the field that it opens.
 */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): OnDemand<Props> {
  let Loaded: ComponentType<Props> | undefined;
  const preload = async (): Promise<void> => {
    try {
      Loaded = (await load()).default;
    } catch {
      toast(
        "A part of Graft could not be loaded. Check the connection and reload; your work is saved",
        "error",
      );
    }
  };
  function Deferred({ meanwhile, ...props }: Props & { readonly meanwhile?: ReactNode }): ReactNode {
    const [ready, setReady] = useState(Loaded !== undefined);
    useEffect(() => {
      if (!ready) void preload().then(() => setReady(Loaded !== undefined));
    }, [ready]);
    return Loaded ? <Loaded {...(props as Props)} /> : meanwhile;
  }
  return Object.assign(Deferred, { preload });
}
