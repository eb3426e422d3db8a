export declare function show(...values: unknown[]): Promise<{
    html: string;
} | undefined>;
