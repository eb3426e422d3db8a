import { CrosscurrentError } from "./error.js";
import type { Engine, EngineOptions } from "./types/engine.js";

export async function createEngine(_options?: EngineOptions): Promise<Engine> {
  throw new CrosscurrentError("load", "the binary has no dispatcher.");
}
