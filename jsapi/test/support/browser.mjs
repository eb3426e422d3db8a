import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { skipUnless } from "./shared.mjs";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

const onPath = (programs) =>
  programs.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));

/** The machine's Chrome or Chromium, or undefined. CROSSCURRENT_CHROMIUM names another. */
export const chromiumPath = [
  process.env.CROSSCURRENT_CHROMIUM,
  ...onPath(names),
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
].find((path) => path && existsSync(path));

/** Use as `test(name, { skip: withoutBrowser() }, …)`. */
export const withoutBrowser = () =>
  skipUnless(chromiumPath, "no Chrome or Chromium was found; install one or set CROSSCURRENT_CHROMIUM");

export const firefoxPath = [
  process.env.CROSSCURRENT_FIREFOX,
  ...onPath(["firefox", "firefox-esr"]),
  "/Applications/Firefox.app/Contents/MacOS/firefox",
].find((path) => path && existsSync(path));

export const withoutFirefox = () =>
  skipUnless(firefoxPath, "no Firefox was found; install one or set CROSSCURRENT_FIREFOX");

/** The machine's own Firefox. Playwright is held at 1.63, since 1.66 sends a command that Firefox ESR 153 refuses. */
export async function launchFirefox() {
  const { firefox } = await import("playwright-core");
  return firefox.launch({ channel: "moz-firefox", executablePath: firefoxPath });
}

/** Starts a headless Playwright browser. The caller closes it. */
export async function launchBrowser(args = []) {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: chromiumPath,
    args: ["--disable-quic", "--enable-unsafe-swiftshader", ...args],
  });
}
