// The reader's messages name options, which a visitor cannot give. Here they name the page's controls instead.

/** The label of the control that stands for each option. */
export const controls = {
  sheet: "Sheet",
  member: "File",
  reading: "Each row is",
  source: "From",
  target: "To",
  weight: "Weight",
  nodes: "Table of nodes",
  nodesSheet: "Its sheet",
  id: "Its ids",
  header: "The first row is",
  delimiter: "Cells end at",
  decimal: "Decimal mark",
  encoding: "Encoding",
  bipartite: "From and To are",
  linkBy: "Links name nodes by",
  mergeCase: "Merge names that differ only in case or spacing",
  negativeTies: "Leave out negative links",
  directed: "Links run",
  probability: "Chance to convince",
};

const aliases: Record<string, string> = { ...controls, format: controls.reading };

/** Where a sentence starts to speak of options or of code. */
const advice = /\b(load with|(with |^)columns[:.]|options?\b|memoryLimit|graph\.\w+\(|reading: )/i;
/** A condition or an aim, and the option that answers it. */
const conditional = /^((?:If|To) .*?), (?:load with|set the option) (?:columns: \{ )?(\w+)/;

const terms: [RegExp, string][] = [
  [/each edge became two arcs/, "its links run both ways"],
  [/Each undirected one became two arcs/, "The undirected ones run both ways"],
  [/weighted cascade applies/, "each chance is 1 ÷ the listener’s incoming links"],
  [/with probabilities by weighted cascade/, "with each chance 1 ÷ the listener’s incoming links"],
  [/\b(with|with random) probabilities\b/, "$1 chances"],
  [/\b([Tt]he) source (is|does|mixes|has|holds)\b(?! the)/g, "$1 file $2"],
  [/\b([Aa])n (edge|arc)\b/g, "$1 link"],
  [/\b(?:edge|arc)(s?)\b/g, "link$1"],
  [/^The graph\b/, "The network"],
  [/^(columns\.\w+|probability \S+): /, ""],
];

/** What is left of a sentence without its advice, or with a control in the option's place. */
function advise(sentence: string): string {
  const at = sentence.search(advice);
  if (at < 0) return sentence;
  const [, condition, option] = conditional.exec(sentence) ?? [];
  if (option === "mergeCase") return "They can be merged.";
  if (option === "negativeTies") return condition === "To keep them" ? "" : "They can be left out.";
  if (aliases[option] && condition !== "To override") return `${condition}, change “${aliases[option]}”.`;
  const [, other] = /^(.*?)(, or |; if )/.exec(sentence.slice(0, at)) ?? [];
  return other ? `${other}.` : "";
}

export function inPageWords(message: string): string {
  // Quoted text is the user's own, and stays as it is.
  const quoted: string[] = [];
  const masked = message.replace(/"(?:[^"\\]|\\.)*"/g, (text) => `"${quoted.push(text) - 1}"`);
  const plain = terms.reduce((text, [term, word]) => text.replace(term, word), masked);
  const said = plain
    .split(/(?<=\.) (?=[A-Z])/)
    .map(advise)
    .filter(Boolean)
    .join(" ");
  return (said || "That setting does not fit this file.").replace(/"(\d+)"/g, (_, i) => quoted[i]);
}
