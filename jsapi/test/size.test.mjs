import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { root } from "./support/shared.mjs";

test("the binary is at most 4 MB gzipped", () => {
  const { length } = gzipSync(readFileSync(join(root, "dist/crosscurrent.wasm")), { level: 9 });
  assert.ok(length <= 4_000_000, `it has ${length} bytes`);
});
