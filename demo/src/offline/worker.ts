// The service worker. It answers from one release's files, and switches only when it has all of the next.
import { precacheAndRoute } from "workbox-precaching";

/** The build lists the site's files, each with its hash. */
declare const siteFiles: Parameters<typeof precacheAndRoute>[0];
declare const skipWaiting: () => void;
declare const clients: { claim(): void };
declare const registration: ServiceWorkerRegistration;
type FetchEvent = Event & { request: Request; waitUntil(work: Promise<void>): void };

/** A site that has been taken off its host gives way to whatever is there now. Being offline is no such sign. */
async function leaveIfRemoved(): Promise<void> {
  const response = await fetch(location.href, { cache: "no-store" }).catch(() => undefined);
  if (response?.status === 404 || response?.status === 410) await registration.unregister();
}

// This comes first, since no listener hears of a request after one has answered it.
addEventListener("fetch", (event) => {
  const fetching = event as FetchEvent;
  if (fetching.request.mode === "navigate") fetching.waitUntil(leaveIfRemoved());
});
// Workbox's cleanupOutdatedCaches is left out: it would also delete the cache of a copy of the site in a subfolder.
precacheAndRoute(siteFiles, { ignoreURLParametersMatching: [/./] });
addEventListener("install", () => skipWaiting());
addEventListener("activate", () => clients.claim());
