export declare const fontFamily = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";
export declare const stills: WeakMap<Element, (small?: boolean) => SVGSVGElement>;
export declare const sequels: WeakMap<Element, () => string>;
export declare function figure(width: number, height: number, label: string, children: Iterable<Node>): SVGSVGElement;
export declare const stillOf: (view: Element, small?: boolean) => Element;
export declare const sizeOf: (still: Element) => number[];
export declare function beside(figures: readonly Element[]): SVGSVGElement;
export declare function toSVG(view: Element, options?: {
    theme?: "light" | "dark";
}): string;
export declare function adaptiveSVG(still: Element): string;
export declare function imageTag(view: Element): string;
export declare const notebookHTML: (view: Element) => string;
