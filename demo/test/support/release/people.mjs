// People who leave work in their browser. `work` is what each does on a release's page.
// `look` gives what each finds on coming back, which must be the same on every later page.
import { saveWhole } from "../own-data.mjs";
import { numberAfter } from "../visitor.mjs";

const openNetworks = (user) => user.page.getByRole("button", { name: /^Change the network/ }).click();

async function openPuzzle(user, { link }) {
  await user.go(link);
  await user.page.waitForURL(/#game$/);
  await user.settle();
}

const explorer = {
  async work(user) {
    await openNetworks(user);
    await user.press("Blank sheet");
    for (const x of [200, 450, 700]) await user.page.mouse.click(x, 400);
    await user.go("#explore");
    const links = ["links.csv", "from,to\n1,2\n1,3\n3,4\n4,1\n4,5\n"];
    const nodes = ["nodes.csv", "id,name,class\n1,Ann,5a\n2,Bo,5a\n3,Cy,5b\n4,Di,5b\n5,Ed,5b\n"];
    await user.drop(...links, nodes);
    await user.press("Open the network");
    await user.find("Ed");
    await user.press("Switch to the dark theme");
  },
  async look(user) {
    const found = {
      theme: await user.page.locator("html").getAttribute("data-theme"),
      scenario: await saveWhole(user),
    };
    await openNetworks(user);
    await user.press("Your last drawing");
    found.drawing = (await saveWhole(user)).network;
    return found;
  },
};

/** The plan and its proof come from the browser's storage, so they do not depend on today's solver. */
const planner = {
  async work(user) {
    await user.find("Napoleon");
    await user.press("Solve");
  },
  async look(user) {
    const found = {
      scenario: await saveWhole(user),
      proven: numberAfter("at least", await user.verdict()),
    };
    await user.press("Bring it back");
    found.planBefore = await user.chips("Seeds: You");
    return found;
  },
};

const student = {
  async work(user, { homework }) {
    await user.go("#lessons/hubs");
    await user.press("Ben");
    await openPuzzle(user, homework);
    await user.find("Ada");
    await user.press("See my score");
    await user.press("Hand in");
    await user.field("Nickname").fill("Zoë");
    await user.press("Close");
    await user.go("#lessons");
  },
  async look(user) {
    await user.press("Hand in");
    // The code holds the nickname, the browser's number, the answers and the tries.
    const code = await user.field("Code").innerText();
    await user.press("Close");
    return { code, scenario: await saveWhole(user) };
  },
};

const teacher = {
  async work(user, { round }) {
    await openPuzzle(user, round);
    await user.go("#class");
    await user.field("Codes").fill(`Zoë: ${round.code}`);
    await user.enter("Page address", "https://school.example/class/");
    await user.press("Show the results");
    await user.check("The solver plays too");
    await user.press("Show the link");
    await user.choose("Network", "florentine");
  },
  async look(user) {
    const found = {
      codes: await user.field("Codes").inputValue(),
      address: await user.field("Page address").inputValue(),
    };
    await user.page.getByRole("button", { name: /^Go back to round/ }).click();
    await user.settle();
    found.counted = numberAfter("", await user.text(".tally"));
    found.earlierPuzzle = (await saveWhole(user)).puzzle;
    await user.press("Show the results");
    found.solverPlays = await user.field("The solver plays too").isChecked();
    return found;
  },
};

export const people = { explorer, planner, student, teacher };
