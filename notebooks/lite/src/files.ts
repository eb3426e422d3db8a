// The part of node:fs/promises that a notebook needs, over JupyterLite's file browser.
import type { Contents, Model } from "./jupyter.js";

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

/** `binary` has a character for each byte, as `atob` gives it. */
function bytesOf(binary: string): Uint8Array {
  return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
}

function asUTF8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * JupyterLite stores an upload by its extension: a .csv or .txt as UTF-8, which spoils a spreadsheet's other
 * encodings, and a .json parsed, which rounds long numeric ids. This keeps such files as they are.
 */
export function keepUploadsWhole(contents: Contents): void {
  const save = contents.save.bind(contents);
  const begun = new Map<string, string>();
  contents.save = async (path, given) => {
    if (given?.format !== "base64" || !given.name || given.name.endsWith(".ipynb")) return save(path, given);
    // A large file comes in chunks numbered from 1, and the last is -1.
    const { chunk = 0, name, ...model } = given;
    const binary = (chunk > 1 || chunk < 0 ? (begun.get(path) ?? "") : "") + atob(model.content as string);
    begun.set(path, binary);
    if (chunk > 0) return given;
    begun.delete(path);
    const content = btoa(binary);
    const text = asUTF8(bytesOf(binary));
    if (text !== undefined)
      return save(path, {
        ...model,
        name,
        ...(/json$/i.test(name) ? { format: "text", content: text } : { content }),
      });
    await save(path, { ...model, name, format: "text", content: "" });
    // Without a name there is no extension to go by.
    return save(path, { ...model, content });
  };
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
      const [format, content] = typeof data === "string" ? ["text", data] : ["base64", base64(data)];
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
