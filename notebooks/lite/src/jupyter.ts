// The little that the kernel uses of JupyterLite 0.7. The page lends these modules at run time, so none is installed.

export type Bundle = Record<string, unknown>;

/** A file or folder. */
export interface Model {
  type: string;
  name?: string;
  path?: string;
  format: string;
  content: unknown;
  chunk?: number;
}

export interface Contents {
  resolvePath(root: string, path: string): string;
  get(path: string, options: { content: true }): Promise<Model>;
  save(path: string, model?: Model): Promise<Model>;
}

interface Signal {
  connect(listener: () => void): void;
}

/** An open document. */
export interface Context {
  readonly model: { dirty: boolean; readonly contentChanged: Signal };
  save(): Promise<void>;
}

export interface App {
  readonly serviceManager: { contents: Contents };
  readonly docRegistry: {
    addWidgetExtension(
      factory: string,
      extension: { createNew(widget: Widget, context: Context): void },
    ): void;
  };
}

export interface BaseKernel {
  readonly id: string;
  readonly location: string;
  readonly executionCount: number;
  readonly parentHeader: object | undefined;
  readonly isDisposed: boolean;
  dispose(): void;
  stream(content: object): void;
  displayData(content: object, parent?: object): void;
  updateDisplayData(content: object, parent?: object): void;
  publishExecuteResult(content: object): void;
  publishExecuteError(content: object): void;
}

export type KernelClass = new (options: object) => BaseKernel;

export interface KernelSpecs {
  register(kernel: { spec: object; create(options: object): Promise<BaseKernel> }): void;
}

export interface KernelClient {
  interrupt(id: string): Promise<void>;
}

export interface Widget {
  readonly node: HTMLElement;
  readonly disposed: Signal;
}

export interface Renderer extends Widget {
  renderModel(model: { data: Bundle }): Promise<void>;
}

export interface RenderMime {
  addFactory(factory: { safe: boolean; mimeTypes: string[]; createRenderer(): Renderer }, rank: number): void;
  createRenderer(mimeType: string): Renderer;
}

export interface Modules {
  "@jupyterlite/services": { BaseKernel: KernelClass; IKernelSpecs: object; IKernelClient: object };
  "@jupyterlab/rendermime": { IRenderMimeRegistry: object };
  "@lumino/widgets": { Widget: new () => Widget };
}

/** Module federation's table of shared modules, by name and version. */
export type Shared = { [Name in keyof Modules]: Record<string, { get(): Promise<() => Modules[Name]> }> };
