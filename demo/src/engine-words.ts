// The solver's errors and warnings advise on options of the API. Here they speak of the page's controls instead.

const inQuestion = "under “Who counts, what it costs, by when”";

const rewordings: [engine: RegExp, page: string][] = [
  [/^plans\["your plan"\]: /, ""],
  [/^atLeast is /, "“At least” is "],
  [/^atLeast counts targets/, "“At least” counts nodes here,"],
  [/Lower atLeast or the thresholds, or allow more candidates/, "Lower it, or the threshold"],
  [/Lower atLeast(, or allow more candidates)?/, "Lower it"],
  [/all (\d+) candidates/, "all $1 free nodes"],
  [/of the (\d+) candidates/, "of the $1 free nodes"],
  [/any further candidate/, "any further seed"],
  [
    /^k is (\d+), but the number of candidates is (\d+).*/,
    "You ask for more seeds ($1) than there are free nodes ($2). Ask for fewer",
  ],
  [
    /^there are too many plans to play them all\..*/,
    "There are too many plans to try them all. Ask for fewer seeds, or choose the algorithm “auto”",
  ],
  [/^candidates is empty.*/, "No node is left to choose. Remove some seeds"],
  [
    /^the plan has (\d+) seeds, but k is (\d+)\. Raise k/,
    "The plan has $1 seeds, but Solve may pick $2. Allow more",
  ],
  [
    /^the plan costs (\S+) but budget is (\S+) Raise budget/,
    "The plan costs $1 but the budget is $2 Raise it",
  ],
  [/buys none of the candidates\. Raise it, or allow cheaper ones/, "buys no seed. Raise it"],
  [
    /^budget does not buy one step(.*), or set a smaller step/,
    "The budget does not buy one step of discount$1",
  ],
  [
    /^no strategy (can take a step|gives any node a chance).*/,
    "No discount can be given. Raise the budget, or look at the prices",
  ],
  [/but its strategies take only/, "but the discounts take only"],
  [
    /^cost: node (".*") has no value of that attribute.*/s,
    `$1 has no price. Remove that seed, or choose other prices ${inQuestion}`,
  ],
  [
    /^cost of node (".*") must be above 0, not (\S+)\. .*/s,
    `The price of $1 is $2, and must be above 0. Correct the table of nodes, or choose other prices ${inQuestion}`,
  ],
  [
    /^deadline is (\d+), which has passed, since now is (\d+)\..*/s,
    `Time was up in round $1, and it is now round $2. Allow more ${inQuestion}`,
  ],
  [/^cost of node /, "The price of "],
  [/^worth of node (.*?)( Only the benefit model has losses\.)?$/s, "The worth of $1"],
  [/^worth is /, "The worth is "],
  [/the one that solve finds/, "the one that Solve finds"],
  [/, short of the gap of [\d.]+/, ""],
  [/\. Ask for a gap to draw them/, ""],
  [/ A smaller epsilon draws more\./, ""],
  [/\. Raise (memoryLimit|timeLimit)(?=\.)/, ""],
  [
    /Ask for less, (dispose of other graphs, or raise|or lower) memoryLimit/,
    "Ask for less, or use a smaller network",
  ],
];

/** A message that none of these fits stays as it is. */
export const reworded = (message: string): string =>
  rewordings.reduce((text, [engine, page]) => text.replace(engine, page), message);
