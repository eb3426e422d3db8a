// What was learnt from a log, and what the engine says of it, in the page's words.
import { controls, inPageWords } from "../import/messages.js";
import { capitalized, count } from "../words.js";
import type { Learnt } from "./trial.js";

/** The label of the control that stands for each option. */
export const logControls = {
  item: "Item",
  node: "Who",
  time: "When",
  window: "Longest delay",
  dateOrder: "Dates are",
};

const rewordings: [engine: RegExp, page: string][] = [
  [
    / graph\.nodes\(\) lists the ids\..*/s,
    ` Open the log’s own network first, or change “${logControls.node}”.`,
  ],
  ...(["item", "node", "time"] as const).map((part): [RegExp, string] => [
    new RegExp(`To name it, load with columns: \\{ ${part} \\}`),
    `Choose it under “${logControls[part]}”`,
  ]),
  [/^the source is empty.*/s, "the log is empty."],
  [/Give dateOrder: .*/s, `Say which under “${logControls.dateOrder}”.`],
  [
    /under dateOrder: "(\w+)-first"\. Correct it, or the option/,
    `with its $1 first. Correct it, or “${logControls.dateOrder}”`,
  ],
  [
    /Load the graph with columns\.source and .*/s,
    `Read the network with “${controls.source}” and “${controls.target}” swapped.`,
  ],
  [/that window is in their unit: seconds for dates/, `“${logControls.window}”`],
  [/The graph may lack ties, the window may be/, "The network may lack links, the longest delay may be"],
  [/give window: (\S+),/, `set “${logControls.window}” to $1 in the log’s unit,`],
  [/^The graph as it was predicts(.*) one\. Keep it/, "The earlier chances predict$1 ones. Keep them"],
  [/^[Tt]he graph\b/, "The network"],
  [/belongs to this graph/, "belongs to this network"],
  [/\b(their|these) probabilities\b/, "$1 chances"],
  [/every probability/, "every chance"],
];

export const inLogWords = (message: string): string =>
  capitalized(inPageWords(rewordings.reduce((text, [engine, page]) => text.replace(engine, page), message)));

/** The verdict says what these warnings do. */
const isVerdict = (warning: string): boolean =>
  /^The log (does no better than a constant|has only \d+ item)/.test(warning);

export const remarksOf = ({ warnings }: Learnt): string[] =>
  warnings.filter((warning) => !isVerdict(warning)).map(inLogWords);

/** With *stars* around what is bold. */
export function verdictOf({ fits, evidence }: Learnt): string {
  if (fits.length === 0)
    return `With only ${count(evidence.items, "item")}, none could be set aside for a test, so *nothing has checked* these chances.`;
  const test = `On ${count(evidence.heldOutItems, "item")} set aside for a test`;
  return evidence.beatsConstant
    ? `${test}, the learnt chances predict *clearly better* than one chance for every link.`
    : `${test}, this log does *no better* than one chance for every link. Do not trust its differences between links.`;
}
