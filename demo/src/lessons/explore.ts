// A lesson's network, model and seeds as a scenario for Explore.
import type { Scenario } from "../scenario/scenario.js";
import type { Lesson, Scene } from "./lesson.js";

export function inExplore(
  lesson: Lesson,
  step: number,
  scene: Scene,
): Partial<Scenario> & Pick<Scenario, "network"> {
  const { nodes, arcs, directed } = lesson.network;
  const seeds = (scene.seeds ?? []).map(String);
  const removed = scene.removed?.map(String);
  const discounts = scene.offer
    ? Object.entries(scene.offer)
    : seeds.map((seed): [string, number] => [seed, 1]);
  return {
    network: {
      kind: "drawing",
      name: lesson.title,
      nodes: [...nodes],
      links: arcs.map(({ source, target }) => ({ source, target, ...(!directed && { twoWay: true }) })),
      probability: arcs[0].probability,
    },
    seeds,
    discounts,
    ...(removed && { removed }),
    rivals: scene.rivals?.map((side) => side.map(String)) ?? [[]],
    picture: scene.chances ? "chances" : "run",
    k: Math.max(1, (removed ?? seeds).length),
    ...lesson.explore,
    ...lesson.questions[step].explore,
    ...scene.explore,
  };
}
