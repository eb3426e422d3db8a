// The prebuilt extension. JupyterLite loads it as a container of webpack's module federation: `init`, then `get`.
import { keepUploadsWhole } from "./files.js";
import type { App, KernelClient, KernelSpecs, Modules, RenderMime, Shared } from "./jupyter.js";
import { type Kernel, kernelClass } from "./kernel.js";
import { addRenderer } from "./live.js";
import { keepLateEdits } from "./saving.js";

/** This script is lite/extensions/crosscurrent/static/kernel-….js. */
const site = new URL("../../../../", (document.currentScript as HTMLScriptElement).src);

const spec = {
  // The lessons ask for a kernel of this name, so the same files open here and on Deno.
  name: "deno",
  display_name: "JavaScript",
  language: "javascript",
  argv: [],
  resources: { "logo-svg": new URL("icon.svg", site).href },
};

let shared: Shared;

async function borrow<Name extends keyof Modules>(name: Name): Promise<Modules[Name]> {
  const versions: Shared[Name][string][] = Object.values(shared[name] as never);
  return (await versions[0].get())();
}

async function plugin(): Promise<object> {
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
    keepUploadsWhole(app.serviceManager.contents);
    for (const factory of ["Notebook", "Editor"])
      app.docRegistry.addWidgetExtension(factory, { createNew: (_, context) => keepLateEdits(context) });
    addRenderer(registry, Widget);
  }

  const requires = [IKernelSpecs, IKernelClient, IRenderMimeRegistry];
  return { id: "crosscurrent:kernel", autoStart: true, requires, activate };
}

const page = globalThis as { _JUPYTERLAB?: Record<string, object> };
page._JUPYTERLAB ??= {};
page._JUPYTERLAB.crosscurrent = {
  init(modules: Shared): void {
    shared = modules;
  },
  async get(): Promise<() => object> {
    const module = { __esModule: true, default: [await plugin()] };
    return () => module;
  },
};
