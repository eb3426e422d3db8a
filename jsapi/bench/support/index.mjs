export { benchGraph, graphFile, writeLikeLiveJournal } from "./graphs.mjs";
export { inChild, median, otherBuild, race, timed } from "./measure.mjs";
export { atLeast, atMost, number, saveChart, table } from "./report.mjs";
