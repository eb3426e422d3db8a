// The Facebook instance on which GreedyReplace and SandIMIN are compared: undirected, under weighted cascade.
export const rival = [1032, 1630, 2323, 3149, 2093, 3054, 2214, 2672, 2160, 3455];

/** What GreedyReplace removes there. */
export const greedyReplacePlan = [
  107, 483, 917, 1472, 1684, 1783, 1912, 1941, 1964, 1985, 2313, 2347, 2543, 2839, 2946, 2966, 3426, 3437,
  3442, 3521,
];
