/** Deno's Jupyter kernel shows a cell's last value through this method. */
export const jupyterDisplay = Symbol.for("Jupyter.display");
