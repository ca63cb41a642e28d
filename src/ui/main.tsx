import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "./theme.css";
import "./kit/kit.css";
import "./kit/overlays.css";
import "./kit/touch.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./shell/App.tsx";
import { settleAfterFirstResult } from "./shell/settle.ts";
import { ResizableLayout } from "./shell/Workspace.tsx";
import { startPersistence } from "./state/persistence.ts";
import { startRunning } from "./state/run.ts";

void startPersistence().then(() => {
  startRunning();
  settleAfterFirstResult(ResizableLayout.preload);
  createRoot(document.getElementById("root")!).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
});
