interface Slider {
    min: number;
    max: number;
    step?: number;
    value?: number;
    label?: string;
}
interface Choice {
    options: readonly (string | number)[];
    value?: string | number;
    label?: string;
}
export type Input = Element & {
    value: unknown;
};
export type Control = Slider | Choice | Input;
export type ValueOf<C> = C extends Input ? C["value"] : C extends Choice ? C["options"][number] : number;
export declare const isInput: (control: Control) => control is Input;
export declare function checkControl(name: string, control: Control): void;
export declare function firstValue(control: Control): unknown;
export declare function field(name: string, control: Slider | Choice, value: unknown, changed: (value: unknown) => void): HTMLElement;
export {};
