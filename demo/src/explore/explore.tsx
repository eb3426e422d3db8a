import { useEffect, useMemo, useState } from "preact/hooks";
import { isCertain, planRequest, removalsOf, rivalsOf, seedsOf } from "../models.js";
import { LinkChance } from "../networks/chance.js";
import { asking, targetsOf } from "../networks/question.js";
import { NetworkTitle } from "../networks/title.js";
import { limits } from "../scenario/file.js";
import { isBalanced, questionOf } from "../scenario/question.js";
import { opening } from "../scenario/scenario.js";
import { dialog, reopenNetwork } from "../state/opening.js";
import { change, current, scenario } from "../state/store.js";
import { Segments } from "../ui/controls.js";
import { useAnswer } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";
import { Prose } from "../ui/prose.js";
import type { Layers } from "../ui/views.js";
import { confirmSolution, keyOf, sideNames } from "./actions.js";
import { Balance } from "./balance.js";
import { FinalSides, Holdouts } from "./ending.js";
import { stopOf } from "./holdouts.js";
import { ModelChoice } from "./model.js";
import { usePicking } from "./picking.js";
import { OutcomePlot, RunPlot } from "./plots.js";
import { ReachByCategory, YourQuestion } from "./question.js";
import { type Scored, useScore, useSentence } from "./score.js";
import { Discounts, Sides } from "./sides.js";
import { MoreSettings, OwnPlan, ProofBar, SolveBar } from "./solve.js";
import { onlyPart, pictureOnShow, Stage } from "./stage.js";
import { PlanFromHere, UnderWay } from "./under-way.js";
import { isNewcomer, Welcome } from "./welcome.js";
import { useSelectedSeed } from "./why.js";

const anotherRun = () => change({ run: (scenario.peek().run % limits.randomSeed) + 1 });

/** On a first visit one run follows another, until the visitor first touches the page. */
function keepPlaying(): void {
  const untouched = () =>
    scenario.peek().seeds === opening.seeds && navigator.userActivation?.hasBeenActive === false;
  setTimeout(() => untouched() && anotherRun(), 3000);
}

/** Under fixed thresholds, the groups that hold out say all there is. */
function Outcome(scored: Scored) {
  if (scored.shown.model === "majority") return <FinalSides {...scored} />;
  return isCertain(scored.shown) ? null : <OutcomePlot {...scored} />;
}

export function Explore() {
  const shown = scenario.value;
  const { model, picture, run, history } = shown;
  const loaded = current();
  const { graph } = loaded;
  // The welcome stays while the screen does, so that the first click moves nothing.
  const [welcome] = useState(isNewcomer(shown));
  const [round, setRound] = useState(0);
  const [isPaused, setPaused] = useState(false);
  const [side, setSide] = useState(0);
  const [selected, setSelected] = useSelectedSeed();
  const names = sideNames(shown);
  const certain = isCertain(shown);
  const placing = side < names.length && !history ? side : 0;
  const { firstEnd, pickNode, pickLink } = usePicking(placing);

  const asked = keyOf(planRequest(shown), shown);
  const request = useMemo(() => asking(planRequest(shown), shown, loaded), [asked]);
  const { colour, fairTo, targets: group } = questionOf(shown);
  const targets = useMemo(() => targetsOf(shown, loaded), [group, loaded]);
  const faded = useMemo(() => targets && loaded.hubs.filter((node) => !targets.has(node)), [targets]);
  const steps = useAnswer((signal) => graph.simulate({ ...request, randomSeed: run, signal }), [asked, run]);
  const scoring = useScore();
  const scored = scoring.value;

  useEffect(confirmSolution, [shown.solved, asked]);

  const amounts = useMemo(() => new Map(shown.discounts), [shown.discounts]);
  const marked = firstEnd ?? selected;
  const layers: Layers = {
    names,
    rivals: rivalsOf(shown),
    ...(model === "lattice"
      ? { amounts }
      : model === "containment"
        ? { removed: removalsOf(shown) }
        : { seeds: seedsOf(shown) }),
    highlight: marked === undefined ? undefined : [marked],
    ...(picture === "run"
      ? { steps: steps.value }
      : {
          chances: scored?.evaluation.chances,
          model: scored?.shown.model,
          overlap: scored?.shown.model === "benefit",
          threshold: scored?.shown.model === "cumulative" ? scored.threshold : undefined,
        }),
    holdouts: scored && (picture !== "run" || steps.value) ? stopOf(scored)?.holdouts : undefined,
    category: colour,
    faded,
    placing,
  };
  const find = (node: string) => {
    pickNode(node);
    // A picture of only what is reached may lack the node.
    if (!onlyPart()) pictureOnShow.current?.network.reveal(node);
  };
  // A run that has just become the history waits in the present, until the plan or the run changes.
  const pausedWith = useMemo(() => `${asked} ${run}`, [history]);
  const present = history && { round: history.now, waits: pausedWith === `${asked} ${run}` };
  const pausedRun = picture === "run" && isPaused && !steps.pending ? steps.value : undefined;
  const words = useSentence(scoring);

  return (
    <main class="split explore">
      <h1 class="unseen">Explore</h1>
      <div class="stage">
        {welcome && <Welcome />}
        <div class="toolbar">
          <NetworkTitle />
          {loaded.source.kind === "drawing" && (
            <a class="button quiet" href="#draw">
              <Icon name="pen" />
              <span class="roomy">Edit</span>
            </a>
          )}
          {!isNewcomer(shown) && (
            <button type="button" class="quiet" onClick={() => (dialog.value = "export")}>
              <Icon name="download" />
              <span class="roomy">Export</span>
            </button>
          )}
          {picture === "run" && !certain && (
            <button type="button" class="quiet" onClick={anotherRun}>
              <Icon name="repeat" />
              <span class="roomy">Another run</span>
            </button>
          )}
          <Segments
            label="Picture"
            value={picture}
            options={certain ? { run: "Rounds", chances: "The end" } : { run: "One run", chances: "Chances" }}
            onChange={(picture) => change({ picture })}
          />
        </div>
        <p class="verdict" role="status" aria-busy={scoring.pending}>
          {scoring.problem ?? <Prose text={words} />}
        </p>
        <UnderWay />
        <Stage
          layers={layers}
          present={present}
          onPick={pickNode}
          onPickLink={pickLink}
          onRound={setRound}
          onPaused={setPaused}
          onEnded={keepPlaying}
        />
        <div class="over-picture" aria-live="polite">
          {firstEnd !== undefined ? (
            <p>From {loaded.nameOf(firstEnd)}: now pick the other end.</p>
          ) : (
            pausedRun && <PlanFromHere steps={pausedRun} round={round} />
          )}
        </div>
      </div>
      <div class="panel">
        <div class="scrolls">
          <ModelChoice>
            {!certain && <LinkChance source={loaded.source} onChange={reopenNetwork} learns />}
          </ModelChoice>
          {model === "lattice" ? (
            <Discounts onFind={find} />
          ) : (
            <Sides
              placing={placing}
              onPlacing={setSide}
              onFind={find}
              selected={selected}
              onSelect={setSelected}
            />
          )}
          {scored && <Holdouts {...scored} />}
          {picture === "run"
            ? steps.value && (
                <RunPlot
                  model={model}
                  steps={steps.value}
                  round={round}
                  names={names}
                  nameOf={loaded.nameOf}
                />
              )
            : scored && <Outcome {...scored} />}
          {colour && colour !== fairTo && scored?.evaluation.byCategory && (
            <ReachByCategory name={colour} rows={scored.evaluation.byCategory} />
          )}
          <YourQuestion score={scored?.evaluation.value} />
          {isBalanced(shown) && <Balance scored={scoring.pending ? undefined : scored} />}
          <MoreSettings algorithm />
        </div>
        <OwnPlan />
        <ProofBar />
        <SolveBar score={scoring.pending ? undefined : scored?.evaluation} />
      </div>
    </main>
  );
}
