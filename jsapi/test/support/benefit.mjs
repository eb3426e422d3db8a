/**
 * The market of Guo, Zhang and Wu's experiments: a benefit p uniform in [0, 1], a disturbed
 * benefit uniform in [−1, p], and 20 random rival seeds. The same graph gives the same market.
 */
export async function paperMarket(graph) {
  let state = 20_210_527;
  const uniform = () => {
    state = (state * 48_271) % 2_147_483_647; // Park and Miller's generator
    return state / 2_147_483_647;
  };
  const ids = (await graph.nodes()).map(({ id }) => id);
  const benefit = new Map(ids.map((id) => [id, uniform()]));
  const disturbedBenefit = new Map(ids.map((id) => [id, uniform() * (benefit.get(id) + 1) - 1]));
  const rival = Array.from({ length: 20 }, () => ids.splice(Math.floor(uniform() * ids.length), 1)[0]);
  return { model: "benefit", rival, benefit, disturbedBenefit };
}
