import type { Keyed, NodeId, PerNode } from "../types/common.js";
import type { ReverseSample } from "../types/models/shape.js";
import type { NodeRow } from "../types/sources.js";
import type { Step } from "../types/verbs.js";
export interface Network {
    nodes: readonly NodeRow[];
    arcs: readonly {
        source: string;
        target: string;
        probability?: number;
    }[];
    directed?: boolean;
}
export type Positions = Keyed<readonly [x: number, y: number]>;
export interface NetworkLayers {
    seeds?: readonly NodeId[];
    rivals?: readonly (readonly NodeId[])[];
    chances?: readonly {
        node: string;
        chance: readonly number[];
    }[];
    overlap?: boolean;
    threshold?: PerNode;
    amounts?: Keyed<number>;
    steps?: readonly Step[];
    round?: number;
    sample?: ReverseSample & {
        rivals?: readonly string[];
        rivalNodes?: readonly string[];
        upper?: readonly string[];
        lower?: readonly string[];
    };
    depth?: number;
    tints?: Keyed<{
        campaign: number;
        strength?: number;
    }>;
    faded?: readonly NodeId[];
    highlight?: readonly NodeId[];
    notes?: Keyed<string | number>;
    names?: readonly string[];
    labels?: boolean | number;
    probabilities?: boolean;
    legend?: boolean;
    description?: string;
    placing?: number;
    maxSeeds?: number;
    sharedSeeds?: boolean;
}
export interface NetworkOptions extends NetworkLayers {
    positions?: Positions;
    width?: number;
    height?: number | "fill";
    renderer?: "auto" | "svg" | "webgl";
    maxNodes?: number;
    maxLinks?: number;
}
interface View extends HTMLElement {
    readonly ready: Promise<void>;
    dispose(): void;
}
export interface NetworkView extends View {
    value: string[];
    readonly omitted: {
        nodes: number;
        links: number;
    };
    update(layers: NetworkLayers): void;
    reveal(node: NodeId): void;
}
export interface RunOptions extends Omit<NetworkOptions, "steps"> {
    autoplay?: boolean;
    interval?: number;
    chart?: boolean;
}
export interface RunView extends View {
    value: string[];
    readonly network: NetworkView;
    round: number;
    readonly lastRound: number;
    readonly playing: boolean;
    play(): void;
    pause(): void;
    update(layers: NetworkLayers & Pick<RunOptions, "autoplay" | "interval">): void;
}
export interface ChartOptions {
    width?: number;
    height?: number;
    fontSize?: number;
    title?: string;
    xLabel?: string;
    yLabel?: string;
}
export interface SeriesOptions<Row> extends ChartOptions {
    x: keyof Row & string;
    y: keyof Row & string;
    series?: keyof Row & string;
    interval?: keyof Row & string;
    references?: Readonly<Record<string, number>>;
}
export interface LineOptions<Row> extends SeriesOptions<Row> {
    logX?: boolean;
    logY?: boolean;
    zero?: boolean;
}
export {};
