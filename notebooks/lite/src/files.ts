// The part of node:fs/promises that a notebook needs, over JupyterLite's file browser.
import { bytesOf, toBase64 } from "./bytes.js";
import type { Contents, Model } from "./jupyter.js";

type Encoding = string | { encoding?: string | null } | null;

export interface Files {
  readFile(path: string, encoding?: Encoding): Promise<string | Uint8Array>;
  writeFile(path: string, data: string | ArrayBufferView): Promise<void>;
  readdir(path?: string): Promise<string[]>;
}

/** Paths start at `folder`, the notebook's own. */
export function filesIn(folder: string, contents: Contents): Files {
  const resolve = (path: string) =>
    contents.resolvePath(path.startsWith("/") ? "" : folder, path.replace(/^\//, ""));

  async function get(path: string) {
    if (typeof path !== "string") throw new TypeError("Give the file's name as text.");
    return contents.get(resolve(path), { content: true }).catch(() => {
      const text = `There is no "${path}" beside this notebook. Drop the file into the file browser first.`;
      throw Object.assign(new Error(text), { code: "ENOENT" });
    });
  }

  return {
    async readFile(path, options) {
      const { type, format, content } = await get(path);
      if (type === "directory") throw new Error(`"${path}" is a folder.`);
      const text = format === "json" ? JSON.stringify(content) : (content as string);
      const bytes = format === "base64" ? bytesOf(atob(text)) : new TextEncoder().encode(text);
      const encoding = typeof options === "string" ? options : options?.encoding;
      return encoding ? new TextDecoder(encoding).decode(bytes) : bytes;
    },
    async writeFile(path, data) {
      if (typeof data !== "string" && !ArrayBuffer.isView(data))
        throw new TypeError("writeFile takes text or bytes. For a result, give it toCSV(result).");
      // The drive would take the file, and never list it.
      if (path.includes("/")) await get(path.replace(/[^/]*$/, ""));
      const [format, content] = typeof data === "string" ? ["text", data] : ["base64", toBase64(data)];
      const whole = resolve(path);
      await contents.save(whole, {
        type: "file",
        path: whole,
        name: whole.split("/").pop(),
        format,
        content,
      });
    },
    async readdir(path = ".") {
      const { type, content } = await get(path);
      if (type !== "directory") throw new Error(`"${path}" is not a folder.`);
      return (content as Model[]).map(({ name }) => name as string).sort();
    },
  };
}
