import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { skipUnless } from "./shared.mjs";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

/** The machine's Chrome or Chromium, or undefined. CROSSCURRENT_CHROMIUM names another. */
export const chromiumPath = [
  process.env.CROSSCURRENT_CHROMIUM,
  ...names.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name))),
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
].find((path) => path && existsSync(path));

/** Use as `test(name, { skip: withoutBrowser() }, …)`. */
export const withoutBrowser = () =>
  skipUnless(chromiumPath, "no Chrome or Chromium was found; install one or set CROSSCURRENT_CHROMIUM");

/** Starts a headless Playwright browser. The caller closes it. */
export async function launchBrowser(args = []) {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: chromiumPath,
    args: ["--disable-quic", "--enable-unsafe-swiftshader", ...args],
  });
}
