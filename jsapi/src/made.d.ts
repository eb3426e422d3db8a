// Modules that jsapi/build/package.mjs makes.

declare module "made:version" {
  const version: string;
  export default version;
}

declare module "made:worker" {
  /** runtime/worker.ts as a classic script. */
  const source: string;
  export default source;
}

declare module "made:flipbook" {
  /** view/notebook/flipbook-player.ts as a classic script. */
  const source: string;
  export default source;
}

declare module "made:go" {
  type Timer = ReturnType<typeof setTimeout>;
  export interface Go {
    importObject: WebAssembly.Imports;
    env: Record<string, string>;
    exit: (code: number) => void;
    run(instance: WebAssembly.Instance): Promise<void>;
  }
  /** Runs the toolchain's wasm_exec.js with `scope` as its global object. */
  export default function createGo(
    scope: object,
    fs: object,
    setTimeout: (task: () => void, ms: number) => Timer,
    clearTimeout: (timer: Timer) => void,
  ): Go;
}

declare module "made:datasets" {
  export interface Packed {
    title: string;
    description: string;
    credit: string;
    directed: boolean;
    nodes: { id: string }[];
    links: [source: number, target: number, weight?: number][];
  }
  const packed: Record<"karate" | "florentine" | "lesMiserables" | "flights", Packed>;
  export default packed;
}
