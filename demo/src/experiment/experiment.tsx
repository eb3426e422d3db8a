import { signal } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import { askAlso, keyOf } from "../explore/actions.js";
import { mostPicks } from "../explore/budget.js";
import { ModelChoice } from "../explore/model.js";
import { MoreSettings } from "../explore/solve.js";
import { UnderWay } from "../explore/under-way.js";
import { budgetLabel, guides, isCertain, measureOf, rivalsOf } from "../models.js";
import { NetworkTitle } from "../networks/title.js";
import { limits } from "../scenario/file.js";
import { departs, questionOf } from "../scenario/question.js";
import { Job } from "../state/job.js";
import { complain, notice } from "../state/notice.js";
import { changePart, current, scenario } from "../state/store.js";
import { CopyButton, JobButton } from "../ui/buttons.js";
import { Stepper } from "../ui/controls.js";
import { Notebooks } from "../ui/notebooks.js";
import { count, listed, number, percent } from "../words.js";
import { Algorithms, isSlow } from "./algorithms.js";
import {
  algorithmsOf,
  largestBudget,
  type Row,
  runStage,
  sharedRequest,
  stagesOf,
  sweepOf,
} from "./design.js";
import { labelOf, loadOthers, otherEarlier, otherSources, trialsOf } from "./networks.js";
import { Results } from "./results.js";
import { experimentScript } from "./script.js";
import { Design, Replication } from "./settings.js";

const experiment = new Job<Row[]>("experiment");

/** The rows of an experiment that is still running, or was cancelled. */
const arrived = signal<{ key: string; rows: Row[] } | null>(null);

/** On a graph up to this size, an experiment without slow algorithms starts by itself. */
const smallGraph = 5000;

/** The same without chance, where a solve searches for longer. */
const smallCertainGraph = 600;

/** With more repeats than this, no experiment starts by itself. */
const fewRepeats = 5;

export function Experiment() {
  const shown = scenario.value;
  const loaded = current();
  const { graph } = loaded;
  const budget = largestBudget(shown, loaded);
  const certain = isCertain(shown);
  const priced = questionOf(shown).cost !== undefined;
  const stages = useMemo(() => stagesOf(shown, loaded), [shown]);
  const others = otherSources(shown, loaded);
  const trials = trialsOf(shown, loaded, others);
  const isLoading = trials.length <= others.length;
  const key = keyOf(
    [sharedRequest(shown), stages, ...(others.length ? [others, shown.experiment] : [])],
    shown,
  );
  const finished = experiment.resultFor(key);
  const rows = finished ?? (arrived.value?.key === key ? arrived.value.rows : undefined);
  const progress = experiment.progress.value;
  const kept = questionOf(shown).keep?.length ?? 0;
  const unit = priced ? "Budget" : budgetLabel(shown);
  const over = sweepOf(shown)?.over;
  const rivalSeeds = rivalsOf(shown).flat().length;
  const code = useMemo(() => experimentScript(trials), [key, isLoading]);
  const points = stages.map(({ probability, rivalSize, budgets }) =>
    probability === undefined ? number(rivalSize ?? budgets[0]) : percent(probability),
  );
  const along = {
    budget: points.length > 1 ? "at budgets" : "at a budget",
    probability: "at link chances",
    rival: "against rivals",
  }[over ?? "budget"];

  // Results that the browser kept show before their networks have loaded, and are worth saving even if one fails to.
  const loadTrials = async () => {
    await loadOthers(others).catch(() => {});
    return trialsOf(shown, loaded, others);
  };

  const run = () =>
    experiment.run(key, async (call) => {
      let found: Row[] = [];
      await loadOthers(others, call.signal);
      const all = trialsOf(shown, loaded, others);
      for (const trial of all) {
        const label = all.length > 1 && { network: labelOf(trial, all) };
        for (const stage of stagesOf(trial.scenario, trial.loaded)) {
          const rows = await runStage(trial.scenario, trial.loaded, stage, call);
          call.signal?.throwIfAborted();
          found = [...found, ...rows.map((row) => ({ ...label, ...row }))];
          arrived.value = { key, rows: found };
        }
      }
      return found;
    });
  useEffect(() => {
    experiment.cancelUnless(key);
    const arcs = Math.max(graph.arcCount, ...otherEarlier(shown, loaded).map((network) => network.arcs));
    const quick =
      (certain ? arcs <= smallCertainGraph : arcs <= smallGraph && shown.experiment.accuracy !== "proven") &&
      (shown.experiment.repeats ?? 1) <= fewRepeats &&
      !algorithmsOf(shown).some(isSlow);
    if (quick && !finished && !experiment.progress.peek()) return void run();
    // The script needs the other networks, whether or not anything runs.
    const loading = new AbortController();
    loadOthers(others, loading.signal).catch((error) => {
      if (!loading.signal.aborted) complain("A network of the experiment could not be loaded.", error);
    });
    return () => loading.abort();
  }, [key]);

  return (
    <main class="split experiment">
      <h1 class="unseen">Experiment</h1>
      <div class="stage scrolls">
        <div class="toolbar">
          <NetworkTitle />
          <CopyButton class="quiet" text={code} label="Copy the JavaScript" disabled={isLoading} />
        </div>
        <UnderWay />
        {rows ? (
          <Results
            rows={rows}
            loadTrials={loadTrials}
            measure={measureOf(shown)}
            unit={unit}
            over={over}
            kept={kept}
            exact={certain}
            unfinished={
              finished ? undefined : progress ? "More are on their way…" : "It stopped before the end."
            }
          />
        ) : (
          <p class="waiting" role="status" aria-busy={progress !== null}>
            {progress ? "Comparing" : "Press Run to compare"} {count(algorithmsOf(shown).length, "algorithm")}{" "}
            {along} of {listed(points, 9)}
            {progress ? "…" : "."}
          </p>
        )}
        <section class="stack script">
          <h2>The same in JavaScript</h2>
          <pre>{code}</pre>
          <Notebooks />
        </section>
      </div>
      <div class="panel">
        <div class="scrolls">
          <ModelChoice />
          <section class="stack">
            <Algorithms />
            <p class="muted small">
              {certain
                ? "Every plan is scored exactly"
                : "Plans that stand side by side are scored on the same fresh samples"}
              {guides[shown.model].rivals > 0 && over !== "rival" && (
                <>
                  , against the {count(rivalSeeds, "rival seed")} placed in <a href="#explore">Explore</a>
                </>
              )}
              .
              {over === "rival" &&
                " The rival grows from its seeds in Explore, and then takes the biggest free hubs."}
              {shown.history &&
                " Every plan goes on from the paused run, and its proven share is of what it adds to doing nothing."}
              {departs(shown) &&
                ` Your question from Explore holds here too${certain ? "" : ", and leaves out the papers’ algorithms"}.`}
            </p>
          </section>
          <Design />
          <Replication />
          <MoreSettings />
        </div>
        <div class="action">
          <Stepper
            label={over ? unit : `${unit} up to`}
            value={budget}
            min={1}
            max={priced ? limits.amount : mostPicks(shown, loaded)}
            onChange={(budget) => (priced ? askAlso({ budget }) : changePart("experiment", { budget }))}
          />
          <JobButton
            label="Run"
            progress={progress}
            start={() => {
              notice.value = null;
              void run();
            }}
            cancel={() => experiment.cancel()}
          />
        </div>
      </div>
    </main>
  );
}
