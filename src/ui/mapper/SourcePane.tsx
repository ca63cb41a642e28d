import type { ReactNode } from "react";
import { onDemand } from "../kit/on-demand.tsx";
import { useMapping } from "./mapping.ts";

const SourceFields = onDemand(() => import("./SourceFields.tsx"));

/** While a mapper is being worked on, the fields that it can read take the place of what follows in the Input pane. */
export function SourcePane(): ReactNode {
  const step = useMapping((state) => state.step);
  return step && <SourceFields key={step} id={step} />;
}
