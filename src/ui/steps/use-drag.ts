import { useEffect, type RefObject } from "react";
import { useSettled } from "../shell/settle.ts";
import type { DropZone } from "./drag.ts";

/** Lets steps be dropped on an element, and with `zone.id` lets it be dragged. The library loads after the first paint. */
export function useDropZone(element: RefObject<HTMLElement | null>, { id, before, after }: DropZone): void {
  const settled = useSettled();
  useEffect(() => {
    if (!settled) return;
    const target = element.current!;
    const attached = import("./drag.ts").then(({ attach }) => attach(target, { id, before, after }));
    return () => void attached.then((detach) => detach());
  }, [settled, element, id, before, after]);
}
