import { useEffect, useMemo, useState } from "preact/hooks";
import { keyFor, placesOf } from "../class/collect.js";
import { HandInButton } from "../class/hand-in.js";
import { NotYou } from "../class/not-you.js";
import { lastHomework, noteScore, noteSolverSeen, noteTry, sheetOf, triesOn } from "../class/tries.js";
import { runsFor } from "../networks/load.js";
import { levelNames } from "../scenario/scenario.js";
import { changePart, scenario } from "../state/store.js";
import { Chips } from "../ui/chips.js";
import { useAnswer } from "../ui/hooks.js";
import { Icon, Marker, sideColor } from "../ui/icon.js";
import { Prose } from "../ui/prose.js";
import { Scores } from "../ui/scores.js";
import { NodeSearch } from "../ui/search.js";
import { type Layers, Picture } from "../ui/views.js";
import { count, listed, percent, percentAtLeast } from "../words.js";
import { outbreakLevels } from "./outbreak-levels.js";
import { OutbreakResult, useOutbreakReplay } from "./outbreak-replay.js";
import { RunResult, useReplay } from "./replay.js";
import { MajorityInWords } from "./rule-choice.js";
import { contest, leader, levels, losses, scoreInWords } from "./rules.js";
import { GameScreen, type Play, restart, togglePick } from "./screen.js";
import { hintsFor, prompt, verdict, wordsFor } from "./solo-words.js";

const players = { student: "You", solver: "The solver", degree: "The biggest hubs" };
const order = ["student", "solver", "degree"] as const;
const lossesShown = 6;

function Placing(props: Play & { onPick(node: string): void }) {
  const { loaded, k, rival, majority, outbreak, picks, onPick } = props;
  const words = wordsFor(props);
  return (
    <>
      <section class="stack">
        <h2>{words.title}</h2>
        <p class="muted">{words.story}</p>
        {majority && <MajorityInWords {...majority} />}
      </section>
      <section class="stack">
        <div class="sides">
          <div class="side" style={sideColor(0)}>
            <b>
              {outbreak ? <Icon name="close" /> : <Marker campaign={0} />} {outbreak ? "Removed" : "You"}
            </b>
            <Chips
              label={`Your ${words.pick}s`}
              nodes={picks}
              nameOf={loaded.nameOf}
              places={k}
              onRemove={onPick}
            />
          </div>
          <div class="side" style={sideColor(1)}>
            <b>
              <Marker campaign={1} /> {words.rival}
            </b>
            <Chips label={words.rivalsNodes} nodes={rival} nameOf={loaded.nameOf} />
          </div>
        </div>
        <NodeSearch loaded={loaded} label="Find a node by name" onPick={onPick} />
      </section>
      <section class="stack">
        <h2 class="eyebrow">Worth knowing</h2>
        <ul class="hints">
          {hintsFor(props).map((hint) => (
            <li key={hint}>{hint}</li>
          ))}
        </ul>
      </section>
    </>
  );
}

function Losses(props: Play & { lost: ReturnType<typeof losses> }) {
  const { lost, majority, outbreak } = props;
  const { nameOf } = props.loaded;
  if (majority)
    return (
      <section class="stack">
        <h2 class="eyebrow">Where you lost</h2>
        <p class="muted">
          The solver wins {count(lost.length, "node")} that you do not:{" "}
          {listed(
            lost.map(({ node }) => nameOf(node)),
            lossesShown,
          )}
          . Look for the dashed rings.
        </p>
      </section>
    );
  return (
    <section class="stack">
      <h2 class="eyebrow">Where you lost</h2>
      <p class="muted">
        The solver {wordsFor(props).gain}s {count(lost.length, "node")} much more often than you. Look for the
        dashed rings.
      </p>
      <table>
        <thead>
          <tr>
            <th>{outbreak ? "Chance to stay safe" : "Chance to win"}</th>
            <th class="figure">You</th>
            <th class="figure">Solver</th>
          </tr>
        </thead>
        <tbody>
          {lost.slice(0, lossesShown).map(({ node, ours, theirs }) => (
            <tr key={node}>
              <td>{nameOf(node)}</td>
              <td class="figure">{percent(ours)}</td>
              <td class="figure">{percent(theirs)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Solo(board: Play) {
  const { loaded, k, rival, majority, outbreak, picks } = board;
  const words = wordsFor(board);
  const { game } = scenario.value;
  const finished = game.finished && picks.length === k;
  const [selected, select] = useState(0);
  const scoring = useAnswer(
    async (signal) =>
      finished ? contest(loaded.graph, board, picks, { runs: runsFor(loaded), signal }) : undefined,
    [loaded, finished, JSON.stringify([picks, rival, majority, outbreak])],
  );
  const result = scoring.pending ? undefined : scoring.value;
  const isHomework = game.level === "puzzle";
  // On a large network the key takes a while, so it waits until there is a try.
  const sheet = result && sheetOf(keyFor(board).mark, isHomework);
  useEffect(() => {
    if (sheet) noteScore(sheet, placesOf(picks, keyFor(board)), result.student.evaluation.value);
  }, [result]);
  // Where the student lost would give the solver's seeds away too.
  const told = sheet !== undefined && triesOn(sheet).sawSolver;
  const lost = useMemo(
    () =>
      result && told && leader(result.student.evaluation, result.solver.evaluation) < 0
        ? losses(result.student, result.solver, board)
        : [],
    [result, told],
  );
  const shown = told ? selected : 0;

  const pick = (node: string) => finished || togglePick(board, node);
  // Only this makes a try. A finished game that a link or a reload brings may be somebody else's.
  const finish = () => {
    const key = keyFor(board);
    noteTry(sheetOf(key.mark, isHomework), placesOf(picks, key));
    if (isHomework) lastHomework.value = { mark: key.mark, title: loaded.title };
    select(0);
    changePart("game", { finished: true });
  };

  const entry = result?.[order[shown]];
  // How a majority turns is the lesson, so it is played and not just shown.
  const replay = useReplay(
    loaded.graph,
    entry && majority && { sides: [entry.picks, rival], lead: 0, majority },
  );
  const outbreakReplay = useOutbreakReplay(loaded.graph, rival, outbreak ? entry?.picks : undefined);
  const names = [entry ? players[order[shown]] : "You", words.rival];
  const nodes = entry?.picks ?? picks;
  const spread = majority ? { steps: replay.steps } : { chances: entry?.evaluation.chances };
  const layers: Layers = {
    names,
    rivals: [rival],
    ...(outbreak ? { removed: nodes, steps: outbreakReplay.steps } : { seeds: nodes, ...spread }),
    highlight: shown === 0 ? lost.map(({ node }) => node) : [],
    placing: finished ? undefined : 0,
  };
  const builtIn = levelNames.filter((name) => name in (outbreak ? outbreakLevels : levels));
  const next = builtIn[(builtIn.indexOf(game.level) + 1) % builtIn.length];

  return (
    <GameScreen
      verdict={
        scoring.problem ?? (
          <Prose
            text={result ? verdict(result, board) : finished ? "Scoring…" : prompt(board, picks.length)}
          />
        )
      }
      busy={finished && scoring.pending}
      picture={
        <>
          {entry && majority && <RunResult replay={replay} names={names} />}
          {entry && outbreak && <OutbreakResult replay={outbreakReplay} />}
          <Picture network={loaded.network} layers={layers} onPick={pick} />
        </>
      }
      action={
        finished ? (
          <>
            <button type="button" class="large" onClick={() => changePart("game", { finished: false })}>
              Try again
            </button>
            {isHomework ? (
              <HandInButton class="large primary" />
            ) : (
              <button
                type="button"
                class="large primary"
                onClick={() => changePart("game", { ...restart, level: next })}
              >
                Next network <Icon name="next" />
              </button>
            )}
          </>
        ) : (
          <button type="button" class="large primary" disabled={picks.length < k} onClick={finish}>
            See my score
          </button>
        )
      }
    >
      {isHomework && <NotYou />}
      {result ? (
        <section class="stack">
          <h2>{words.measure}</h2>
          <Scores
            scores={order.map((player) => ({
              label: players[player],
              note:
                told || player === "student" ? listed(result[player].picks.map(loaded.nameOf), 5) : undefined,
              value: result[player].evaluation.value,
              shown: scoreInWords(result[player].evaluation.value, majority),
            }))}
            selected={selected}
            onSelect={told ? select : undefined}
          />
          {result.proven !== undefined && result.proven >= 0.01 && (
            <p class="muted">
              Your plan is proven to reach at least {percentAtLeast(result.proven)} of the best possible.
            </p>
          )}
          <div class="row wrap">
            {!told && sheet && (
              <button type="button" onClick={() => noteSolverSeen(sheet)}>
                Show the solver’s {words.pick}s
              </button>
            )}
            {!isHomework && <HandInButton class="quiet" />}
          </div>
          {isHomework && (
            <p class="small muted">Only the tries before you see the solver’s {words.pick}s are handed in.</p>
          )}
        </section>
      ) : (
        <Placing {...board} onPick={pick} />
      )}
      {lost.length > 0 && <Losses {...board} lost={lost} />}
    </GameScreen>
  );
}
