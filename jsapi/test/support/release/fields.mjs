// The fields of results, and their types. Their values are the solver's own affair.
import { readFileSync } from "node:fs";

const workbook = new URL("../../testdata/survey.xlsx", import.meta.url);
const fewArcs = "a b 0.5\nb c 0.5\nc d 0.5\na d 0.25\ne c 0.25\ne f 1";
const ring = [..."abcdefghijklmnopqrstuvwxyz"];
const manyArcs = ring.flatMap((node, i) => [1, 3].map((step) => [node, ring.at(i - step), 0.4]));

const baselines = ["auto", "degree", "pagerank", "random", "exhaustive"];
const seeding = [{ k: 2 }, { seeds: ["b"] }];
const markets = [
  [{ model: "independent-cascade" }, ...seeding, [...baselines, "opim-c", "imm", "celf"]],
  [{ model: "linear-threshold" }, ...seeding, [...baselines, "opim-c", "imm", "celf"]],
  [
    { model: "competitive", rival: ["a"] },
    ...seeding,
    [...baselines, "tcim", "opim-c", "imm", "celf", "celf++", "single-discount"],
  ],
  [
    { model: "multi-cascade", rivals: [["a"]] },
    ...seeding,
    [...baselines, "reverse-sandwich", "nr-greedy", "max-inf"],
  ],
  [{ model: "benefit", rival: ["a"] }, ...seeding, [...baselines, "modular-modular", "greedy", "inf-max"]],
  ...[{ k: 2 }, { atLeast: 6 }].map((goal) => [
    { model: "cumulative", threshold: 0.3 },
    goal,
    seeding[1],
    [...baselines, "activation-dominance", "balanced-truncation", "surrogate-greedy", "max-inf"],
  ]),
  [
    { model: "lattice", strategies: "personalized", step: 0.5 },
    { budget: 1 },
    { allocation: { b: 0.5 } },
    [
      ...["auto", "imm-prr", "imm-vsn", "uniform-discount", "coordinate-descent"],
      ...["high-degree", "monte-carlo-greedy", "exhaustive"],
    ],
  ],
];

/** What a model's `auto` is also asked, where the model takes it. */
function questionsFor({ model }, goal) {
  const takesWorth = model !== "benefit";
  const takesDiffusion = ["competitive", "benefit", "lattice", "cumulative"].includes(model);
  const takesRequirement = !["multi-cascade", "benefit", "lattice"].includes(model);
  return {
    gap: { ...goal, gap: 0.2 },
    budget: { budget: 2, cost: { attribute: "fee" } },
    targets: { ...goal, targets: { category: "class", is: "5a" } },
    keep: { ...goal, keep: ["e"] },
    deadline: { ...goal, deadline: 1 },
    ...(takesWorth && { worth: { ...goal, worth: { attribute: "fee" } } }),
    ...(takesDiffusion && { diffusion: { ...goal, diffusion: "linear-threshold" } }),
    ...(takesRequirement && {
      atLeast: { atLeast: 4 },
      "atLeast cost": { atLeast: 4, cost: { attribute: "fee" } },
    }),
  };
}

/** The path and type of everything in a result. A null promises only that its field is there. */
function paths(value, path = "") {
  if (Array.isArray(value)) return [`${path}:list`, ...value.flatMap((item) => paths(item, `${path}[]`))];
  if (value === null) return [path];
  if (typeof value !== "object" || path === ".allocation") return [path, `${path}:${typeof value}`];
  return [path, ...Object.entries(value).flatMap(([name, part]) => paths(part, `${path}.${name}`))];
}

/** The fields of every verb's result, for every model and algorithm. */
export async function fields(api, engine) {
  const graph = await engine.loadGraph(fewArcs);
  const all = {};
  const record = async (name, result) => {
    all[name] = [...new Set(paths(await result))].filter(Boolean).sort();
  };
  await record("package", { ...api, datasets: Object.keys(api.datasets) });
  await record("engine", engine);
  await record("graph", graph);
  await record("nodes", graph.nodes());
  await record("arcs", graph.arcs());
  for (const [market, goal, plan, algorithms] of markets) {
    const name = (...words) => [market.model, ...words].join(" ");
    for (const algorithm of algorithms) {
      await record(
        name("solve", ...Object.keys(goal), algorithm),
        graph.solve({ ...market, ...goal, algorithm }),
      );
    }
    const compared = graph.compare({ ...market, ...goal, algorithms: ["auto"] });
    await record(name("compare", ...Object.keys(goal)), (await compared)[0]);
    await record(name("evaluate"), graph.evaluate({ ...market, ...plan }));
    await record(name("evaluate exact"), graph.evaluate({ ...market, ...plan, exact: true }));
    await record(name("simulate"), graph.simulate({ ...market, ...plan }));
    await record(name("sample"), graph.sample({ ...market, count: 50 }));
  }

  await record("inspect", engine.inspect("from,to,weight\na,b,2\nb,c,1\n"));
  await record("inspect workbook", engine.inspect(readFileSync(workbook)));
  const rows = await engine.loadGraph({
    nodes: [{ id: "a", label: "Ada", x: 0, y: 1, age: 11, class: "5a" }, { id: "b" }],
    links: [{ source: "a", target: "b", probability: 0.5, rivalProbability: 0.2, weight: 3 }],
  });
  await record("nodes in full", rows.nodes());
  await record("arcs in full", rows.arcs());
  await record("edit", rows.edit({ addNodes: ["c"] }));

  // A graph that can be enumerated is answered in other ways than one that must be sampled.
  for (const [size, arcs] of Object.entries({ enumerated: fewArcs, sampled: manyArcs })) {
    const plain = await engine.loadGraph(arcs);
    const addNodes = (await plain.nodes()).map(({ id }, i) => ({
      id,
      fee: 1 + (i % 2),
      class: i < 4 ? "5a" : "5b",
    }));
    const calls = { exact: size === "enumerated", graph: await plain.edit({ addNodes }) };
    const recordAs = (name, result) => record(`${size} ${name}`, result);
    await recordQuestions(calls, recordAs);
    await recordAnswers(calls, recordAs);
  }
  return all;
}

/** Each model's proofs and comparisons, and the options that all models share. */
async function recordQuestions({ graph, exact }, record) {
  for (const [market, goal, plan] of markets) {
    if ("atLeast" in goal) continue;
    const recordAs = (name, result) => record(`${market.model} ${name}`, result);
    await recordAs("solve", graph.solve({ ...market, ...goal }));
    for (const [name, question] of Object.entries(questionsFor(market, goal))) {
      await recordAs(`solve ${name}`, graph.solve({ ...market, ...question }));
      if (exact && ["budget", "atLeast"].includes(name)) {
        const request = { ...market, ...question, algorithm: "exhaustive" };
        await recordAs(`solve ${name} exhaustive`, graph.solve(request));
      }
    }
    const priced = { ...market, ...plan, cost: { attribute: "fee" } };
    await recordAs("certify", graph.certify({ ...market, ...plan }));
    await recordAs("certify budget gap", graph.certify({ ...priced, budget: 3, gap: 0.2 }));
    await recordAs("evaluate", graph.evaluate({ ...priced, byCategory: "class", runs: 200 }));

    const baseline = market.model === "lattice" ? "high-degree" : "degree";
    const plans = { mine: plan.seeds ?? plan.allocation };
    const algorithms = ["auto", baseline];
    for (const row of await graph.compare({ ...market, budgets: [2], algorithms, plans, certify: true })) {
      await recordAs(`compare ${row.algorithm}`, row);
    }
  }
  const sweep = { model: "independent-cascade", atLeast: [3, 4], algorithms: ["auto"] };
  await record("compare atLeast", graph.compare(sweep));
}

/** The margin, and a rival that is uncertain or answers. */
async function recordAnswers({ graph, exact }, record) {
  const game = { model: "competitive" };
  const seeds = ["b"];
  const scenarios = [
    { seeds: ["a"], probability: 0.5 },
    { seeds: ["e"], probability: 0.5 },
  ];
  const rivals = {
    margin: { ...game, rival: ["a"], objective: "margin" },
    scenarios: { ...game, rival: { scenarios } },
    "scenarios block": { ...game, rival: { scenarios }, objective: "block" },
    "scenarios margin": { ...game, rival: { scenarios }, objective: "margin" },
  };
  for (const [name, market] of Object.entries(rivals)) {
    await record(`${name} solve`, graph.solve({ ...market, k: 2 }));
    await record(`${name} certify`, graph.certify({ ...market, seeds }));
    await record(
      `${name} compare`,
      graph.compare({ ...market, k: 2, algorithms: ["degree"], certify: true }),
    );
    await record(`${name} evaluate`, graph.evaluate({ ...market, seeds, exact }));
    await record(`${name} simulate`, graph.simulate({ ...market, seeds }));
    await record(`${name} sample`, graph.sample({ ...market, count: 50 }));
  }
  await record("first move", graph.solve({ ...game, k: 1, rivalK: 1, gap: 0.2 }));
  await record("reply", graph.evaluate({ ...game, seeds, rivalK: 1, exact }));
  await record("equilibrium", graph.equilibrium({ ...game, k: 1, gap: 0.2 }));
  const plans = { one: ["a"], twin: ["a"], other: ["e"] };
  for (const rule of ["wave", "campaign-oblivious"]) {
    await record(`tournament ${rule}`, graph.tournament({ ...game, rule, plans, exact }));
  }
}
