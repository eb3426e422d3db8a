// The page in a real browser. The flows run in one process, so that they share it.
// `./build.sh test browser` runs them.
import "./flows/explore.mjs";
import "./flows/question.mjs";
import "./flows/balance.mjs";
import "./flows/learn.mjs";
import "./flows/why.mjs";
import "./flows/certain.mjs";
import "./flows/under-way.mjs";
import "./flows/figures.mjs";
import "./flows/networks.mjs";
import "./flows/import.mjs";
import "./flows/survey.mjs";
import "./flows/game.mjs";
import "./flows/outbreak-game.mjs";
import "./flows/lessons.mjs";
import "./flows/experiment.mjs";
import "./flows/sharing.mjs";
import "./flows/large.mjs";
import "./flows/release.mjs";
