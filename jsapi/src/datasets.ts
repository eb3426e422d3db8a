import packed, { type Packed } from "made:datasets";
import type { Dataset } from "./types/sources.js";

function unpack({ links, ...rest }: Packed): Dataset {
  return {
    ...rest,
    links: links.map(([from, to, weight]) => ({
      source: rest.nodes[from].id,
      target: rest.nodes[to].id,
      ...(weight === undefined ? {} : { weight }),
    })),
  };
}

/** Small real networks, ready for `engine.loadGraph`. Each carries its `credit`. */
export const datasets: Readonly<Record<"karate" | "florentine" | "lesMiserables" | "flights", Dataset>> = {
  karate: unpack(packed.karate),
  florentine: unpack(packed.florentine),
  lesMiserables: unpack(packed.lesMiserables),
  flights: unpack(packed.flights),
};
