// A Markdown cell that states a number or a finding holds it again in its metadata, under `claims`, as
// expressions over the notebook's variables. They are checked after the last cell.
import { execute } from "./jupyter.mjs";

const helpers = `
const near = (a, b) => Array.isArray(a) ? a.length === b.length && a.every((x, i) => near(x, b[i])) : Math.abs(a - b) < 1e-9;
const valueOf = (rows, algorithm, budget) => rows.find((row) => row.algorithm === algorithm && row.budget === budget).value;
const untrue = [];`;

export const claimsOf = (notebook) => notebook.cells.flatMap(({ metadata }) => metadata.claims ?? []);

export const codeCell = (source) => ({
  cell_type: "code",
  execution_count: null,
  metadata: {},
  outputs: [],
  source,
});

/** The code of a last cell, which prints the claims that are untrue. */
export function checkOf(notebook) {
  const checks = claimsOf(notebook).map((claim) => `if (!(${claim})) untrue.push(${JSON.stringify(claim)});`);
  return [helpers, ...checks, 'console.log("untrue:" + JSON.stringify(untrue));'].join("\n");
}

/** The claims that such a cell found untrue, given its outputs. */
export function untrueIn(outputs) {
  const printed = outputs.flatMap(({ text }) => text ?? []).join("");
  return JSON.parse(/untrue:(.*)/.exec(printed)[1]);
}

/** Runs a notebook, and rejects if a cell fails or a claim of its prose is untrue. */
export async function executeChecked(notebook, kernel) {
  const cells = [...notebook.cells, codeCell(checkOf(notebook))];
  const result = await execute({ ...notebook, cells }, kernel);
  const untrue = untrueIn(result.cells.pop().outputs);
  if (!untrue.length) return result;
  const error = new Error(`The prose no longer agrees with the numbers:\n${untrue.join("\n")}`);
  throw Object.assign(error, { notebook: result });
}
