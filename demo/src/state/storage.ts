// Keeps work across reloads. Each tab has its own copy; a new tab starts from the latest of any.
import { checkScenario, stamp } from "../scenario/file.js";
import type { Scenario } from "../scenario/scenario.js";

const prefix = `crosscurrent:${location.pathname.replace(/index\.html$/, "")}:`;

/** Returns whether the browser allowed it. */
export function keep(name: string, value: unknown): boolean {
  try {
    const json = JSON.stringify(value);
    sessionStorage.setItem(prefix + name, json);
    localStorage.setItem(prefix + name, json);
    return true;
  } catch {
    return false;
  }
}

export function recall(name: string): unknown {
  try {
    return JSON.parse(sessionStorage.getItem(prefix + name) ?? localStorage.getItem(prefix + name) ?? "null");
  } catch {
    return null;
  }
}

// Files are too large for web storage. They go to IndexedDB, and the stored scenario holds their key.
const filesKept = 8;
const fileKeys = new WeakMap<Uint8Array, number>();

function withFiles<T>(use: (files: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(`${prefix}files`);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files", { autoIncrement: true });
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("files", "readwrite");
      const request = use(transaction.objectStore("files"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });
}

/** Stores the scenario's file, if it has one. `keepScenario` fails without it. */
export async function keepFile({ network }: Scenario): Promise<void> {
  if (network.kind !== "file" || fileKeys.has(network.data)) return;
  try {
    const key = (await withFiles((files) => files.add(network.data))) as number;
    fileKeys.set(network.data, key);
    await withFiles((files) => files.delete(IDBKeyRange.upperBound(key - filesKept)));
  } catch {
    // The user is told when `keepScenario` finds no key.
  }
}

/** The network as a small value that differs for each graph. */
export const networkKey = ({ network }: Scenario) =>
  network.kind === "file" ? { ...network, data: fileKeys.get(network.data) } : network;

export function keepScenario(scenario: Scenario): boolean {
  const network = networkKey(scenario);
  if (network.kind === "file" && network.data === undefined) return false;
  return keep("scenario", { ...stamp(scenario), network });
}

export async function recallScenario(): Promise<Scenario | null> {
  const stored = recall("scenario") as { network?: { kind: string; name: string; data: unknown } } | null;
  if (stored?.network?.kind === "file") {
    const key = stored.network.data as number;
    const data = await withFiles<Uint8Array | undefined>((files) => files.get(key));
    if (!data)
      throw new Error(`This browser no longer holds ${stored.network.name}. Drop it on the page again.`);
    fileKeys.set(data, key);
    stored.network.data = data;
  }
  return stored && checkScenario(stored);
}
