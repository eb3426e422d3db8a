import { isSingleFile } from "../offline/single-file.js";

/** The way on from the page, for those who want to write code. */
export function Notebooks() {
  if (isSingleFile()) return null;
  // The build marks the page if JupyterLite is beside it.
  const lessons = document.documentElement.hasAttribute("data-lite") ? (
    <a href="lite/lab/index.html?path=0-getting-started.ipynb">run the lessons in JupyterLite</a>
  ) : (
    <a href="notebooks/0-getting-started.html">read the Jupyter lessons</a>
  );
  return (
    <p class="notebooks">
      Go further in a notebook: {lessons}, follow a{" "}
      <a href="notebooks/competition.html">competition, step by step</a>, or try{" "}
      <a href="notebooks/experiment.html">an experiment of your own</a>.
    </p>
  );
}
