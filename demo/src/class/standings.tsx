// The four views of a round's results.
import { toCSV } from "crosscurrent";
import { useMemo } from "preact/hooks";
import { RunResult, useReplay } from "../game/replay.js";
import type { Loaded } from "../networks/load.js";
import type { MajorityRule } from "../scenario/scenario.js";
import { DownloadButton } from "../ui/buttons.js";
import { Marker, sideColor } from "../ui/icon.js";
import { Scores } from "../ui/scores.js";
import { Scroller } from "../ui/scroller.js";
import { Picture } from "../ui/views.js";
import { count, fixed, listed, number } from "../words.js";
import type { Student } from "./collect.js";
import { guestNames, mostChosen, type Round } from "./round.js";

interface Standings {
  round: Round;
  loaded: Loaded;
  majority?: MajorityRule;
}

/** With `majority` it is one match's lead, which is mostly a whole number. */
function signed(value: number, majority?: MajorityRule): string {
  const digits = value !== 0 && Math.abs(value) < 0.05 ? 2 : 1;
  return (Number(value.toFixed(digits)) > 0 ? "+" : "") + (majority ? number : fixed)(value, digits);
}

const isStudent = ({ name }: { name: string }) => !Object.values(guestNames).includes(name);

export function Leaderboard({ round, loaded, majority }: Standings) {
  const { ranking, players, runs, warnings } = round;
  const students = ranking.filter(isStudent);
  const first = students.filter(({ rank }) => rank === students[0].rank).map(({ name }) => name);
  const rows = ranking.map(({ tiedWith: _, seeds, ...row }) => ({
    ...row,
    seeds: seeds.join("; "),
    names: seeds.map(loaded.labelOf).join("; "),
  }));
  return (
    <>
      <div class="row">
        <p class="headline grow" role="status">
          <b>{listed(first, 4)}</b> {first.length > 1 ? "are the best" : "is the best"} of{" "}
          {count(students.length, "student")}.
        </p>
        <DownloadButton
          label="Download the leaderboard as CSV"
          name="crosscurrent-leaderboard.csv"
          content={() => toCSV(rows)}
        />
      </div>
      <Scroller label="The players in order">
        <table class="leaderboard">
          <thead>
            <tr>
              <th>Place</th>
              <th>Player</th>
              <th class="optional">Seeds</th>
              <th class="figure">Won, drew, lost</th>
              <th class="figure">Mean lead</th>
            </tr>
          </thead>
          <tbody>
            {ranking.map(({ rank, name, seeds, wins, draws, losses, margin }) => (
              <tr key={name}>
                <td>{rank}</td>
                <td>
                  <bdi>{name}</bdi> <small>{players.find((player) => player.name === name)?.note}</small>
                </td>
                <td class="optional muted">{listed(seeds.map(loaded.nameOf), 5)}</td>
                <td class="figure">{[wins, draws, losses].join(" · ")}</td>
                <td class="figure">{signed(margin)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <p class="small muted">
          {majority
            ? `A lead is the nodes won less the opponent’s, under the majority rule with a loyalty of ${number(majority.loyalty, 6)}. ${warnings.join(" ")}`
            : `A lead is the nodes won less the opponent’s, over ${count(runs, "run")} of every match. Players whom the runs cannot tell apart share a place.`}
        </p>
      </Scroller>
    </>
  );
}

/** Beyond these, cells are too small for figures, and then too small to see. */
const [withFigures, mostShown] = [14, 40];

export function Matches({ round, majority, onWatch }: Standings & { onWatch(pair: string[]): void }) {
  const names = round.ranking.slice(0, mostShown).map(({ name }) => name);
  const largest = round.margins.reduce((most, { margin }) => Math.max(most, Math.abs(margin)), 1e-9);
  const cell = (a: string, b: string) => {
    if (a === b) return <td key={b} class="self" />;
    const { margin, level } = round.match(a, b);
    const strength = level ? 0 : 14 + 44 * Math.sqrt(Math.abs(margin) / largest);
    const words = `${a} against ${b}: ${level ? "a draw" : signed(margin, majority)}`;
    return (
      <td key={b} style={{ ...sideColor(margin > 0 ? 0 : 1), "--strength": `${Math.round(strength)}%` }}>
        <button type="button" tabIndex={-1} title={words} aria-label={words} onClick={() => onWatch([a, b])}>
          {names.length <= withFigures
            ? level
              ? "="
              : signed(margin, majority)
            : level
              ? ""
              : margin > 0
                ? "+"
                : "−"}
        </button>
      </td>
    );
  };
  return (
    <>
      <div class="row">
        <p class="grow">
          <Marker campaign={0} /> The row wins. <Marker campaign={1} /> The column wins. Press a match to
          watch it.
          {names.length < round.ranking.length && ` These are the best ${names.length}; the file has all.`}
        </p>
        <DownloadButton
          label="Download the matches as CSV"
          name="crosscurrent-matches.csv"
          content={() => toCSV(round)}
        />
      </div>
      <Scroller label="Everyone against everyone" class="scrolls wide">
        <table
          class={names.length <= withFigures ? "matrix" : "matrix crowded"}
          style={{ "--players": names.length }}
        >
          <thead>
            <tr>
              <td />
              {names.map((name, i) => (
                <th key={name} scope="col" title={name}>
                  {i + 1}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {names.map((a, i) => (
              <tr key={a}>
                <th scope="row" title={a}>
                  <span class="muted">{i + 1}</span> <bdi>{a}</bdi>
                </th>
                {names.map((b) => cell(a, b))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </>
  );
}

export function MostChosen({ students, loaded }: { students: readonly Student[]; loaded: Loaded }) {
  const chosen = useMemo(() => mostChosen(students), [students]);
  const top = chosen.slice(0, 8);
  const layers = useMemo(
    () => ({
      tints: new Map(
        chosen.map(([node, times]) => [node, { campaign: 0, strength: 0.1 + (0.9 * times) / chosen[0][1] }]),
      ),
      notes: new Map(top),
      legend: false,
    }),
    [chosen],
  );
  const rows = chosen.map(([node, students]) => ({ node, name: loaded.labelOf(node), students }));
  return (
    <>
      <div class="row">
        <p class="headline grow">
          <b>{loaded.nameOf(top[0][0])}</b> is in {number(top[0][1])} of {count(students.length, "plan")}. The
          class chose {count(chosen.length, "node")} in all.
        </p>
        <DownloadButton
          label="Download the choices as CSV"
          name="crosscurrent-choices.csv"
          content={() => toCSV(rows)}
        />
      </div>
      <div class="chosen">
        <Picture network={loaded.network} layers={layers} />
        <Scores
          whole={students.length}
          scores={top.map(([node, value]) => ({ label: loaded.nameOf(node), value, shown: number(value) }))}
        />
      </div>
    </>
  );
}

/** Two players, by default the two best students. */
export function Replay({
  round,
  loaded,
  majority,
  pair,
  onWatch,
}: Standings & { pair: string[]; onWatch(pair: string[]): void }) {
  const all = round.ranking.map(({ name }) => name);
  const finalists = round.ranking.toSorted((a, b) => Number(isStudent(b)) - Number(isStudent(a)));
  const names =
    pair.length > 0 && pair.every((name) => all.includes(name))
      ? pair
      : finalists.slice(0, 2).map(({ name }) => name);
  const sides = names.map((name) => round.players.find((player) => player.name === name)?.seeds ?? []);
  const { margin, level } = round.match(names[0], names[1]);
  const replay = useReplay(loaded.graph, { sides, lead: level ? 0 : Math.sign(margin), majority });
  const choice = (side: number) => (
    <span class="row">
      <Marker campaign={side} />
      <select
        aria-label={side ? "Second player" : "First player"}
        value={names[side]}
        onChange={({ currentTarget: { value } }) =>
          onWatch(names.includes(value) ? names.toReversed() : names.with(side, value))
        }
      >
        {all.map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
    </span>
  );
  return (
    <>
      <div class="row wrap pair">
        {choice(0)} against {choice(1)}
        <p class="headline" role="status">
          {level ? (
            majority ? (
              "A draw."
            ) : (
              "On average, a draw."
            )
          ) : (
            <>
              {!majority && "On average "}
              <b>{names[margin > 0 ? 0 : 1]}</b> leads by <b>{signed(Math.abs(margin), majority).slice(1)}</b>
              .
            </>
          )}
        </p>
      </div>
      <RunResult replay={replay} names={names} />
      <Picture
        network={loaded.network}
        layers={{ names, seeds: sides[0], rivals: [sides[1]], steps: replay.steps }}
      />
    </>
  );
}
