import type { Engine, EngineOptions } from "./types/engine.js";
export declare function createEngine(options?: EngineOptions): Promise<Engine>;
