// Small instances that defeat plain greedy or a plain interval. Each is a sample of a kind.
// `edges` are [source, target, probability]; `truth` is the value of `plan`, which for a solve is an optimal one.
export const range = (count) => [...Array(count).keys()];
export const fan = (hub, count, p = 1) => range(count).map((i) => [hub, `${hub}.${i}`, p]);

export const solves = [
  {
    kind: "seeds that win only as a team",
    edges: [..."rstabcd"]
      .map((v) => [v, "gate", 1])
      .concat(
        fan("gate", 50),
        [..."wxyz"].flatMap((v) => fan(v, 1)),
      ),
    request: {
      model: "multi-cascade",
      rivals: [[..."rst"]],
      activation: "majority",
      k: 4,
      candidates: [..."abcdwxyz"],
    },
    plan: { seeds: [..."abcd"] },
    truth: 55,
  },
  {
    kind: "a greedy first pick that one swap repairs",
    edges: range(10).flatMap((i) => [
      [i, (i + 1) % 10, 1],
      [(i + 1) % 10, i, 1],
    ]),
    request: { model: "competitive", rival: [0], k: 2 },
    plan: { seeds: [1, 9] },
    truth: 9,
  },
  {
    kind: "targets that no hub can win, behind many hubs",
    edges: [...range(1200).map((i) => [`fan${i}`, "gate", 1]), ...fan("gate", 20, 0.5)],
    request: { model: "cumulative", threshold: 0.7, targets: range(20).map((i) => `gate.${i}`), k: 10 },
    plan: { seeds: range(10).map((i) => `gate.${i}`) },
    truth: 10,
  },
  {
    kind: "a response that starts flat",
    edges: range(5).map((i) => [i, i + 1, 0]),
    request: {
      model: "lattice",
      budget: 4,
      strategies: [
        { name: "small", response: { 0: [0.8] } },
        { name: "big", response: { 2: [0, 0, 0, 1], 3: [0, 0, 0, 1], 4: [0, 0, 0, 1] } },
      ],
    },
    plan: { allocation: { big: 4 } },
    truth: 3,
  },
  {
    kind: "strategies that work only together",
    edges: range(9).map((i) => [i, i + 1, 0]),
    request: {
      model: "lattice",
      budget: 4,
      strategies: {
        names: ["flyer", "tv", "coupon"],
        response: (_, x) => Math.min(1, 0.01 * x.flyer + 0.2 * x.tv * x.coupon),
      },
    },
    plan: { allocation: { tv: 2, coupon: 2 } },
    truth: 8,
  },
  {
    kind: "two budgets, where the best first step spoils the second",
    edges: range(9).map((i) => [i, i + 1, 0]),
    request: {
      model: "lattice",
      budget: { a: 1, b: 1 },
      strategies: [
        { name: "x", group: "a", reach: { 2: 1, 3: 1, 4: 1, 9: 0.2 } },
        { name: "y", group: "a", reach: { 5: 1, 6: 1, 7: 1 } },
        { name: "z", group: "b", reach: { 2: 1, 3: 1, 4: 1 } },
      ],
    },
    plan: { allocation: { y: 1, z: 1 } },
    truth: 6,
  },
  {
    kind: "a rare, large loss",
    edges: [
      ["rival", "risky", 2e-5],
      ["safe", "rival", 0],
    ],
    request: {
      model: "benefit",
      rival: ["rival"],
      benefit: { rival: 0, risky: 1, safe: 0.5 },
      disturbedBenefit: { risky: -1e5 },
      k: 1,
    },
    plan: { seeds: ["safe"] },
    truth: 0.5,
  },
];

// An interval from the variance seen misses these about one time in three, often with zero width.
export const evaluations = [
  {
    kind: "a rare, large cascade",
    edges: [["seed", "hub", 1e-4], ...fan("hub", 4999)],
    request: { model: "independent-cascade" },
    plan: { seeds: ["seed"] },
    truth: 1.5,
  },
];
