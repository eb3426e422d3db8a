// The share link, which docs/demo.md describes. It lives in the fragment, so no server ever sees it.
import { fromBase64, toBase64 } from "./base64.js";
import { readScenario, writeScenario } from "./file.js";
import { filesOf, type Scenario } from "./scenario.js";

/** Mail and chat programs cut longer links. */
export const longestLink = 8000;

/** No file above this packs into a link, short of a freak; trying would only stall the page. */
const largestFile = 500_000;

const pipe = (data: BlobPart, through: CompressionStream | DecompressionStream) =>
  new Response(new Blob([data]).stream().pipeThrough(through));

export const isLink = (fragment: string): boolean => fragment.startsWith("#s=");

/** A link to `page` that restores the scenario, or null if it would be too long. */
export async function writeLink(scenario: Scenario, page: string): Promise<string | null> {
  if (filesOf(scenario.network).some(({ data }) => data.length > largestFile)) return null;
  const packed = await pipe(writeScenario(scenario, 0), new CompressionStream("deflate")).arrayBuffer();
  const link = `${page}#s=1.${toBase64(new Uint8Array(packed))}`;
  return link.length <= longestLink ? link : null;
}

export async function readLink(fragment: string): Promise<Scenario> {
  const [, version, payload] = /^#s=(\d+)\.(.*)$/s.exec(fragment) ?? [];
  if (version && version !== "1") {
    throw new Error(`It has version ${version}, and this page reads version 1. Open it in a newer release.`);
  }
  let json: string;
  try {
    json = await pipe(fromBase64(payload), new DecompressionStream("deflate")).text();
  } catch {
    throw new Error("It is damaged or cut short. Copy the whole link again.");
  }
  return readScenario(json);
}
