// JupyterLite's drive decodes each path as a URL, though none is one. "50%.csv" fails, and "a%20b" changes its name.
import type { Drive, Model } from "./jupyter.js";

const decodingMethods = [
  "get",
  "save",
  "delete",
  "getDownloadUrl",
  "createCheckpoint",
  "restoreCheckpoint",
  "deleteCheckpoint",
] as const;

/** The drive's own would decode the paths inside a folder once more at each level. */
async function rename(this: Drive, from: string, to: string): Promise<Model> {
  const file = await this.get(from, { content: true });
  const name = to.split("/").pop();
  const moved = { ...file, name, path: to, last_modified: new Date().toISOString() };
  await (await this.storage).setItem(to, moved);
  const children = file.type === "directory" ? (file.content as Model[]) : [];
  for (const child of children) await this.rename(`${from}/${child.name}`, `${to}/${child.name}`);
  if (from !== to) await this.forgetPath(from);
  this.fileChanged.emit({ type: "rename", oldValue: { path: from }, newValue: moved });
  return moved;
}

export function takePathsLiterally(prototype: Drive): void {
  for (const name of decodingMethods) {
    const method = Reflect.get(prototype, name);
    Reflect.set(prototype, name, function (this: Drive, path: string, ...rest: unknown[]) {
      return method.call(this, path.replaceAll("%", "%25"), ...rest);
    });
  }
  prototype.rename = rename;
}
