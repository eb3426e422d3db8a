import type { Step } from "../types/verbs.js";
import type { Network, RunOptions, RunView } from "./types.js";
export declare function runView(network: Network, steps: readonly Step[] | undefined, options?: RunOptions): RunView;
