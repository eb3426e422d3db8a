// How well the learnt chances predict, and what the log leaves in doubt.
import { Prose } from "../ui/prose.js";
import { Scores } from "../ui/scores.js";
import { fixed, percent } from "../words.js";
import type { Learnt } from "./trial.js";
import { remarksOf, verdictOf } from "./words.js";

/** The bars need tries of both kinds among the items that were set aside. */
function scoresOf({ method, fits }: Learnt) {
  const labels = {
    [method]: "The learnt chances",
    original: "The earlier chances",
    constant: "One chance for every link",
  };
  return Object.entries(labels).flatMap(([name, label]) => {
    const fit = fits.find((row) => row.method === name);
    if (!fit || fit.auc === null) return [];
    const note = `Log-likelihood per item: ${fixed(fit.logLikelihood, 2)}`;
    return { label, value: fit.auc, shown: percent(fit.auc), note };
  });
}

export function Fit(learnt: Learnt) {
  const scores = scoresOf(learnt);
  const remarks = remarksOf(learnt);
  return (
    <>
      <p class="fit" role="status">
        <Prose text={verdictOf(learnt)} />
      </p>
      {scores.length > 0 && (
        <div class="stack">
          <p class="small muted">
            Take one try that convinced someone, and one that did not. How often do the chances tell which was
            which? Guessing gets 50%.
          </p>
          <Scores whole={1} scores={scores} />
        </div>
      )}
      {remarks.length > 0 && (
        <ul class="remarks" aria-label="What the log leaves in doubt">
          {remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      )}
    </>
  );
}
