// Every algorithm of every model ends soon after its time limit, with a whole plan.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine } from "crosscurrent";
import { range } from "./support/hard.mjs";

const engine = await createEngine({ workers: 0 });
after(() => engine.close());
const graph = await engine.generateGraph({ kind: "barabasi-albert", nodes: 15_000, edgesPerNode: 3 });

const timeLimit = 200;
/** Without the limit each call would take minutes. This only tells the two apart, on any host. */
const patience = Number(process.env.CROSSCURRENT_PATIENCE ?? 4000);

const rival = range(20).map((i) => 3 * i);
const effort = { epsilon: 0.002 };
const offers = (i) => Object.fromEntries(range(300).map((j) => [(i * 131 + j * 47) % 15_000, 0.05]));
const questions = {
  "independent cascade": { model: "independent-cascade", k: 200 },
  "linear threshold": { model: "linear-threshold", k: 200 },
  competitive: { model: "competitive", rival, k: 200 },
  blocking: { model: "competitive", objective: "block", rule: "distance", rival, k: 200 },
  "multi-cascade": { model: "multi-cascade", rivals: [rival, [1, 2]], activation: "majority", k: 200 },
  benefit: { model: "benefit", rival, disturbedBenefit: -1, k: 200 },
  cumulative: { model: "cumulative", threshold: 0.7, k: 200, epsilon: 0.03 },
  "a requirement": {
    model: "cumulative",
    threshold: 0.7,
    atLeast: 1000,
    candidates: range(900),
    epsilon: 0.03,
  },
  discounts: { model: "lattice", strategies: "personalized", budget: 200 },
  events: {
    model: "lattice",
    strategies: range(400).map((i) => ({ name: `${i}`, reach: offers(i) })),
    budget: 400,
  },
  "a response function": {
    model: "lattice",
    strategies: { names: range(30).map(String), response: (node, x) => (x[node % 30] * x[0]) / 1e5 },
    budget: 100,
  },
};

/** The error for an unknown name lists the model's own. */
async function algorithmsOf(request) {
  const { message } = await graph.solve({ ...request, algorithm: "?" }).catch((error) => error);
  const names = message.match(/(?<=Choose from: ).*(?=\.)/)[0].split(", ");
  return names.map((name) => name.replaceAll('"', ""));
}

for (const [name, question] of Object.entries(questions)) {
  test(`timeLimit holds for ${name}`, async (t) => {
    const request = { ...effort, ...question, timeLimit };
    const solved = [];
    for (const algorithm of await algorithmsOf(request)) {
      const call = { ...request, algorithm, signal: AbortSignal.timeout(patience) };
      const began = performance.now();
      const plan = await graph.solve(call).catch((error) => {
        // An algorithm may refuse a question, as exhaustive does all of these.
        assert.ok(["invalid-option", "limit"].includes(error.code), `${algorithm}: ${error.message}`);
      });
      t.diagnostic(`${algorithm}: ${Math.round(performance.now() - began)} ms${plan ? "" : ", refused"}`);
      if (!plan) continue;
      solved.push(algorithm);
      assert.ok(Number.isFinite(plan.value), algorithm);
      if (request.k && name !== "benefit") assert.equal(new Set(plan.seeds).size, request.k, algorithm);
      if (algorithm === "auto" && !request.atLeast) {
        const { seeds, allocation } = plan;
        await graph.certify({
          ...request,
          ...(seeds ? { seeds } : { allocation }),
          signal: AbortSignal.timeout(patience),
        });
      }
    }
    assert.ok(solved.includes("auto") && solved.length >= 2, `only ${solved} gave a plan`);
  });
}
