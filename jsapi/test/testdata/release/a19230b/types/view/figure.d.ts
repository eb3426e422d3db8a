export declare const fontFamily = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";
export declare const stills: WeakMap<Element, () => SVGSVGElement>;
export declare function figure(width: number, height: number, label: string, children: Iterable<Node>): SVGSVGElement;
export declare const stillOf: (view: Element) => Element;
export declare const sizeOf: (still: Element) => number[];
export declare function beside(figures: readonly Element[]): SVGSVGElement;
export declare function toSVG(view: Element, options?: {
    theme?: "light" | "dark";
}): string;
export declare function imageTag(view: Element): string;
