// The service worker. It answers from one release's files, and switches only when it has all of the next.
import { cleanupOutdatedCaches, precacheAndRoute } from "workbox-precaching";

/** The build lists the site's files, each with its hash. */
declare const siteFiles: Parameters<typeof precacheAndRoute>[0];
declare const skipWaiting: () => void;
declare const clients: { claim(): void };

precacheAndRoute(siteFiles, { ignoreURLParametersMatching: [/./] });
cleanupOutdatedCaches();
addEventListener("install", () => skipWaiting());
addEventListener("activate", () => clients.claim());
