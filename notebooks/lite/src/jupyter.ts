// The little that the kernel uses of JupyterLite 0.7. The page lends these modules at run time, so none is installed.

export type Bundle = Record<string, unknown>;

/** A file or folder. */
export interface Model {
  type: string;
  name?: string;
  path?: string;
  format: string;
  content: unknown;
  mimetype?: string;
  chunk?: number;
}

/** The content of an .ipynb file. */
export interface Notebook {
  metadata: { kernelspec?: { name: string }; language_info?: object; crosscurrent?: { revision: string } };
  cells: { outputs?: { data?: Bundle }[] }[];
}

export interface Contents {
  resolvePath(root: string, path: string): string;
  get(path: string, options?: { content: boolean; type?: string; format?: string }): Promise<Model>;
  save(path: string, model?: Model): Promise<Model>;
  copy(path: string, folder: string): Promise<Model>;
  delete(path: string): Promise<void>;
}

/** The browser's storage, behind `Contents`. */
export interface Drive extends Pick<Contents, "get"> {
  readonly storage: Promise<{ setItem(path: string, file: Model): Promise<unknown> }>;
  readonly fileChanged: { emit(change: object): void };
  rename(from: string, to: string): Promise<Model>;
  forgetPath(path: string): Promise<void>;
}

interface Signal<Detail = unknown> {
  connect(listener: (sender: unknown, detail: Detail) => void): void;
}

/** An open document. */
export interface Context {
  readonly path: string;
  readonly ready: Promise<void>;
  readonly isDisposed: boolean;
  readonly model: { dirty: boolean; readonly contentChanged: Signal; toJSON(): unknown };
  save(): Promise<void>;
  revert(): Promise<void>;
}

export interface App {
  readonly started: Promise<void>;
  readonly restored: Promise<void>;
  readonly serviceManager: { contents: Contents };
  readonly commands: {
    execute(id: string, args: object): Promise<unknown>;
  };
  readonly shell: {
    readonly currentWidget: Widget | null;
    readonly isHidden: boolean;
    widgets(area: string): Iterable<Widget>;
    add(widget: Widget, area: string, options: { rank: number }): void;
    collapseLeft(): void;
  };
}

export interface Opener {
  /** Also tells of a document that was open, and has come to the front. */
  readonly opened: Signal<Widget>;
}

export interface Notices {
  emit(message: string, type: "info" | "success" | "error", options: object): void;
}

export interface ThemeManager {
  isSystemColorSchemeDark(): boolean;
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
  id: string;
  /** Only a document has one. */
  readonly context?: Context;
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
  "@jupyterlite/services": {
    BaseKernel: KernelClass;
    IKernelSpecs: object;
    IKernelClient: object;
    BrowserStorageDrive: { prototype: Drive };
  };
  "@jupyterlab/apputils": { Notification: Notices; ThemeManager: { prototype: ThemeManager } };
  "@jupyterlab/docmanager": { IDocumentWidgetOpener: object };
  "@jupyterlab/rendermime": { IRenderMimeRegistry: object };
  "@lumino/widgets": { Widget: new () => Widget };
}

/** Module federation's table of shared modules, by name and version. */
export type Shared = { [Name in keyof Modules]: Record<string, { get(): Promise<() => Modules[Name]> }> };
