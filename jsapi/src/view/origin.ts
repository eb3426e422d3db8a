// What a result remembers of the call that gave it. A copy remembers nothing.
import { type Origin, originKey } from "../display.js";
import type { ModelName } from "../types/verbs.js";

export const originOf = (result: unknown): Origin | undefined =>
  (result as { [originKey]?: Origin } | undefined)?.[originKey];

/** The model behind a run's steps, or an evaluation's chances. */
export const modelOf = (rows: unknown): ModelName | undefined =>
  (originOf(rows)?.request as { model?: ModelName } | undefined)?.model;

/** Whether the model leaves nothing to chance. */
export const isCertain = (model?: string): boolean => model === "fixed-threshold" || model === "majority";
