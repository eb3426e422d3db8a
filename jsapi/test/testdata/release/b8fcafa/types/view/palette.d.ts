export type Shape = "circle" | "square" | "triangle" | "diamond" | "star" | "cross";
export declare function campaignStyle(campaign: number): {
    color: string;
    shape: Shape;
};
export declare const categoryColors: string[];
export interface SeriesStyle {
    color: string;
    shape: Shape;
    dash?: string;
}
export declare const methodStyle: (series: number) => SeriesStyle;
