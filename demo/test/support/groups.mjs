// A town and a village, small enough to work out by hand.

const followers = { Ada: "Dev Eli Fay Gus Hana", Ben: "Ivo Jo Kai Lea", Cleo: "Mia Noa" };

/** Its name holds markup, which must stay text. */
export const village = "<b>*village*";

const nodes = Object.entries(followers).flatMap(([hub, names]) =>
  [hub, ...names.split(" ")].map((id) => ({ id, home: hub === "Cleo" ? village : "town", secret: "x" })),
);

const links = Object.entries(followers).flatMap(([source, names]) =>
  names.split(" ").map((target) => ({ source, target, probability: 1 })),
);

/** Every link convinces. Ada and Ben reach all 11 of the town, and Ada and Cleo 6 of them and the village's 3. */
export const townAndVillage = JSON.stringify({ directed: true, nodes, links });
