// The rows that toCSV writes for the results that come with a graph. The graph has an export of its own.
import type { Calibration, Learning } from "./types/learning.js";

export function isLearnt(result: unknown): result is Learning | Calibration {
  if (typeof result !== "object" || result === null) return false;
  return ("fits" in result && "evidence" in result) || ("scale" in result && "reached" in result);
}

/** Each fit repeats the evidence, so that the files of several logs can be joined. */
export function learntRows(result: Learning | Calibration): object[] {
  if ("scale" in result) {
    const { model, scale, interval, confidence, reached, expected, randomSeed } = result;
    return [{ model, scale, interval, confidence, reached, expected, randomSeed }];
  }
  const { method, fits, evidence, randomSeed } = result;
  const rows = fits.length > 0 ? fits : [{ method, logLikelihood: null, auc: null }];
  return rows.map((fit) => ({ ...fit, used: fit.method === method, evidence, randomSeed }));
}
