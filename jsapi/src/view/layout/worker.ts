import { computeLayout } from "./compute.js";
import type { Links } from "./links.js";

self.onmessage = ({ data }: MessageEvent<Links>) => self.postMessage(computeLayout(data));
