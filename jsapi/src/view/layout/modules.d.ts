declare module "graphology-layout-forceatlas2/defaults.js" {
  const settings: object;
  export default settings;
}

declare module "graphology-layout-forceatlas2/iterate.js" {
  export default function iterate(settings: object, nodes: Float32Array, edges: Float32Array): void;
}

declare module "made:layout" {
  /** worker.ts as a classic script. */
  const source: string;
  export default source;
}
