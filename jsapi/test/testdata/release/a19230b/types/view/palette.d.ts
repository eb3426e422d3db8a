export type Shape = "circle" | "square" | "triangle" | "diamond" | "star" | "cross";
export declare function campaignStyle(campaign: number): {
    color: string;
    shape: Shape;
};
