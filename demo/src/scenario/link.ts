// The share link and the puzzle link, which docs/scenarios.md describes. They live in the fragment, so no server sees them.
import { fromBase64, toBase64 } from "./base64.js";
import { checkPuzzle, parse, readScenario, writeScenario } from "./file.js";
import { filesOf, type Puzzle, type Scenario } from "./scenario.js";

/** Mail and chat programs cut longer links. */
export const longestLink = 8000;

/** No file above this packs into a link, short of a freak; trying would only stall the page. */
const largestFile = 500_000;

const pipe = (data: BlobPart, through: CompressionStream | DecompressionStream) =>
  new Response(new Blob([data]).stream().pipeThrough(through));

export const isLink = (fragment: string): boolean => fragment.startsWith("#s=");

export const isPuzzleLink = (fragment: string): boolean => fragment.startsWith("#p=");

const latestVersions = { scenario: 1, puzzle: 3 };

async function pack(start: string, version: number, json: string): Promise<string | null> {
  const packed = await pipe(json, new CompressionStream("deflate")).arrayBuffer();
  const link = `${start}=${version}.${toBase64(new Uint8Array(packed))}`;
  return link.length <= longestLink ? link : null;
}

async function unpack(fragment: string, latest: number): Promise<string> {
  // A chat program may have taken the full stop or the bracket after a link for a part of it.
  const [, version, payload] = /^#[sp]=(\d+)\.([\w-]*)/.exec(fragment) ?? [];
  if (version && (Number(version) < 1 || Number(version) > latest)) {
    const known = latest > 1 ? `up to version ${latest}` : "version 1";
    throw new Error(`It has version ${version}, and this page reads ${known}. Open it in a newer release.`);
  }
  try {
    return await pipe(fromBase64(payload), new DecompressionStream("deflate")).text();
  } catch {
    throw new Error("It is damaged or cut short. Copy the whole link again.");
  }
}

/** A link to `page` that restores the scenario, or null if it would be too long. */
export async function writeLink(scenario: Scenario, page: string): Promise<string | null> {
  if (filesOf(scenario.network).some(({ data }) => data.length > largestFile)) return null;
  return pack(`${page}#s`, 1, writeScenario(scenario, 0));
}

export const readLink = async (fragment: string): Promise<Scenario> =>
  readScenario(await unpack(fragment, latestVersions.scenario));

/** A puzzle without what only its other kind needs. */
export const essence = ({ kind, network, k, rival, round, majority, outbreak }: Puzzle): Puzzle => ({
  ...(kind === "round" ? { kind, network, k, rival: [], round } : { kind, network, k, rival }),
  ...(majority && { majority }),
  ...(outbreak && { outbreak }),
});

/** The lowest version that holds the puzzle. */
function versionOf({ majority, outbreak }: Puzzle): number {
  if (outbreak) return 3;
  return majority ? 2 : 1;
}

/** A link to `page` that holds the puzzle and nothing else, or null if it would be too long. */
export const writePuzzleLink = (puzzle: Puzzle, page: string): Promise<string | null> =>
  pack(`${page}#p`, versionOf(puzzle), JSON.stringify(essence(puzzle)));

export const readPuzzleLink = async (fragment: string): Promise<Puzzle> =>
  checkPuzzle(parse(await unpack(fragment, latestVersions.puzzle)), "puzzle");
