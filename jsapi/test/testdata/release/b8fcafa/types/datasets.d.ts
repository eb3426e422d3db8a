import type { Dataset } from "./types/sources.js";
export declare const datasets: Readonly<Record<"karate" | "florentine" | "lesMiserables" | "flights", Dataset>>;
