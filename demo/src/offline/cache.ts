// Installs the service worker that keeps the page for offline use, and tells of a new release.
import { notice } from "../state/notice.js";

const reload = () => location.reload();

/**
 * A running page has all its files, and may go on with its own release. One that is still `starting` could get
 * files of both, so it starts again.
 */
export function watchForRelease(starting: () => boolean): void {
  try {
    const { serviceWorker } = navigator;
    // On a first visit, the worker of a copy of the site in a folder above may be in control.
    const isOwn = () => serviceWorker.controller?.scriptURL === new URL("sw.js", location.href).href;
    let cached = isOwn();
    serviceWorker.addEventListener("controllerchange", () => {
      if (!isOwn()) return;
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
    const registration = await navigator.serviceWorker.register("sw.js");
    await registration.update();
  } catch {
    // Nothing depends on it.
  }
}
