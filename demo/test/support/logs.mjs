// A network, and logs of what spread on it.
import { logText, simulateLog } from "../../../jsapi/test/support/logs.mjs";

const people = Array.from({ length: 12 }, (_, i) => `p${i}`);

/** Each person links to the next two in a ring. */
const arcsWith = (near, far) =>
  people.flatMap((source, i) => [
    { source, target: people[(i + 1) % 12], probability: near },
    { source, target: people[(i + 2) % 12], probability: far },
  ]);

export const ring = `source,target\n${arcsWith()
  .map(({ source, target }) => `${source},${target}\n`)
  .join("")}`;

function logOf(arcs, items) {
  const rows = [...simulateLog(arcs, { items, seeds: 1 })];
  return logText(rows.map((row) => ({ ...row, item: `private-${row.item}` })));
}

/** The next person is convinced at 80%, and the one after at 5%. */
export const tellingLog = logOf(arcsWith(0.8, 0.05), 300);

/** Every link has 30%, so there is no difference to learn. */
export const flatLog = logOf(arcsWith(0.3, 0.3), 60);
