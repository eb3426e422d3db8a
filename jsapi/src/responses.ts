// A counter-campaign, suspensions and cuts, side by side.
import { invalid } from "./error.js";
import { questionOf } from "./request.js";
import type { HistoryRow } from "./types/common.js";
import type { Graph } from "./types/engine.js";
import type { Response, ResponseRow, ResponsesRequest } from "./types/models/containment.js";
import type { Evaluation } from "./types/verbs.js";

const known: readonly Response[] = ["counter-campaign", "nodes", "edges"];

/** The request's history has been read into rows. */
type Asked = Omit<ResponsesRequest, "history"> & { history?: readonly HistoryRow[] };

function check({ model, responses, ...rest }: Asked): void {
  if (model !== "containment")
    throw invalid('responses is for the model "containment". Give that, or leave it out.');
  if (!Array.isArray(responses) || responses.length === 0 || !responses.every((name) => known.includes(name)))
    throw invalid(`responses must list some of ${known.map((name) => `"${name}"`).join(", ")}.`);
  for (const option of ["remove", "plans"]) {
    if (option in rest) throw invalid(`responses does not go with ${option}. Leave one of them out.`);
  }
  if (new Set(rest.history?.map(({ campaign }) => campaign ?? 0)).size > 1)
    throw invalid(
      "history has several campaigns, but responses meet only the rival's. Give the rows of that one.",
    );
}

/** The fields by which one response differs from the others. */
function modelOf(response: Response, { rule, history }: Asked): object {
  if (response !== "counter-campaign") return { model: "containment", remove: response };
  const theirs = history?.map((row) => ({ ...row, campaign: 1 }));
  return { model: "competitive", objective: "block", rule, history: theirs };
}

/** A row's value is that of the shared runs. Its curve keeps its shape. */
function withValue(row: ResponseRow, { value, interval, runs }: Evaluation): ResponseRow {
  const curve = row.curve.map((sofar) => (row.value > 0 ? (sofar * value) / row.value : value));
  return { ...row, value, interval, curve, details: { ...row.details, scoringSamples: runs } };
}

/** Solves for each response, and scores all plans on the same runs: both models draw the same worlds from one random seed. */
export async function compareResponses(graph: Graph, request: Asked): Promise<ResponseRow[]> {
  check(request);
  const { responses, runs, rule: _, algorithms = ["auto"], ...shared } = request;
  const question = questionOf(shared);
  const rows: ResponseRow[] = [];
  for (const response of new Set(responses)) {
    const model = modelOf(response, request);
    for (const row of (await graph.compare({
      ...shared,
      ...model,
      algorithms,
    } as never)) as unknown as ResponseRow[]) {
      const plan = "removed" in row ? { removed: row.removed } : { seeds: row.seeds };
      const evaluation = await graph.evaluate({
        ...question,
        ...model,
        ...plan,
        runs,
        chances: false,
      } as never);
      rows.push(withValue({ ...row, response }, evaluation));
    }
  }
  return rows;
}
