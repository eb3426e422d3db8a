// Go keeps a table from each instruction to its file and line, which `-s -w` leaves in. Only a crash report reads it,
// and that needs it for our own functions alone. The runtime takes an offset of 0 to mean that a function has none.
// The layout is that of `pcHeader` and `_func` in Go's runtime.

const header = Buffer.from([0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8]);
const headerFields = { functions: 8, names: 32, tables: 56, records: 64 };
const recordFields = {
  name: 4,
  stack: 16,
  file: 20,
  line: 24,
  extras: 28,
  unit: 32,
  startLine: 36,
  firstExtra: 44,
};

/** Zeroes the libraries' file and line tables in a stretch of the binary's data. Tells whether they were in it. */
export function blankLines(data) {
  const start = data.indexOf(header);
  if (start < 0) return false;
  const word = (at) => data.readUInt32LE(at);
  const [names, tables, records] = ["names", "tables", "records"].map(
    (name) => start + word(start + headerFields[name]),
  );
  // Equal tables are stored once, so one of lines may also serve the stack or the collector.
  const [needed, lines] = [new Set([0]), new Set()];
  for (let i = 0; i < word(start + headerFields.functions); i++) {
    const record = records + word(records + 8 * i + 4);
    needed.add(word(record + recordFields.stack));
    for (let extra = 0; extra < word(record + recordFields.extras); extra++)
      needed.add(word(record + recordFields.firstExtra + 4 * extra));
    const name = names + word(record + recordFields.name);
    const ours = /^(crosscurrent\/|main\.)/.test(data.toString("latin1", name, name + 16));
    (ours ? needed : lines).add(word(record + recordFields.file)).add(word(record + recordFields.line));
    for (const field of ours ? ["startLine"] : ["startLine", "file", "line", "unit"])
      data.writeUInt32LE(0, record + recordFields[field]);
  }
  const offsets = [...new Set([...needed, ...lines])].sort((a, b) => a - b);
  // The last table's end is not known, so it stays.
  for (const [i, offset] of offsets.slice(0, -1).entries())
    if (!needed.has(offset)) data.fill(0, tables + offset, tables + offsets[i + 1]);
  return true;
}
