// What the kernel says of itself. JupyterLab copies both into a notebook's metadata when the kernel starts.

export const kernelspec = {
  // The lessons ask for a kernel of this name, so the same files open here and on Deno.
  name: "deno",
  display_name: "JavaScript",
  language: "javascript",
};

export const languageInfo = {
  name: "javascript",
  version: "",
  mimetype: "text/javascript",
  file_extension: ".js",
};
