// Installs the service worker that keeps the page for offline use, and tells of a new release.
import { notice } from "../state/notice.js";

const reload = () => location.reload();

/** On a first visit, the worker of a copy of the site in a folder above may be in control. */
const hasOwnWorker = () =>
  navigator.serviceWorker.controller?.scriptURL === new URL("sw.js", location.href).href;

/**
 * A running page has all its files, and may go on with its own release. One that is still `starting` could get
 * files of both, so it starts again.
 */
export function watchForRelease(starting: () => boolean): void {
  try {
    const { serviceWorker } = navigator;
    let cached = hasOwnWorker();
    serviceWorker.addEventListener("controllerchange", () => {
      if (!hasOwnWorker()) return;
      if (cached && starting()) reload();
      else if (cached)
        notice.value ??= {
          text: "A new release is ready. Your work will be kept.",
          action: { label: "Reload", run: reload },
        };
      cached = true;
    });
  } catch {
    // There are no service workers here.
  }
}

/** Where a browser allows no service worker, as over plain HTTP, the page works as long as its host does. */
export async function keepOffline(): Promise<void> {
  try {
    const { serviceWorker } = navigator;
    // Registering again would revive a worker that is leaving because the site has been removed.
    const registration = await (hasOwnWorker()
      ? serviceWorker.getRegistration()
      : serviceWorker.register("sw.js"));
    await registration?.update();
  } catch {
    // Nothing depends on it.
  }
}
