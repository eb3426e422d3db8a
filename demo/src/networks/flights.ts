import type { Network } from "crosscurrent/view";

/** Shrinks whatever lies outside `low` to `high` to a quarter. */
function pullIn(value: number, low: number, high: number): number {
  const edge = Math.max(low, Math.min(high, value));
  return edge + (value - edge) / 4;
}

/**
 * The flight routes as a map that fills a screen: Alaska and the islands are drawn nearer than they are, a
 * degree of latitude is longer than one of longitude, and airports go by their codes.
 */
export const asMap = (network: Network): Network => ({
  ...network,
  nodes: network.nodes.map(({ id, x = 0, y = 0 }) => ({
    id,
    x: pullIn(x, -125, -68),
    y: 1.3 * pullIn(y, 24, 49),
  })),
});
