import { execFileSync } from "node:child_process";
import { root } from "../../../jsapi/test/support/shared.mjs";

/** What the module under Export prints. */
export async function runExportedScript(user) {
  await user.press("Export");
  await user.press("Copy the JavaScript");
  const input = await user.clipboard();
  await user.press("Close");
  return execFileSync(process.execPath, ["--input-type=module"], { input, cwd: root, encoding: "utf8" });
}
