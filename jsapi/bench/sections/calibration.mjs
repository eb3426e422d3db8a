import { createEngine } from "crosscurrent";
import { calibrate, delta, estimators, shares } from "../../test/support/calibration.mjs";
import { atLeast, atMost, table } from "../support/index.mjs";

export const title =
  "certificates and intervals against enumeration, on random instances that reach every estimator";

export default async function ({ quick }) {
  const [count, padded] = quick ? [210, 27] : [1000, 180];
  const records = await calibrate(await createEngine({ workers: 0 }), count, padded);
  const by = (field) =>
    [...new Set(records.map((record) => record[field]))].map((name) => [
      name,
      records.filter((record) => record[field] === name),
    ]);
  const groups = [
    ...by("model"),
    ...by("verb"),
    ...estimators.map((name) => [name, records.filter(({ estimator }) => estimator === name)]),
    ["rare large outcomes", records.filter(({ rare }) => rare)],
    ["all", records],
  ];
  table(
    `${count} tiny and ${padded} padded instances at δ = ${delta}, each with a solve, a certify and an evaluate`,
    groups.map(([results, some]) => {
      const { certificates, covered, overstated } = shares(some);
      return {
        results,
        count: some.length,
        "intervals that cover": atLeast(100 * covered, 93, "%"),
        certificates,
        overstated: certificates > 0 ? atMost(100 * overstated, 100 * delta, "%") : "",
      };
    }),
  );
}
