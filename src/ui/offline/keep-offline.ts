import { toast } from "../kit/toasts.tsx";
import type { VersionAnswer, VersionQuestion } from "./protocol.ts";

/** The service worker also takes the question as its moment to delete files that no tab needs. */
function askVersion(worker: ServiceWorker): Promise<VersionAnswer> {
  const { src: script } = document.querySelector<HTMLScriptElement>("script[type=module]")!;
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ script } satisfies VersionQuestion, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data as VersionAnswer)));
}

/** Has the browser store the page for use offline, and offers a reload when a newer version has been stored. */
export async function keepOffline(): Promise<void> {
  try {
    const workers = navigator.serviceWorker;
    workers.addEventListener("controllerchange", async () => {
      if (workers.controller && !(await askVersion(workers.controller)).isCurrent)
        toast("A new version of Graft is ready", "info", { label: "Reload", run: () => location.reload() });
    });
    if (workers.controller) void askVersion(workers.controller);
    const registration = await workers.register("./service-worker.js");
    // A tab may stay open for days. The check fails while offline, which is no fault.
    addEventListener("focus", () => void registration?.update().catch(() => {}));
  } catch {
    // Plain HTTP, some private windows and a full disk allow no service worker. The page then needs its server.
  }
}
