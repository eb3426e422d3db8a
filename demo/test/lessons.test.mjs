// The lessons' words against the engine, and the engine's numbers against arithmetic done here.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine } from "crosscurrent";
import { importSource } from "./support/source.mjs";

const { asking, defaults, inExplore, isCertain, lessons, planRequest, sourceOf } = await importSource(
  "lessons/content/index",
  "lessons/lesson",
  "lessons/explore",
  "models",
  "networks/question",
  "scenario/scenario",
);
const engine = await createEngine({ workers: 0 });
after(() => engine.close());

const either = (p, q) => 1 - (1 - p) * (1 - q);
const bought = (discount) => 2 * discount - discount ** 2;
const sets = 10_000;
const adasReach = 1 + 0.8 * (1 + 4 * 0.8) + 0.8 * (1 + 2 * 0.8);

// For each question: the right choice, what the text must say, and the scores, `within` a margin if sampled.
const expected = {
  cascade: [
    // Everyone hears when six arrows and one of the two into Gus work: 0.5⁶ × 0.75.
    { answer: "About 3.5", says: /average is \*3\.53\*.* 12\.5% of runs .* only 1\.2%/ },
    { answer: "Likelier, but not twice", says: /Cleo hears in \*25%\*.* Gus in \*44%\*/ },
    { answer: "Fay’s", says: /gets there first/, scores: [0.5 ** 3, 0.5] },
  ],
  hubs: [
    { answer: "Ada", says: /\*5\.8\* people/, scores: [1 + 6 * 0.8, 1 + 5 * 0.8, 1 + 4 * 0.8] },
    {
      answer: "Cleo, with four",
      says: /from 80% to 96%.*picks \*Ada and Cleo\*/,
      scores: [2 + 0.8 + 5 * either(0.8, 0.8), 2 + 10 * 0.8],
    },
  ],
  ties: [
    { answer: "You", says: /\*100%\*/, scores: [4 + 6, 3] },
    { answer: "The rival", says: /\*33%\*/, scores: [4 + 6 / 3, 3 + (6 * 2) / 3] },
    { answer: "You", says: /\*75%\*/, scores: [4 + (6 * 3) / 4, 3 + 6 / 4] },
  ],
  sampling: [
    { answer: "They are equally likely", says: /in \*6\d%\* of 10,000 sets.* \*64%\* of runs/ },
    {
      answer: "Ada, with two arrows",
      says: /true reach is \*6\.4\*/,
      scores: [adasReach, 4.2, 3.4].map((reach) => (sets * reach) / 12),
      within: 4 * Math.sqrt(sets / 4),
    },
    {
      answer: "Hana",
      says: /picks \*Ada and Hana\*/,
      scores: [0.2 * 4.2, 0.2 * 2.6, 2.6 + 0.8 * (1 - 0.64)].map((reach) => (sets * reach) / 12),
      within: 4 * Math.sqrt(sets / 4),
    },
  ],
  hurts: [
    { answer: "You", says: /You win \*8\* people/ },
    { answer: "Fewer", says: /from \*8\* to \*5\*/, scores: [8, 5] },
  ],
  overlap: [
    { answer: "Ben, with three", says: /5\.8 against 3\.4.*\*80%\*/, scores: [18 + 5 * 0.8 * 0.2 * 10, 34] },
    { answer: "She lowers them", says: /costs you \*\$6\*/, scores: [34, 34 + 18 + 5 * 0.8 * (2 - 8)] },
  ],
  discounts: [
    {
      answer: "Half price for Ada and Ben",
      says: /\*75%\* chance/,
      scores: [5, bought(0.5) * 8.4, 2 * bought(0.1) + 8 * either(bought(0.1), 0.8 * bought(0.1))],
    },
    {
      answer: "A little more for Ada",
      says: /\*Ada 60% and Ben 40%\*/,
      scores: [bought(0.5) * 8.4, 5 * bought(0.6) + 3.4 * bought(0.4), 5],
    },
  ],
  exposure: [
    { answer: "Ada and Cleo", says: /\*6\.5\* against 5\.75/, scores: [2 + 5 * 0.75, 2 + 9 * 0.5] },
    { answer: "Ada and Ben", says: /hears 50% .* \*75%\*/, scores: [7, 2] },
  ],
  price: [
    {
      answer: "The other three, with two each",
      says: /\*0\.66\*.*\*0\.78\*.*hires \*Ben, Cleo and Dev\*/,
      scores: [1 + 7 * 0.8, 3 + 6 * 0.8],
    },
    { answer: "Ada and one bargain", says: /\*9\.2\* against 7\.8/, scores: [3 + 6 * 0.8, 2 + 9 * 0.8] },
  ],
  answers: [
    { answer: "Ada", says: /wins by \*2\*, and Cleo loses by 2/, scores: [6 - 4, 4 - 6] },
    { answer: "The rival", says: /hires \*Cleo\*, and wins by \*2\*/, scores: [4, 6] },
    {
      answer: "Roll a die for all three",
      says: /leads by \*1\*.*more than \*0\*/,
      scores: [2, (0 + 2) / 2, 0],
    },
  ],
  clusters: [
    // Fay and Gus have three of their four friends in the group.
    { answer: "Five of the ten", says: /\*40%\*.*each of the 5 .* \*75%\*/ },
    // They switch once 2 / (ours + 2) is at most 1/4.
    { answer: "$6, three times the old one", says: /worth \*\$6\*/, scores: [5, 10] },
    { answer: "Hana, with three", says: /all \*10\* follow/, scores: [5, 10] },
  ],
  bridges: [
    // A rumour goes two doors down the street in a round, and a strike one.
    { answer: "Jo, in the far town", says: /Jo hears in round \*2\*, and Hana in round \*3\*/ },
    { answer: "Only Hana", says: /Hana joins in round \*6\*/ },
    { answer: "Jo, who knows no striker", says: /\*12\* against 9/, scores: [8 + 1, 8 + 4] },
  ],
  turning: [
    { answer: "All nine", says: /After \*4\* rounds you have all \*9\*/ },
    { answer: "Nobody", says: /gone by round \*5\*/, scores: [9, 0] },
    { answer: "Still three", says: /you stay at \*3\*/ },
  ],
  // Ada heads a tree of 1 + 2 + 4 + 8 people, and Hana a chain of three with three more at its end.
  delay: [
    { answer: "Nobody", says: /saved \*15\* now saves \*0\*/, scores: [1 + 2 + 4 + 8, 0] },
    { answer: "Jo", says: /Dev saves only \*3\*.* Jo, who saves \*4\*/, scores: [0, 1 + 2, 1 + 3] },
    {
      answer: "From round 1 to 2",
      says: /costs \*8\* people, the second 3 and the third 3/,
      scores: [1 + 2 + 4 + 8, 1 + 2 + 4, 1 + 3, 1],
    },
    {
      answer: "Five",
      says: /\*3\* removals in round 2, and \*5\* in round 3/,
      scores: [15, 7 + 7 + 5, 4 * 3 + 4],
    },
  ],
  fairness: [
    {
      answer: "Ada and Ben",
      says: /\*9\.2\* people: 84% of the town, and \*0%\* of the village/,
      scores: [2 + 9 * 0.8, 2 + 7 * 0.8, 2 + 6 * 0.8],
    },
    {
      answer: "Ada and Cleo",
      says: /\*87%\* of the village.*\*45%\*.*picks \*Ada and Cleo\*/,
      scores: [0, (1 + 5 * 0.8) / 11, (1 + 4 * 0.8) / 11],
    },
    { answer: "About a sixth", says: /from 9\.2 to \*7\.6\*.*\*17%\*/, scores: [2 + 9 * 0.8, 2 + 7 * 0.8] },
  ],
};

test("every question is checked here", () => {
  assert.deepEqual(
    lessons.map(({ id, questions }) => [id, questions.length]),
    Object.entries(expected).map(([id, questions]) => [id, questions.length]),
  );
});

for (const lesson of lessons) {
  test(`the words of "${lesson.title}" agree with the engine`, async () => {
    const graph = await engine.loadGraph(sourceOf(lesson));
    for (const [step, question] of lesson.questions.entries()) {
      const { answer, says, scores = [], within = 1e-6 } = expected[lesson.id][step];
      const finding = await question.find(graph);
      assert.equal(question.choices[finding.answer], answer);
      assert.match(finding.text, says);
      assert.equal(finding.scores?.length ?? 0, scores.length);
      for (const [i, score] of scores.entries()) {
        const { label, value } = finding.scores[i];
        assert.ok(Math.abs(value - score) <= within, `${label}: ${value}, not ${score}`);
      }
    }
  });
}

test("each answer's picture shows the plan that is right, and opens in Explore with the same chances", async () => {
  for (const lesson of lessons) {
    const graph = await engine.loadGraph(sourceOf(lesson));
    for (const [step, question] of lesson.questions.entries()) {
      if (question.explore === false) continue;
      const { answer, scene: shown, scores = [] } = await question.find(graph);
      const place = `${lesson.id}/${step}`;
      const named = scores.find(({ label, scene }) => scene && question.choices[answer].startsWith(label));
      if (named) assert.equal(shown, named.scene, place);
      for (const scene of [shown, ...scores.flatMap((score) => score.scene ?? [])]) {
        const opened = { ...defaults, ...inExplore(lesson, step, scene) };
        const { value, chances } = await graph.evaluate({
          ...asking(planRequest(opened), opened),
          exact: true,
        });
        // Without chance, a score is the plan's own value, which may be 0.
        const hasNoChance = isCertain(opened) || lesson.id === "delay";
        const score = hasNoChance && scores.find((each) => each.scene === scene);
        if (score) assert.equal(value, score.value, place);
        else assert.ok(value > 0, `${place} has a plan`);
        if (scene.chances) assert.deepEqual(chances, scene.chances, place);
      }
    }
  }
});

test("the runs in the lesson on a harmful seed go as its text tells", async () => {
  const lesson = lessons.find(({ id }) => id === "hurts");
  const graph = await engine.loadGraph(sourceOf(lesson));
  const winners = [];
  for (const question of lesson.questions) {
    const { play, names } = (await question.find(graph)).scene;
    const steps = await graph.simulate(play);
    winners.push(["Ben", "Max", "Mia"].map((id) => names[steps.find(({ node }) => node === id).campaign]));
  }
  assert.deepEqual(winners, [
    ["Orange", "Orange", "You"],
    ["You", "Green", "Green"],
  ]);
});

test("the runs in the lessons on thresholds and majorities go as their texts tell", async () => {
  const ourGains = async (id, step) => {
    const lesson = lessons.find((each) => each.id === id);
    const graph = await engine.loadGraph(sourceOf(lesson));
    const steps = await graph.simulate((await lesson.questions[step].find(graph)).scene.play);
    const rounds = [];
    for (const { node, round, campaign } of steps)
      rounds[round] = [...(rounds[round] ?? []), campaign ? `-${node}` : node];
    return rounds.slice(1).map((nodes) => nodes.sort().join(" "));
  };
  assert.deepEqual(await ourGains("clusters", 1), ["Cleo Dev Eli", "Fay Gus", "Hana Ivo Jo"]);
  assert.deepEqual(await ourGains("clusters", 2), ["Cleo", "Dev Eli", "Fay", "Gus Ivo", "Jo"]);
  assert.deepEqual((await ourGains("bridges", 2)).slice(0, 3), ["Cleo Ivo", "Dev Kai", "Eli Lea"]);
  assert.deepEqual(await ourGains("turning", 0), ["Dev Eli", "Fay Gus", "Hana", "Ivo"]);
  assert.equal((await ourGains("turning", 1))[0], "-Ben -Fay -Gus Dev Eli Hana");
});
