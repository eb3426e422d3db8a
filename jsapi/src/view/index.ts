export { comparisonChart } from "./charts/comparison.js";
export {
  curveChart,
  distributionChart,
  runChart,
  thresholdChart,
} from "./charts/results.js";
export { barChart, lineChart } from "./charts/series.js";
export { toSVG } from "./figure.js";
export { layout } from "./layout/place.js";
export { networkOf } from "./network/topology.js";
export { networkView } from "./network/view.js";
export type { Control } from "./notebook/controls.js";
export { interact } from "./notebook/interact.js";
export { show } from "./notebook/show.js";
export { campaignStyle } from "./palette.js";
export { runView } from "./run.js";
export type * from "./types.js";
