// The built-in boards on which an outbreak is to be stopped.
import { friendships } from "../lessons/lesson.js";
import type { DatasetName, Drawing, Puzzle } from "../scenario/scenario.js";

const villages = friendships(
  {
    Ada: [0, 0],
    Ben: [1.6, 2.4],
    Cleo: [2.4, 0.8],
    Dev: [2.4, -0.8],
    Eli: [1.6, -2.4],
    Fay: [-0.4, 2.8],
    Gus: [1.4, 4],
    Hana: [-0.4, -2.8],
    Ivo: [1.4, -4],
    Jo: [4.8, 2],
    Kai: [4.8, -2],
    Lea: [7.4, 3],
    Max: [7.2, 0.9],
    Noa: [7.2, -0.9],
    Omar: [7.4, -3],
    Mia: [9, 0],
    Pia: [9.8, 2.2],
    Raj: [9.8, -2.2],
    Sam: [11.2, 0],
  },
  {
    Ada: "Ben Cleo Dev Eli",
    Ben: "Cleo Fay Gus Jo",
    Cleo: "Dev Jo",
    Dev: "Eli Kai",
    Eli: "Hana Ivo Kai",
    Jo: "Lea Max",
    Kai: "Noa Omar",
    Lea: "Max Pia",
    Max: "Noa Mia",
    Noa: "Omar Mia",
    Omar: "Raj",
    Mia: "Pia Raj Sam",
    Sam: "Pia Raj",
  },
);

/** Jo and Kai each join the two villages, so removing just one of them saves little. */
const twoVillages: Drawing = {
  kind: "drawing",
  name: "Two villages",
  nodes: [...villages.nodes],
  links: villages.arcs.map(({ source, target }) => ({ source, target, twoWay: true })),
  probability: 0.9,
};

type OutbreakLevel = Pick<Puzzle, "network" | "k" | "rival">;

/** The datasets' own chances let most outbreaks die by themselves. */
const catching = (name: DatasetName, probability: number) =>
  ({ kind: "dataset", name, probability }) as const;

/** On each of these, removing the best-connected nodes loses clearly to the solver. */
export const outbreakLevels = {
  florentine: { network: catching("florentine", 0.6), k: 2, rival: ["Guadagni"] },
  villages: { network: twoVillages, k: 2, rival: ["Ada"] },
  karate: { network: catching("karate", 0.3), k: 3, rival: ["0"] },
  lesMiserables: { network: catching("lesMiserables", 0.25), k: 3, rival: ["Tholomyes", "Myriel"] },
  flights: { network: catching("flights", 0.12), k: 3, rival: ["FAI", "JNU"] },
} satisfies Record<DatasetName | "villages", OutbreakLevel>;
