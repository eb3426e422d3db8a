import { type Control, type ValueOf } from "./controls.js";
export declare function interact<Controls extends Record<string, Control>>(controls: Controls, draw: (values: {
    [Name in keyof Controls]: ValueOf<Controls[Name]>;
}, signal: AbortSignal) => unknown): Promise<{
    html: string;
} | undefined>;
