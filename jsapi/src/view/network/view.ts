import { extend, isLive } from "../dom.js";
import { sequels } from "../figure.js";
import { smallGraph } from "../layout/compute.js";
import type { Network, NetworkLayers, NetworkOptions, NetworkView } from "../types.js";
import { liveNetwork } from "./live.js";
import { checkNetworkOptions, NetworkState } from "./state.js";
import { omittedFrom } from "./topology.js";
import { hasWebGL } from "./webgl.js";

/** Makes one figure show what another does. */
export function redraw(figure: Element, next: Element): void {
  for (const { name, value } of Array.from(next.attributes)) figure.setAttribute(name, value);
  figure.replaceChildren(...Array.from(next.childNodes));
}

const cannotPlace =
  "<p><em>This kernel cannot hear clicks. Place seeds in JupyterLite, or set the view's <code>value</code> here.</em></p>";

function staticNetwork(state: NetworkState): NetworkView {
  const { width = 640, height } = state.options;
  const draw = () => state.still(width, height === "fill" ? undefined : height);
  const figure = draw();
  sequels.set(figure, () => (state.content.layers.placing === undefined ? "" : cannotPlace));
  const update = (layers: NetworkLayers) => {
    state.update(layers);
    redraw(figure, draw());
  };
  return extend(figure as Element as HTMLElement, {
    ready: Promise.resolve(),
    get value() {
      return state.value;
    },
    set value(nodes) {
      update(state.withValue(nodes));
    },
    omitted: omittedFrom(state.content.topology),
    update,
    reveal: (node: string | number) => update({ highlight: [node] }),
    dispose() {},
  });
}

/** Draws a network. On a page it is interactive; without a DOM it is a static SVG. */
export function networkView(network: Network, options: NetworkOptions = {}): NetworkView {
  checkNetworkOptions(options);
  if (!isLive()) return staticNetwork(new NetworkState(network, options, "svg"));
  const { renderer = "auto" } = options;
  const webgl =
    (renderer === "auto" ? network?.nodes?.length > smallGraph : renderer === "webgl") && hasWebGL();
  return liveNetwork(new NetworkState(network, options, webgl ? "webgl" : "svg"), webgl);
}
