// Keeps a copy of the page, so that it works offline.
//
// A new version takes over as soon as it is stored. Tabs of an older version go on loading their own scripts, which
// the server may no longer have, so those stay in the cache until no such tab can be open.
import { PrecacheController, PrecacheRoute } from "workbox-precaching";
import { registerRoute } from "workbox-routing";
import type { VersionAnswer, VersionQuestion } from "./protocol.ts";

declare const self: ServiceWorkerGlobalScope;

/** After this many milliseconds without an answer from the server, the stored page opens. */
const LONGEST_WAIT = 3000;

const { registration } = self;
const PAGE = [registration.scope, `${registration.scope}index.html`];
/** The names of the files in it hold a hash of their content, so those of two versions never clash. */
const ASSETS = `${registration.scope}assets/`;

const stored = new PrecacheController();
stored.addToCacheList(self.__WB_MANIFEST);

/** The server comes first, so that a reload, or a link from a newer Graft, always meets the newest version. */
async function newestPage(request: Request): Promise<Response> {
  const served = fetch(new Request(request, { cache: "no-cache" }));
  const copy = await stored.matchPrecache("index.html");
  if (!copy) return served;
  return Promise.race([
    // A redirect or a refusal is passed on, since it may lead to a login.
    served.then(
      (response) => (response.status < 404 ? response : copy),
      () => copy,
    ),
    new Promise<Response>((resolve) => setTimeout(resolve, LONGEST_WAIT, copy)),
  ]);
}

async function assetOfAnyVersion(request: Request): Promise<Response> {
  const { cacheName } = stored.strategy;
  return (await caches.match(request, { cacheName, ignoreVary: true })) ?? fetch(request);
}

/** Deletes the files of other versions, if the tab that asked is the only one and no newer version is arriving. */
async function deleteUnused(event: ExtendableEvent): Promise<void> {
  const tabs = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  const alone = tabs.filter(({ url }) => url.startsWith(registration.scope)).length === 1;
  if (alone && !registration.installing && !registration.waiting) await stored.activate(event);
}

registerRoute(
  ({ request, url }) => request.mode === "navigate" && PAGE.includes(url.origin + url.pathname),
  ({ request }) => newestPage(request),
);
registerRoute(
  ({ url }) => url.href.startsWith(ASSETS),
  ({ request }) => assetOfAnyVersion(request),
);
registerRoute(new PrecacheRoute(stored));

self.addEventListener("install", (event) => {
  void stored.install(event);
  void self.skipWaiting();
});
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("message", (event) => {
  const { script } = event.data as VersionQuestion;
  const isCurrent = stored.getCacheKeyForURL(script) !== undefined;
  event.ports[0]?.postMessage({ isCurrent } satisfies VersionAnswer);
  if (isCurrent) event.waitUntil(deleteUnused(event));
});
