import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shared.mjs";

/** The fenced blocks of a page in the checkout: `{ language, code, heading, line }`. */
export function codeBlocks(page) {
  const blocks = [];
  let heading;
  let open;
  for (const [i, line] of readFileSync(join(root, page), "utf8").split("\n").entries()) {
    const fence = /^\s*```(\S*)/.exec(line);
    if (open && fence) open = undefined;
    else if (open) open.code += `${line}\n`;
    else if (fence) {
      open = { language: fence[1], code: "", heading, line: i + 2 };
      blocks.push(open);
    } else if (line.startsWith("#")) heading = line.replace(/^#+ /, "");
  }
  return blocks;
}
