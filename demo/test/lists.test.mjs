import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { source } from "./support/class.mjs";

const { boardOf, collect, keyFor, placesOf, writeCode } = source;
const boardOn = (network, k, more) => boardOf({ kind: "round", network, k, rival: [], ...more });
const karate = await boardOn({ kind: "dataset", name: "karate" }, 3);
const labels = ["Ada Lovelace", "Smith, Jo", "O'Neil", "Zoë", "Kim", "Kim", "R2: D2", "St. John (old)"];
const people = await boardOn(
  {
    kind: "drawing",
    name: "People",
    nodes: labels.map((label, i) => ({ id: `p${i}`, label })),
    links: [{ source: "p0", target: "p1" }],
  },
  2,
);

function read(text, board = karate, shorter = false, kind = "round") {
  const { students, skipped, notes } = collect(text, kind, board, keyFor(board), ["The solver"], shorter);
  return {
    entries: students.map(({ name, plans }) => `${name}=${plans[0]}`),
    faults: skipped.map(({ line, nickname, reason }) => `${line} ${nickname}: ${reason}`),
    notes,
  };
}

function assertReads(texts, entries, board) {
  for (const text of texts) assert.deepEqual(read(text, board), { entries, faults: [], notes: [] }, text);
}

test("named lists are read in every usual shape", () => {
  assertReads(
    [
      "Ana: 0, 1, 2\nTeam 7: 3, 4, 5",
      "Ana:0,1,2\r\n\r\nTeam 7:3,4,5\r\n",
      "Ana：0，1，2\nTeam 7：3、4、5",
      "Ana 0 1 2\nTeam 7: 3 4 5",
      "Ana,0,1,2\nTeam 7,3,4,5",
      "Ana 0, 1, 2\nTeam 7, 3, 4, 5",
      "Ana\t0\t1\t2\t\nTeam 7\t3, 4, 5",
      'Ana;0;1;2\n"Team 7","3,4,5"',
      "Ana - 0, 1 and 2.\nTeam 7 = 3 4 5",
      "1. Ana: 0, 1, 2\n2) Team 7 -> 3, 4, 5",
      "- Ana [0, 1, 2]\n* **Team 7** (3, 4, 5)",
      "Ana = [0 1 2]\nTeam 7: ['3', '4', '5']",
      "name,seed 1,seed 2,seed 3\nAna,0,1,2\nTeam 7,3,4,5",
      "team,seeds\nAna,0,1,2\nTeam 7,3 4 5",
      'Timestamp,Email,Your name,Your seeds,Comment\n2026/12/24 10:03:11,a@b.example,Ana,"0, 1, 2",hi\n2026/12/24 10:04:00,c@d.example,Team 7,3 4 5,9',
      "| Team | Seeds |\n| --- | --- |\n| Ana | 0, 1, 2 |\n| Team 7 | 3, 4, 5 |",
      "team,node\nAna,0\nAna,1\nAna,2\nTeam 7,3\nTeam 7,4\nTeam 7,5",
      "Ana\n0\n1\n2\nTeam 7:\n3\n4\n5",
      "Ana:\n  0, 1, 2\n\nTeam 7\n  3, 4, 5",
      "Ana:\n  - 0\n  - 1\n  - 2\nTeam 7:\n  - 3\n  - 4\n  - 5",
      '{"Ana": [0, 1, 2], "Team 7": ["3", "4", "5"]}',
      "plans = {'Ana': [0, 1, 2],\n 'Team 7': (3, 4, 5)}",
      '[["Ana", [0, 1, 2]], ["Team 7", [3, 4, 5]]]',
      '{"name": "Ana", "seeds": [0, 1, 2]}\n{"seeds": "3 4 5", "team": "Team 7", "score": 4}',
      JSON.stringify(
        {
          entries: [
            { name: "Ana", seeds: [0, 1, 2] },
            { name: "Team 7", seeds: [3, 4, 5] },
          ],
        },
        null,
        2,
      ),
      '{\n "Ana": [0, 1, 2],\n "Team 7": [3, 4, 5],',
      "# week 3\nAna: 0 1 2\nTeam 7: 3 4 5",
    ],
    ["Ana=0,1,2", "Team 7=3,4,5"],
  );
  for (const name of ["=SUM(A1)", "Jo (late)", "A - Team"]) assertReads([`${name},3,4,5`], [`${name}=3,4,5`]);
  assertReads(["team,seed1,seed2,seed3\n7,3,4,5", "7: 3 4 5", '{"7": [3, 4, 5]}'], ["7=3,4,5"]);
});

test("lists without names are numbered, and equal ones both play", () => {
  assertReads(
    ["0 1 2\n0 1 2", "0,1,2\n\n0, 1, 2,", "[0, 1, 2]\n[0, 1, 2]", "[[0,1,2],[0,1,2]]", "0\n1\n2\n\n0\n1\n2"],
    ["Entry 1=0,1,2", "Entry 2=0,1,2"],
  );
  assertReads(["week 3:\n0 1 2\n0 1 2"], ["week 3=0,1,2", "week 3 (2)=0,1,2"]);
  assert.deepEqual(read("ana:\n0 1 2\n\nana:\n0 1 2").faults, ["5 ana: It repeats line 2."]);
  assert.deepEqual(read("0\n1\n2\n3\n4\n5\n"), {
    entries: ["Entry 1=0,1,2", "Entry 2=3,4,5"],
    faults: [],
    notes: ["Lines 1 to 6 have one seed each, and are read as 2 lists of 3."],
  });
});

test("a sheet with a column for each team is read as such, and says so", () => {
  assert.deepEqual(read("sheet:\nAna\tTeam 7\n0\t3\n1\t4\n2\t5"), {
    entries: ["Ana=0,1,2", "Team 7=3,4,5"],
    faults: [],
    notes: ["Line 2 is read as names, each with its seeds below it."],
  });
});

test("two entries on one line are refused, and neither is swallowed by a name", () => {
  assert.deepEqual(read("Al: 0 1 2; Bo: 3 4 5").faults, ['1 Al: The network has no node called "Bo:".']);
});

test("seeds go by id or by label, whatever the label holds", () => {
  assertReads(
    [
      "Al: ada lovelace, P1",
      'Al,"Ada Lovelace","Smith, Jo"',
      "Al\tp0\tSmith, Jo",
      "Al:\nAda Lovelace\nSmith, Jo",
    ],
    ["Al=p0,p1"],
    people,
  );
  assertReads(["Al: O'Neil Zoe\u0308", '{"Al": ["O\'Neil", "Zo\\u00eb"]}'], ["Al=p2,p3"], people);
  assertReads(["Al: R2: D2, St. John (old)"], ["Al=p6,p7"], people);
  assertReads(["Zoë: p0, p1"], ["Zoë=p0,p1"], people);
  assert.deepEqual(read("Al: Kim, Zoë", people).faults, [
    '1 Al: "Kim" could be the node p4 or p5. Give its id.',
  ]);
});

test("each fault is named by its line, and the other lists count", () => {
  const lines = [
    "Ana: 0 1 2",
    "Bo: 0 1 99",
    "Cy: 0 1",
    "0 1 2 3",
    "Di: 4 4 5",
    "Ana: 2 1 0",
    "Ana: 6 7 8",
    "The solver: 1 2 3",
    "99 1 2",
    "see you all",
    "Ed:",
  ];
  assert.deepEqual(read(lines.join("\n")), {
    entries: ["Ana=0,1,2", "Ana (2)=6,7,8", "The solver (2)=1,2,3"],
    faults: [
      '2 Bo: The network has no node called "99".',
      "3 Cy: It has 2 seeds, not 3.",
      "4 : It has 4 seeds, not 3. If the first belongs to the name, put a colon after it.",
      "5 Di: It has 4 twice.",
      "6 Ana: It repeats line 1.",
      '9 : The network has no node called "99".',
      '10 : The network has no node called "see you all".',
      "11 Ed: It has no seeds.",
    ],
    notes: [],
  });
  assert.deepEqual(read('{\n"Ana": [0, 1, 2],\n"Bo": [\n0,\n1,\n99\n],\n"Cy": []}').faults, [
    '3 Bo: The network has no node called "99".',
    "8 Cy: It has no seeds.",
  ]);
  assert.match(read("Team 7 3 4 5").faults[0], /^1 Team: It has 4 seeds, not 3. If the first belongs/);
  assert.deepEqual(read("Al: x, 3, 4, 5").faults, ['1 Al: The network has no node called "x".']);
  assert.deepEqual(read("Cy: 0 1\nDi: 0 1 2 3", karate, true).entries, ["Cy=0,1"]);
});

test("a slip in a column of seeds shifts no other list", () => {
  for (const slip of ["99", "x"]) {
    const { entries, faults } = read(`0\n${slip}\n2\n3\n4\n5`);
    assert.deepEqual(
      [entries, faults],
      [["Entry 2=3,4,5"], [`1 : The network has no node called "${slip}".`]],
    );
  }
  assert.deepEqual(read("0\n2\n3\n4\n5").faults, ["1 : It has 5 seeds, not 3."]);
});

test("lists count beside codes, and the talk around them does not", () => {
  const key = keyFor(karate);
  const seeds = placesOf(["0", "1", "2"], key);
  const code = writeCode({ kind: "round", mark: key.mark, device: 1, nickname: "Mia", seeds });
  const chat = [
    `10:01 Mia: ${code.slice(0, 15)}`,
    code.slice(15),
    "10:02 Mr Hill: room 5, all",
    "Bo: 3, 4, 5",
    "Cy: 3, 4, 99",
  ];
  assert.deepEqual(read(chat.join("\n")), {
    entries: ["Mia=0,1,2", "Bo=3,4,5"],
    faults: ['5 Cy: The network has no node called "99".'],
    notes: ["No code or list was found on line 3."],
  });
});

test("in homework a list may hold the rival's seeds only under the majority rule", async () => {
  const homework = (more) =>
    boardOn({ kind: "dataset", name: "karate" }, 2, { kind: "homework", rival: ["0"], ...more });
  assert.deepEqual(read("Al: 0 1", await homework(), false, "homework").faults, [
    "1 Al: 0 is the rival’s seed.",
  ]);
  assert.deepEqual(read("Al: 0 1", await homework({ majority: { loyalty: 0 } }), false, "homework").entries, [
    "Al=0,1",
  ]);
});

test("lists of mixed shapes come back as they were written", () => {
  const shapes = [
    (name, seeds) => `${name}: ${seeds.join(", ")}`,
    (name, seeds) => [name, ...seeds].join(" "),
    (name, seeds) => [name, ...seeds].join(","),
    (name, seeds) => [name, ...seeds].join("\t"),
    (name, seeds) => [`${name}:`, ...seeds].join("\n"),
    (name, seeds) => JSON.stringify({ [name]: seeds }, null, 1),
    (name, seeds) => JSON.stringify({ name, seeds }),
  ];
  const entry = fc.record({
    name: fc.constantFrom(
      "Ana",
      "Jo Berg",
      "Team Rocket",
      "Zoë 🦊",
      "__proto__",
      "O'Neil",
      "李明",
      "Nodes R Us",
      "Good pick",
    ),
    seeds: fc.uniqueArray(fc.nat(33), { minLength: 3, maxLength: 3 }),
    shape: fc.constantFrom(...shapes),
  });
  const entries = fc.uniqueArray(entry, { selector: ({ name }) => name });
  const property = fc.property(entries, fc.constantFrom("\n", "\r\n", "\n\n"), (sent, between) => {
    const text = sent.map(({ name, seeds, shape }) => shape(name, seeds)).join(between);
    assertReads(
      [text],
      sent.map(({ name, seeds }) => `${name}=${seeds}`),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("any text gives only fair entries, and faults on lines that it has", () => {
  const words = fc.constantFrom(
    ..."0 1 2 33 99 Ana seeds name [ ] { } ( ) , : \" ' | - \n \n \t".split(" "),
    " ",
  );
  const property = fc.property(fc.array(words, { maxLength: 60, size: "max" }), (parts) => {
    const text = parts.join("");
    const { students, skipped } = collect(text, "round", karate, keyFor(karate));
    for (const { plans } of students) assert.equal(new Set(plans[0].filter(karate.loaded.has)).size, 3);
    for (const { line } of skipped) assert.ok(text.split("\n")[line - 1].trim());
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
