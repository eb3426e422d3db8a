// What the game for one player says under each rule. Texts put *stars* around what is bold.
import { count, percentAtLeast } from "../words.js";
import type { Board } from "./boards.js";
import { type Contest, leader, type Rule, scoreInWords } from "./rules.js";

const seeding = {
  title: "Beat the solver",
  story:
    "Your campaign and the rival’s spread at once, and each node keeps the first that reaches it. The solver gets the same number of seeds as you.",
  /** One part of a plan. */
  pick: "seed",
  purpose: "to start your campaign. Where will it win the most?",
  rival: "Rival",
  rivalsNodes: "The rival’s seeds",
  /** Follows the name of a node that cannot be picked. */
  barred: "is the rival’s seed",
  gain: "win",
  measure: "Nodes won on average",
  hubs: "taking the biggest hubs",
};

const majorityWords: typeof seeding = {
  ...seeding,
  story: "Your campaign and the rival’s spread at once. The solver gets the same number of seeds as you.",
  measure: "Nodes won",
};

const outbreakWords: typeof seeding = {
  title: "Stop the outbreak",
  story:
    "An outbreak spreads along the links. A node that you remove neither catches it nor passes it on. The solver removes as many nodes as you.",
  pick: "removal",
  purpose: "to remove. Which will save the most from the outbreak?",
  rival: "Outbreak",
  rivalsNodes: "Where the outbreak starts",
  barred: "is where the outbreak starts",
  gain: "save",
  measure: "Nodes saved on average",
  hubs: "removing the biggest hubs",
};

export function wordsFor({ majority, outbreak }: Rule): typeof seeding {
  if (outbreak) return outbreakWords;
  return majority ? majorityWords : seeding;
}

export function prompt(board: Board, picked: number): string {
  const { pick, purpose } = wordsFor(board);
  const left = board.k - picked;
  if (left === 0) return `Happy with your ${pick}s? Then see how you did.`;
  return `Click *${count(left, picked ? "more node" : "node")}* ${purpose}`;
}

export function verdict({ student, solver, degree }: Contest, rule: Rule): string {
  const { gain, hubs } = wordsFor(rule);
  const [yours, its] = [student, solver].map(({ evaluation }) => evaluation.value);
  const [mine, solvers] = [yours, its].map((value) => scoreInWords(value, rule.majority));
  const score = `You ${gain} *${mine}* ${mine === "1" ? "node" : "nodes"}${rule.majority ? "" : " on average"}`;
  const lead = leader(student.evaluation, solver.evaluation);
  if (lead > 0) return `${score}, and the solver only *${solvers}*. You beat it!`;
  if (lead === 0) return `${score}, and the solver *${solvers}*. You matched it!`;
  const againstHubs = [
    `Simply ${hubs} does better too.`,
    `That is level with ${hubs}.`,
    "You did beat the biggest hubs.",
  ];
  return `${score}, which is *${percentAtLeast(yours / its)}* of the solver’s ${solvers}. ${againstHubs[leader(student.evaluation, degree.evaluation) + 1]}`;
}

export function hintsFor({ loaded, majority, outbreak }: Board): string[] {
  if (outbreak)
    return [
      "A hub matters only if the outbreak would reach it, and cannot go round it.",
      "Where two paths lead to a group, closing just one saves little.",
    ];
  if (majority)
    return [
      "Pick a rival’s seed to cancel it: that node then starts undecided.",
      "Seeds can be won over too. Side by side, they guard each other.",
    ];
  return [
    ...(loaded.graph.probability === "weighted-cascade"
      ? ["A node with few links is easy to convince."]
      : []),
    "Two seeds side by side compete for the same listeners.",
    "A seed in the rival’s path cuts it off.",
  ];
}
