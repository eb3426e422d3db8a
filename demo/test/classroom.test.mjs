// The long flows of a class, and every screen's looks. `./build.sh test classroom` runs them.
import "./flows/draw.mjs";
import "./flows/class.mjs";
import "./flows/tournament.mjs";
import "./flows/marks.mjs";
import "./flows/sequences.mjs";
import "./flows/lecture.mjs";
import "./flows/export.mjs";
import "./flows/offline.mjs";
import "./flows/access.mjs";
import "./flows/firefox.mjs";
