// The page as one HTML file, which carries the engine's binary inside it.
import { fromBase64 } from "../scenario/base64.js";

const holder = (): HTMLElement | null => globalThis.document?.getElementById("engine");

/** Such a page has no notebooks beside it, and needs no cache. */
export const isSingleFile = (): boolean => Boolean(holder());

export async function embeddedBinary(): Promise<ArrayBuffer | undefined> {
  const packed = holder()?.textContent;
  if (!packed) return undefined;
  const bytes = new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(bytes).arrayBuffer();
}
