// Runs the ```js blocks of each page, in order, as one module.
import assert from "node:assert/strict";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import { run } from "./support/engine.mjs";
import { codeBlocks } from "./support/markdown.mjs";
import { root } from "./support/shared.mjs";

const pages = readdirSync(join(root, "docs"), { recursive: true })
  .filter((file) => file.endsWith(".md"))
  .map((file) => join("docs", file))
  .concat("README.md")
  .sort();

describe("the code in the manual runs", { concurrency: 2 }, () => {
  for (const page of pages) {
    const blocks = codeBlocks(page).filter(({ language }) => ["js", "javascript", "mjs"].includes(language));
    if (blocks.length === 0) continue;
    test(page, async (t) => {
      // Inside the checkout, the package and the development tools can be imported by name.
      mkdirSync(join(root, ".cache"), { recursive: true });
      const folder = mkdtempSync(join(root, ".cache/docs-"));
      t.after(() => rmSync(folder, { recursive: true }));
      // Each block stays on its own line numbers, so that an error points into the page.
      const module = blocks.reduce(
        (text, { code, line }) => text + "\n".repeat(line - text.split("\n").length) + code,
        "",
      );
      writeFileSync(join(folder, "page.mjs"), module);
      await assert.doesNotReject(run(process.execPath, ["page.mjs"], { cwd: folder }));
    });
  }
});

test("every link between the pages leads to a file", () => {
  const broken = pages.flatMap((page) => {
    const prose = readFileSync(join(root, page), "utf8").replace(/```.*?```|`[^`\n]*`/gs, "");
    return [...prose.matchAll(/\]\((?!\w+:|#)([^)#\s]+)/g)]
      .filter(([, target]) => !existsSync(join(root, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`);
  });
  assert.deepEqual(broken, []);
});
