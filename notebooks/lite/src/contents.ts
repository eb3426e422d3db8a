// Makes JupyterLite store and open files as a Jupyter server does.
import { asText, asUTF8, bytesOf } from "./bytes.js";
import type { Contents, Model, Notebook } from "./jupyter.js";
import { kernelspec, languageInfo } from "./language.js";

/**
 * JupyterLite stores an upload by its extension: a .csv or .txt as UTF-8, which spoils a spreadsheet's other
 * encodings, and a .json parsed, which rounds long numeric ids. This keeps such files as they are.
 */
export function keepUploadsWhole(contents: Contents): void {
  const save = contents.save.bind(contents);
  const begun = new Map<string, string>();
  contents.save = async (path, given) => {
    if (given?.format !== "base64" || !given.name) return save(path, given);
    // A large file comes in chunks numbered from 1, and the last is -1.
    const { chunk = 0, name, ...model } = given;
    const binary = (chunk > 1 || chunk < 0 ? (begun.get(path) ?? "") : "") + atob(model.content as string);
    begun.set(path, binary);
    if (chunk > 0) return given;
    begun.delete(path);
    if (name.endsWith(".ipynb")) return save(path, { ...model, name, content: btoa(binary) });
    const text = asUTF8(bytesOf(binary));
    const saved = await save(path, { ...model, name, format: "text", content: text ?? "" });
    if (text !== undefined) return saved;
    // Without a name there is no extension to go by. As text/plain, the base64 itself would be downloaded.
    const mimetype = saved.mimetype === "text/plain" ? "application/octet-stream" : saved.mimetype;
    return save(path, { ...model, mimetype, content: btoa(binary) });
  };
}

/** A notebook's file holds long texts as lists of lines, which JupyterLab would join with commas. */
function joinLines({ cells }: Notebook): void {
  for (const { data = {} } of cells.flatMap(({ outputs = [] }) => outputs)) {
    for (const [type, value] of Object.entries(data)) {
      if (Array.isArray(value) && !type.endsWith("json")) data[type] = value.join("");
    }
  }
}

/** Otherwise the kernel's start would count as an edit, and be saved over the site's lesson. */
function nameThisKernel({ metadata }: Notebook): void {
  if (metadata.kernelspec?.name !== kernelspec.name) return;
  metadata.kernelspec = kernelspec;
  metadata.language_info = languageInfo;
}

/** An editor would show the base64, and save it in place of the file. */
function decoded(file: Model): Model {
  const content = asText(bytesOf(atob(file.content as string)));
  if (content === undefined) throw new Error(`${file.name} is not text. A cell can read it with readFile.`);
  return { ...file, format: "text", content };
}

/** A document that opens names the `type` and `format` that it needs, and JupyterLite overlooks both. */
export function openAsAsked(contents: Contents): void {
  const get = contents.get.bind(contents);
  contents.get = async (path, options) => {
    const file = await get(path, options);
    if (!file.content) return file;
    if (options?.format === "text" && file.format === "base64") return decoded(file);
    if (options?.type === "notebook" && file.format === "json") {
      joinLines(file.content as Notebook);
      nameThisKernel(file.content as Notebook);
    }
    return file;
  };
}
