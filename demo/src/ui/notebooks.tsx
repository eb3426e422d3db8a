import { isSingleFile } from "../offline/single-file.js";

/** The way on from the page, for those who want to write code. */
export function Notebooks() {
  if (isSingleFile()) return null;
  return (
    <p class="notebooks">
      Go further in a notebook: <a href="notebooks/competition.html">competition, step by step</a> or{" "}
      <a href="notebooks/experiment.html">an experiment of your own</a>.
    </p>
  );
}
