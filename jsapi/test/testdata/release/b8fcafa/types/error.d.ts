import type { ErrorCode } from "./types/common.js";
export declare class CrosscurrentError extends Error {
    readonly name = "CrosscurrentError";
    readonly code: ErrorCode;
    constructor(code: ErrorCode, message: string, options?: {
        cause?: unknown;
    });
}
export declare function invalid(message: string): CrosscurrentError;
export declare function messageOf(thrown: unknown): string;
