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

/** Runs a notebook, and rejects if a cell fails or a claim of its prose is untrue. */
export async function executeChecked(notebook, kernel) {
  const checks = claimsOf(notebook).map((claim) => `if (!(${claim})) untrue.push(${JSON.stringify(claim)});`);
  const report = 'console.log("untrue:" + JSON.stringify(untrue));';
  const cells = [...notebook.cells, codeCell([helpers, ...checks, report].join("\n"))];
  const result = await execute({ ...notebook, cells }, kernel);
  const printed = result.cells
    .pop()
    .outputs.flatMap(({ text }) => text ?? [])
    .join("");
  const untrue = JSON.parse(/untrue:(.*)/.exec(printed)[1]);
  if (!untrue.length) return result;
  const error = new Error(`The prose no longer agrees with the numbers:\n${untrue.join("\n")}`);
  throw Object.assign(error, { notebook: result });
}
