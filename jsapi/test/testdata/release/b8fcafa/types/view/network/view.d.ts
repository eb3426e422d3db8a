import type { Network, NetworkOptions, NetworkView } from "../types.js";
export declare function redraw(figure: Element, next: Element): void;
export declare function networkView(network: Network, options?: NetworkOptions): NetworkView;
