import assert from "node:assert/strict";
import { inflateSync } from "node:zlib";
import { csvParse } from "d3-dsv";
import jsQR from "jsqr";
import { handIn, roundOf } from "../support/class.mjs";
import { flow, numberAfter, slowLoads } from "../support/page.mjs";

/** What a camera would read from the screen. */
async function scan({ page }) {
  const png = (await page.locator(".qr").screenshot()).toString("base64");
  const { pixels, width, height } = await page.evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]));
    const [width, height] = [image.width >> 1, image.height >> 1];
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(image, 0, 0, width, height);
    return { pixels: context.getImageData(0, 0, width, height).data.join(), width, height };
  }, png);
  return jsQR(Uint8ClampedArray.from(pixels.split(",")), width, height).data;
}

const table = async (user, what) =>
  csvParse(String(await user.download(`Download the ${what} as CSV`)).trim());

flow("a class of 30 plays a round, from the QR code to the final", async (visit) => {
  const teacher = await visit();
  await teacher.press("Share");
  await teacher.check("For a class");
  await teacher.page.getByRole("button", { name: /^Run a class round/ }).click();
  await teacher.enter("Seeds each", "2");
  const link = await scan(teacher);
  assert.equal(link, await teacher.field("Puzzle link").inputValue());

  const student = await visit(link, {
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
  });
  assert.ok((await student.node("Napoleon").boundingBox()).width >= 14);
  await student.node("Myriel").tap();
  await student.press("Zoom in");
  await student.node("Valjean").tap();
  await student.reload();
  const markup = "<img src=x id=bad>";
  const best = await handIn(student, "Get my code", markup);
  assert.ok(best.length < 70, best);

  const { board, code } = await roundOf(link);
  const lesser = board.loaded.hubs.filter((node) => node !== "Valjean");
  const names = ['=HYPERLINK("x")', "__proto__", ...Array.from({ length: 27 }, (_, i) => `Pupil ${i}`)];
  const plans = new Map(names.map((name, i) => [name, [lesser[i % 4], lesser[4 + i]]]));
  const codes = [...plans].map(([name, seeds]) => code(name, seeds));
  plans.set(markup, ["Myriel", "Valjean"]);
  const typo = code("Tim", lesser.slice(0, 2)).replace(/-(.)(?=....-.{1,5}$)/, (_, letter) =>
    letter === "7" ? "-8" : "-7",
  );
  const chat = [
    `10:01 Mia: ${best} 🎉`,
    "10:01 Mr Hill: thanks, all",
    `10:02 Tim: ${typo}`,
    `10:02 Mia: ${best.toLowerCase()}`,
    code("Late", lesser.slice(0, 2), { mark: 99 }),
    ...codes.slice(0, 9),
  ];
  await teacher.field("Codes").fill(chat.join("\n"));
  const form = ["Timestamp,Your code", ...codes.slice(9).map((each) => `2026/12/24 10:03,"${each}"`)].join(
    "\r\n",
  );
  await teacher.page.locator("input[type=file]").setInputFiles({
    name: "form.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`\ufeff${form}`, "utf16le"),
  });
  await teacher.page.getByText("30 codes count, 3 skipped").waitFor();
  await teacher.reload();
  assert.match(
    await teacher.text(".skipped"),
    /Line 3, 10:02 Tim: CC1.*mistyped.*Line 4, <img.*repeats line 1.*Line 5, Late: .*another round/s,
  );

  await teacher.press("Show the results");
  assert.equal(await teacher.text(".headline"), `${markup} is the best of 30 students.`);
  assert.equal(await teacher.page.locator("#bad").count(), 0);
  const ranking = await table(teacher, "leaderboard");
  assert.deepEqual(
    ranking.map(({ name }) => name).sort(),
    [markup, ...names.map((name) => name.replace(/^=/, "'="))].sort(),
  );

  await teacher.check("All matches");
  const matches = await table(teacher, "matches");
  assert.equal(matches.length, (30 * 29) / 2);
  const { a, b, margin } = matches.find(({ a, b }) => a === markup && b === "Pupil 3");
  const { campaigns } = await board.loaded.graph.evaluate({
    model: "competitive",
    seeds: plans.get(a),
    rival: plans.get(b),
    randomSeed: 5,
  });
  assert.ok(Math.abs(margin - (campaigns[0] - campaigns[1])) < 0.8, `${margin} against ${campaigns}`);
  await teacher.page.getByRole("button", { name: /^Pupil 3 against <img.*: −/ }).click();
  assert.equal(await teacher.field("First player").inputValue(), "Pupil 3");

  await teacher.check("Most chosen");
  assert.match(await teacher.text(".headline"), new RegExp(`^${lesser[0]} is in 8 of 30 plans`));
  await teacher.check("The final");
  assert.equal(await teacher.field("First player").inputValue(), markup);
  const [, first, second] = /> (\d+), .* (\d+)\n/.exec(await teacher.text(".scene-bar"));
  assert.ok(Number(first) > Number(second), "the first run on show ends as the average does");

  await teacher.check("Leaderboard");
  for (const guest of ["solver", "equilibrium"]) await teacher.check(`The ${guest} plays too`);
  const joined = await table(teacher, "leaderboard");
  assert.equal(joined.length, 32);
  for (const guest of ["The solver", "The equilibrium"])
    assert.ok(joined.findIndex(({ name }) => name === guest) < 3);

  await teacher.press("Show the link");
  await teacher.page.evaluate(slowLoads, 0);
  await teacher.choose("Network", "karate");
  assert.match(await teacher.text(".tally"), /^0 codes/);
  await teacher.page.getByRole("button", { name: /^Go back to round \d+: Les Misérables, 2 seeds/ }).click();
  await teacher.press("Next round");
  assert.notEqual(await teacher.field("Puzzle link").inputValue(), link);
  await teacher.press("Undo");
  assert.match(await teacher.text(".tally"), /^30 codes/);
});

flow("homework holds only the puzzle, hides the solver's seeds, and comes back as a code", async (visit) => {
  const teacher = await visit("#lessons/hubs");
  await teacher.press("Ada");
  await teacher.go("#explore");
  await teacher.press("Solve");
  const solved = await teacher.chips("Seeds: You");
  await teacher.follow("Beat the solver");
  await teacher.choose("Network", "explore");
  await teacher.press("Share");
  const link = await teacher.field("Puzzle link").inputValue();
  assert.deepEqual(JSON.parse(inflateSync(Buffer.from(link.split("#p=1.")[1], "base64url"))), {
    kind: "homework",
    network: { kind: "dataset", name: "lesMiserables" },
    k: 3,
    rival: ["Javert", "Thenardier", "Myriel"],
  });

  const student = await visit("#lessons/hubs");
  await student.press("Ben");
  await student.press("Next question");
  await student.press("Cleo, with four");
  await student.go(new URL(link).hash);
  const attempt = async (...nodes) => {
    for (const node of nodes) await student.find(node);
    await student.press("See my score");
    return student.verdict();
  };
  const first = numberAfter("which is", await attempt("Napoleon", "Joly", "Cosette"));
  assert.ok(numberAfter("at least", await student.text(".panel")) <= first);
  assert.doesNotMatch(await student.text(".panel"), new RegExp(solved.join("|")));
  await student.press("Try again");
  const second = numberAfter("which is", await attempt("Marius"));
  await student.reload();
  await student.press("Show the solver’s seeds");
  assert.match(await student.text(".panel"), new RegExp(solved[0]));
  await student.press("Try again");
  for (const seed of await student.chips("Your seeds")) await student.find(seed); // which takes it away
  assert.match(await attempt(...solved), /You matched it/);
  const code = await handIn(student, "Hand in", "+Zoë");
  await student.go(new URL(await (await visit("#class")).field("Puzzle link").inputValue()).hash);
  await student.follow("Lessons");
  assert.equal(await handIn(student, "Hand in", "+Zoë"), code, "a round in between loses nothing");

  await teacher.page.getByRole("button", { name: /^Set homework/ }).click();
  await teacher.check("A round");
  await teacher.choose("Network", "karate");
  await teacher.check("Homework");
  await teacher.field("Codes").fill(`Dear Ms Hill,\n\n${code}\n\nZoë`);
  await teacher.press("Show the results");
  assert.match(
    await teacher.text(".homework"),
    new RegExp(`\\+Zoë\\s+1 of 2\\s+2\\s+${first}%\\s+${second}%\\s+yes`),
  );
  const [row] = await table(teacher, "homework");
  assert.deepEqual(
    [row.name, row["answer.hubs/0"], row.bestSeeds],
    ["'+Zoë", "Ben", "Cosette; Joly; Marius"],
  );
});

flow("homework that is left for a round before its network has loaded is there on return", async (visit) => {
  const teacher = await visit("#class");
  await teacher.check("Homework");
  const link = await teacher.field("Puzzle link").inputValue();
  const seeds = Number(await teacher.field("Seeds each").inputValue());
  // Both clicks come before the page can load anything.
  await teacher.page.evaluate(
    (controls) => {
      for (const control of controls) control.click();
    },
    [await teacher.button("One more").elementHandle(), await teacher.field("A round").elementHandle()],
  );
  await teacher.settle();
  assert.match(await teacher.text("h1"), /^Class round/);
  await teacher.check("Homework");
  assert.equal(Number(await teacher.field("Seeds each").inputValue()), seeds + 1);
  assert.notEqual(await teacher.field("Puzzle link").inputValue(), link);
});
