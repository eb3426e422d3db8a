// What becomes of dropped files and pasted text: a scenario, a network, or a table that the user looks over first.
import type { Inspection, LoadOptions } from "crosscurrent";
import { layoutOf } from "../import/layout.js";
import { log, lookOverLog } from "../learn/actions.js";
import { hasLogHeadings } from "../learn/headings.js";
import { inspect } from "../networks/load.js";
import { looksLikeScenario } from "../scenario/file.js";
import { isLink } from "../scenario/link.js";
import { type FileSource, latestRules, type NamedFile, pastedName } from "../scenario/scenario.js";
import { complain, notice } from "./notice.js";
import { dialog, lookOver, openLink, openNetwork, openPuzzleLink, openSaved } from "./opening.js";

/** Gives no files, and says why, if one cannot be read. */
export async function readFiles(files: readonly File[]): Promise<NamedFile[]> {
  const read: NamedFile[] = [];
  for (const file of files) {
    try {
      read.push({ name: file.name, data: new Uint8Array(await file.arrayBuffer()) });
    } catch (error) {
      complain(`${file.name} could not be read. If it is a folder, drop a file from inside it.`, error);
      return [];
    }
  }
  return read;
}

/** Loading the file will tell the cause of a failure. */
const glance = (file: NamedFile, options?: LoadOptions): Promise<Inspection | undefined> =>
  inspect(file, options).catch(() => undefined);

async function leavesChoices(file: NamedFile): Promise<boolean> {
  const seen = await glance(file);
  if (!seen) return false;
  const { settled, sheets, members, readings } = seen;
  if (sheets.length > 1 || members.length > 1 || layoutOf(readings[0]) !== "edges") return true;
  if (settled) return false;
  // A file that its only reading does not load has a fault, which no choice mends.
  return readings.length > 1 || (await glance(file, readings[0]))?.settled === true;
}

/** How much speaks for a file being the nodes of a pair. Its content counts for more than its name. */
async function nodeLikeness(file: NamedFile): Promise<number> {
  const seen = await glance(file);
  const content = seen?.readings[0].reading === "nodes" ? 2 : seen?.settled ? -2 : 0;
  return (
    content + Number(/node|vert|attr|people/i.test(file.name)) - Number(/edge|link|tie/i.test(file.name))
  );
}

const sourceOf = (file: NamedFile): FileSource => ({ kind: "file", ...file, rules: latestRules });

async function isLog(file: NamedFile): Promise<boolean> {
  return hasLogHeadings(file.data, (await glance(file))?.columns);
}

/** Opens a file as a network, at once if it leaves no choice. Resolves to whether it is open. */
export async function openAsNetwork(file: NamedFile): Promise<boolean> {
  if (!(await leavesChoices(file))) return openNetwork(sourceOf(file));
  lookOver(sourceOf(file));
  return false;
}

async function openWithLog(network: NamedFile, file: NamedFile): Promise<void> {
  if (await openAsNetwork(network)) return lookOverLog(file);
  log.value = file;
  if (dialog.peek() === "import")
    notice.value = {
      text: `Open the network first. ${file.name} waits under Link chance, in “Learn from a log”.`,
    };
}

/** Opens a saved scenario, a log, or a network, which may come with a table of nodes or a log. */
export async function openFiles(given: readonly File[]): Promise<void> {
  if (given.length > 2) {
    return complain(
      `These ${given.length} files are too many.`,
      "Drop one network, or a table of links with a table of nodes.",
    );
  }
  const [first, second] = await readFiles(given);
  if (!first) return;
  if (second) {
    if (await isLog(second)) return openWithLog(first, second);
    if (await isLog(first)) return openWithLog(second, first);
    const [links, nodes] =
      (await nodeLikeness(first)) > (await nodeLikeness(second)) ? [second, first] : [first, second];
    return lookOver({ ...sourceOf(links), nodes });
  }
  if (looksLikeScenario(first.data)) return openSaved(first);
  if (dialog.peek() === "learn" || (await isLog(first))) lookOverLog(first);
  else await openAsNetwork(first);
}

/** The fragment of the first of the page's links in a text, without the words and punctuation around it. */
export const linkIn = (text: string): string | undefined => /#[sp]=\d+\.[\w-]*/.exec(text)?.[0];

/** Opens a link, or else a text that was given as a network or a scenario. */
export async function readText(text: string): Promise<void> {
  const link = linkIn(text);
  if (!link) return openFiles([new File([text], pastedName)]);
  if (await (isLink(link) ? openLink : openPuzzleLink)(link)) dialog.value = null;
}

/** Text pasted anywhere on the page may have been meant for a field, so it replaces no network unasked. */
export async function openText(text: string): Promise<void> {
  const file = { name: pastedName, data: new TextEncoder().encode(text) };
  if (linkIn(text) || looksLikeScenario(file.data)) return readText(text);
  const couldBeNetwork = /[\r\n[{<]/.test(text.trim());
  if (couldBeNetwork && (dialog.peek() === "learn" || (await isLog(file)))) return lookOverLog(file);
  if (couldBeNetwork) return lookOver(sourceOf(file));
  notice.value = {
    text: "One line is no network, so nothing has changed. To find a node, paste its name into the search box.",
    problem: true,
  };
}
