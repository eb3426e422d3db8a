// Keeps work across reloads. Each tab has its own copy; a new tab starts from the latest of any.
import { effect, type Signal, signal } from "@preact/signals";
import { checkScenario, stamp } from "../scenario/file.js";
import { inStoredOrder } from "../scenario/network.js";
import { filesOf, type NamedFile, type NetworkSource, type Scenario } from "../scenario/scenario.js";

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

/** A value that outlives a reload, and is no part of a scenario: it is this person's own. */
export function remembered<T>(name: string, first: T): Signal<T> {
  const start = (recall(name) as T | null) ?? first;
  const value = signal(start);
  let changed = false;
  effect(() => {
    const now = value.value;
    changed ||= now !== start;
    if (changed) keep(name, now);
  });
  return value;
}

/** The same for all of this browser's tabs, which follow each other's changes. */
export function sharedByTabs<T>(name: string, first: T): Signal<T> {
  const read = (): T | null => {
    try {
      return JSON.parse(localStorage.getItem(prefix + name) ?? "null");
    } catch {
      return null;
    }
  };
  const value = signal(read() ?? first);
  let heard: T | null = null;
  // What another tab wrote is not written back, since that tab may have moved on.
  effect(() => void (value.value === heard || keep(name, value.value)));
  const catchUp = () => {
    heard = read();
    value.value = heard ?? value.peek();
  };
  addEventListener("storage", ({ key }) => key === prefix + name && catchUp());
  // A page that Back brings out of the browser's cache has heard nothing meanwhile.
  addEventListener("pageshow", ({ persisted }) => persisted && catchUp());
  return value;
}

// Files are too large for web storage. They go to IndexedDB, and the stored scenario holds their key.
const filesKept = 12;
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

/** Stores the scenario's files, if it has any. `keepScenario` fails without them. */
export async function keepFile({ network }: Scenario): Promise<void> {
  if (filesOf(network).every(({ data }) => fileKeys.has(data))) return;
  try {
    // Both of a pair are stored anew, so that one is never cleared out long before the other.
    for (const { data } of filesOf(network)) {
      const key = (await withFiles((files) => files.add(data))) as number;
      fileKeys.set(data, key);
      await withFiles((files) => files.delete(IDBKeyRange.upperBound(key - filesKept)));
    }
  } catch {
    // The user is told when `keepScenario` finds no key.
  }
}

const keyed = <File extends NamedFile>(file: File) => ({ ...file, data: fileKeys.get(file.data) });

function withKeys(network: NetworkSource): object {
  if (network.kind !== "file") return network;
  const { nodes, earlier } = network;
  return { ...keyed(network), nodes: nodes && keyed(nodes), earlier: earlier && withKeys(earlier) };
}

/** The network as a small value that differs for each graph. */
export const networkKey = (scenario: Scenario): object => withKeys(inStoredOrder(scenario.network));

/** The same, unless the browser has not stored its files. */
export function storedNetwork(network: NetworkSource): object | undefined {
  const isStored = filesOf(network).every(({ data }) => fileKeys.has(data));
  return isStored ? withKeys(inStoredOrder(network)) : undefined;
}

export function keepScenario(scenario: Scenario): boolean {
  const network = storedNetwork(scenario.network);
  return network !== undefined && keep("scenario", { ...stamp(scenario), network });
}

/** Puts each file's bytes in place of its key. */
async function restoreFiles(network: NetworkSource): Promise<void> {
  for (const file of filesOf(network)) {
    const key = file.data as unknown as number;
    const data = await withFiles<Uint8Array | undefined>((files) => files.get(key));
    if (!data) throw new Error(`This browser no longer holds ${file.name}. Drop it on the page again.`);
    fileKeys.set(data, key);
    file.data = data;
  }
}

export async function recallNetwork(stored: object): Promise<NetworkSource> {
  const network = structuredClone(stored) as NetworkSource;
  await restoreFiles(network);
  return inStoredOrder(network);
}

export async function recallScenario(): Promise<Scenario | null> {
  const stored = recall("scenario") as Partial<Scenario> | null;
  if (stored?.network) await restoreFiles(stored.network);
  return stored && checkScenario(stored);
}
