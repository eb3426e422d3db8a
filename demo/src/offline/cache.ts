// Installs the service worker that keeps the page for offline use, and moves to a new release in one step.
import { notice } from "../state/notice.js";

/** The page and the binary must be of one release, so the page reloads as the new worker takes over. */
function switchTo(worker: ServiceWorker): void {
  if (worker.state === "activated") location.reload();
  worker.addEventListener("statechange", () => worker.state === "activated" && location.reload());
  worker.postMessage("take over");
}

const offer = (worker: ServiceWorker) => {
  const action = { label: "Reload", run: () => switchTo(worker) };
  notice.value ??= { text: "A new release is ready. Your work will be kept.", action };
};

/** A page that has been taken off its host gives way to whatever is there now. */
async function retireIfGone(registration: ServiceWorkerRegistration): Promise<void> {
  const { status } = await fetch("sw.js", { method: "HEAD", cache: "no-store" });
  if (status === 404) await registration.unregister();
}

/** Resolves to whether the page is about to reload, into a release that an earlier visit fetched. */
export async function takeWaitingRelease(): Promise<boolean> {
  try {
    const { waiting, active } = (await navigator.serviceWorker.getRegistration()) ?? {};
    if (waiting && active) switchTo(waiting);
    return Boolean(waiting && active);
  } catch {
    return false;
  }
}

/** Where a browser allows no service worker, as over plain HTTP, the page works as long as its host does. */
export async function keepOffline(): Promise<void> {
  try {
    const registration = await navigator.serviceWorker.register("sw.js");
    const watch = () => {
      const worker = registration.installing;
      worker?.addEventListener("statechange", () => {
        if (worker.state === "installed" && registration.active) offer(worker);
      });
    };
    watch();
    registration.addEventListener("updatefound", watch);
    if (registration.waiting && registration.active) offer(registration.waiting);
    await registration
      .update()
      .catch(async (error) => /404/.test(String(error)) && retireIfGone(registration));
  } catch {
    // Nothing depends on it.
  }
}
