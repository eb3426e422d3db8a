/** The commands in build.sh's usage, such as "test lite", each with its line. The bare command is "". */
export function commandsIn(usage) {
  const lines = usage.split("\n").filter((line) => line.startsWith("./build.sh"));
  const wordsOf = (line) => line.slice("./build.sh".length, descriptionColumn).replace(/\[.*/, "").trim();
  return Object.fromEntries(lines.map((line) => [wordsOf(line), line.slice(descriptionColumn)]));
}

const descriptionColumn = 26;
