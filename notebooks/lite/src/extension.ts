// The prebuilt extension. JupyterLite loads it as a container of webpack's module federation: `init`, then `get`.
import { keepUploadsWhole, openAsAsked } from "./contents.js";
import { offerCorrection } from "./corrections.js";
import { takePathsLiterally } from "./drive.js";
import type {
  App,
  Context,
  KernelClient,
  KernelSpecs,
  Modules,
  Opener,
  RenderMime,
  Shared,
} from "./jupyter.js";
import { type Kernel, kernelClass } from "./kernel.js";
import { kernelspec } from "./language.js";
import { addRenderer } from "./live.js";
import { followReplacedFiles, keepLateEdits } from "./saving.js";
import { followSiteTheme, letBackLeave, linkToSite, makeRoomOnPhones, openLinkedFiles } from "./shell.js";

/** This script is lite/extensions/crosscurrent/static/kernel-….js. */
const site = new URL("../../../../", (document.currentScript as HTMLScriptElement).src);

const spec = { ...kernelspec, argv: [], resources: { "logo-svg": new URL("icon.svg", site).href } };

let shared: Shared;

async function borrow<Name extends keyof Modules>(name: Name): Promise<Modules[Name]> {
  const versions: Shared[Name][string][] = Object.values(shared[name] as never);
  return (await versions[0].get())();
}

async function kernelPlugin(): Promise<object> {
  const { BaseKernel, IKernelSpecs, IKernelClient } = await borrow("@jupyterlite/services");
  const { IRenderMimeRegistry } = await borrow("@jupyterlab/rendermime");
  const { Widget } = await borrow("@lumino/widgets");

  function activate(app: App, specs: KernelSpecs, client: KernelClient, registry: RenderMime): void {
    const JavaScriptKernel = kernelClass(BaseKernel, app.serviceManager.contents, new URL("assets/", site));
    const kernels = new Map<string, WeakRef<Kernel>>();
    specs.register({
      spec,
      async create(options) {
        const kernel = new JavaScriptKernel(options);
        kernels.set(kernel.id, new WeakRef(kernel));
        return kernel;
      },
    });
    // JupyterLite's own interrupt drops the waiting cells, and does not tell the kernel.
    const dropWaiting = client.interrupt.bind(client);
    client.interrupt = async (id) => {
      await dropWaiting(id);
      kernels.get(id)?.deref()?.interrupt();
    };
    addRenderer(registry, Widget);
  }

  const requires = [IKernelSpecs, IKernelClient, IRenderMimeRegistry];
  return { id: "crosscurrent:kernel", autoStart: true, requires, activate };
}

async function filesPlugin(): Promise<object> {
  const { BrowserStorageDrive } = await borrow("@jupyterlite/services");
  const { IDocumentWidgetOpener } = await borrow("@jupyterlab/docmanager");
  const { Notification } = await borrow("@jupyterlab/apputils");
  takePathsLiterally(BrowserStorageDrive.prototype);

  function activate(app: App, opener: Opener): void {
    const { contents } = app.serviceManager;
    keepUploadsWhole(contents);
    openAsAsked(contents);
    followReplacedFiles(app);
    // Several views of a document share its context.
    const known = new WeakSet<Context>();
    opener.opened.connect((_, { context }) => {
      if (!context || known.has(context)) return;
      known.add(context);
      keepLateEdits(context);
      void offerCorrection(app, context, Notification);
    });
  }

  return { id: "crosscurrent:files", autoStart: true, requires: [IDocumentWidgetOpener], activate };
}

async function sitePlugin(): Promise<object> {
  const { Notification, ThemeManager } = await borrow("@jupyterlab/apputils");
  const { Widget } = await borrow("@lumino/widgets");
  const { IDocumentWidgetOpener } = await borrow("@jupyterlab/docmanager");
  followSiteTheme(ThemeManager.prototype, site);
  letBackLeave();

  function activate(app: App, opener: Opener): void {
    linkToSite(app, new Widget(), site);
    makeRoomOnPhones(app, opener);
    void openLinkedFiles(app, Notification);
  }

  return { id: "crosscurrent:site", autoStart: true, requires: [IDocumentWidgetOpener], activate };
}

const page = globalThis as { _JUPYTERLAB?: Record<string, object> };
page._JUPYTERLAB ??= {};
page._JUPYTERLAB.crosscurrent = {
  init(modules: Shared): void {
    shared = modules;
  },
  async get(): Promise<() => object> {
    const module = {
      __esModule: true,
      default: await Promise.all([kernelPlugin(), filesPlugin(), sitePlugin()]),
    };
    return () => module;
  },
};
