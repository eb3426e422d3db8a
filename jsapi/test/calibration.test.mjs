// The first instances of `./build.sh bench calibration`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { calibrate, shares } from "./support/calibration.mjs";
import { engineFor } from "./support/engine.mjs";

test("certificates hold and intervals cover, rare large outcomes included", async (t) => {
  const records = await calibrate(await engineFor(t, { workers: 0 }), 105, 0);
  for (const some of [records, records.filter(({ rare }) => rare)]) {
    const { certificates, covered, overstated } = shares(some);
    // δ would allow a half. The bounds are so cautious that a tenth already shows a fault.
    assert.ok(
      covered >= 0.93 && overstated <= 0.1 && certificates > some.length / 2,
      JSON.stringify(shares(some)),
    );
  }
});
