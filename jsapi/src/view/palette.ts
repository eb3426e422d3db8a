export type Shape = "circle" | "square" | "triangle" | "diamond" | "star" | "cross";

// After Okabe and Ito's palette, with lightness moved so that each has 3:1 contrast on white and on near-black.
const styles: readonly { color: string; shape: Shape }[] = [
  { color: "#2479d0", shape: "circle" },
  { color: "#de7200", shape: "square" },
  { color: "#00a183", shape: "triangle" },
  { color: "#b8509a", shape: "diamond" },
  { color: "#8a7420", shape: "star" },
  { color: "#7f8896", shape: "cross" },
];

/** The colour and shape of a campaign, or of a chart's series. Both suit light and dark pages. */
export function campaignStyle(campaign: number): { color: string; shape: Shape } {
  const lap = Math.floor(campaign / styles.length);
  return {
    color: styles[campaign % styles.length].color,
    shape: styles[(campaign + lap) % styles.length].shape,
  };
}

/** For the values of a node category. None is near the first two campaigns' colours. */
export const categoryColors = [
  "#3dbb8a",
  "#c77dd6",
  "#e3cf2a",
  "#e5606e",
  "#8d939e",
  "#4fd0dc",
  "#8f6b43",
  "#9bc53d",
];

/** The shade behind a group that holds out. It is no campaign's colour. */
export const holdoutColor = "#8f5fd6";

/** How a chart draws one series. */
export interface SeriesStyle {
  color: string;
  shape: Shape;
  dash?: string;
}

const methodColors = ["#8f5fd6", "#00a183", "#d6456b", "#8a7420", "#7f8896", "#5b9a1e", "#c45cb5"];
const dashes = ["7 5", "2 4", "10 4 2 4", "4 7"];

/** For algorithms, which are no campaigns. Lines after the first have gaps, through which the others show. */
export const methodStyle = (series: number): SeriesStyle => ({
  color: methodColors[series % methodColors.length],
  shape: styles[series % styles.length].shape,
  dash: series ? dashes[(series - 1) % dashes.length] : undefined,
});

/** Marks what a plan removes. It is no campaign's colour. */
export const removalColor = "#d6334f";
