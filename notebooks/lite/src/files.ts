// The part of node:fs/promises that a notebook needs, over JupyterLite's file browser.
import type { Contents } from "./jupyter.js";

type Encoding = string | { encoding?: string | null } | null;

export interface Files {
  readFile(path: string, encoding?: Encoding): Promise<string | Uint8Array>;
  writeFile(path: string, data: string | ArrayBufferView): Promise<void>;
  readdir(path?: string): Promise<string[]>;
}

function base64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Paths start at `folder`, the notebook's own. */
export function filesIn(folder: string, contents: Contents): Files {
  const resolve = (path: string) =>
    contents.resolvePath(path.startsWith("/") ? "" : folder, path.replace(/^\//, ""));

  async function get(path: string, format?: "base64") {
    if (typeof path !== "string") throw new TypeError("Give the file's name as text.");
    return contents.get(resolve(path), { content: true, format }).catch(() => {
      const text = `There is no "${path}" beside this notebook. Drop the file into the file browser first.`;
      throw Object.assign(new Error(text), { code: "ENOENT" });
    });
  }

  return {
    async readFile(path, options) {
      const { content } = await get(path, "base64");
      if (typeof content !== "string") throw new Error(`"${path}" is a folder.`);
      const text = atob(content);
      const bytes = new Uint8Array(text.length);
      for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
      const encoding = typeof options === "string" ? options : options?.encoding;
      return encoding ? new TextDecoder(encoding).decode(bytes) : bytes;
    },
    async writeFile(path, data) {
      if (typeof data !== "string" && !ArrayBuffer.isView(data))
        throw new TypeError("writeFile takes text or bytes. For a result, give it toCSV(result).");
      // The drive would take the file, and never list it.
      if (path.includes("/")) await get(path.replace(/[^/]*$/, ""));
      const [format, content] = typeof data === "string" ? ["text", data] : ["base64", base64(data)];
      await contents.save(resolve(path), { type: "file", format, content });
    },
    async readdir(path = ".") {
      const { content } = await get(path);
      if (!Array.isArray(content)) throw new Error(`"${path}" is not a folder.`);
      return content.map(({ name }) => name).sort();
    },
  };
}
