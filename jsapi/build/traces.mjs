// Even a stripped Go binary keeps each function's name and each instruction's line, for stack traces: an eighth
// of its size gzipped. This blanks them, as the offset 0 that the runtime takes for "none". What stack growth,
// garbage collection and recover read stays as it is. For a readable trace, build with CROSSCURRENT_PROFILE set.
// The layout is that of pcHeader and _func in the Go runtime, which may change with its release.

/** The releases of Go whose layout this has been checked against. With any other, the binary stays whole. */
const checked = /^go1\.26(\.|$)/;

const magic = Buffer.from([0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8]);
const header = { functions: 8, names: 32, units: 40, tables: 56, records: 64 };
const record = {
  name: 4,
  stack: 16,
  file: 20,
  line: 24,
  tableCount: 28,
  unit: 32,
  startLine: 36,
  kind: 40,
  tables: 44,
};
/** PCDATA_UnsafePoint serves preemption by signals, which WebAssembly lacks, and PCDATA_ArgLiveIndex only traces. */
const unusedTables = [0, 3];
/** The runtime tells its own functions by name, and reads the names of wrappers, whose kind is not 0. */
const neededName = /^(runtime|internal\/runtime|reflect)/;

/** A table is pairs of varints, up to a pair after the first that starts with 0. */
function endOfTable(bytes, start) {
  let at = start;
  do {
    while (bytes[at++] >= 128);
    while (bytes[at++] >= 128);
  } while (bytes[at] > 0);
  return at + 1;
}

/** Blanks the names and lines, in place, of a binary whose data segments are joined. */
export function dropTraces(binary, goVersion) {
  if (!checked.test(goVersion)) return;
  const start = binary.indexOf(magic);
  if (start < 0 || start !== binary.lastIndexOf(magic))
    throw new Error("the binary has no single function table");
  const data = binary.subarray(start);
  const word = (at) => data.readUInt32LE(at);
  const [tables, records] = [word(header.tables), word(header.records)];
  const old = Buffer.from(data.subarray(tables, records));
  const names = data.subarray(word(header.names), word(header.units));
  const oldNames = names.toString("latin1");
  data.fill(0, word(header.names), records);

  const moved = new Map([[0, 0]]);
  let free = 1;
  function keep(field) {
    const from = word(field);
    if (from >= old.length) throw new Error("the binary's function table has an unexpected layout");
    if (!moved.has(from)) {
      moved.set(from, free);
      free += old.copy(data, tables + free, from, endOfTable(old, from));
    }
    data.writeUInt32LE(moved.get(from), field);
  }

  for (let i = 0; i < word(header.functions); i++) {
    const at = records + word(records + 8 * i + 4);
    if (word(at) !== word(records + 8 * i)) throw new Error("the binary's function table has a gap");
    const nameAt = word(at + record.name);
    const name = oldNames.slice(nameAt, oldNames.indexOf("\0", nameAt));
    if (data[at + record.kind] !== 0 || neededName.test(name)) names.write(name, nameAt, "latin1");
    else data.writeUInt32LE(0, at + record.name);
    keep(at + record.stack);
    for (const field of [record.file, record.line, record.unit, record.startLine]) {
      data.writeUInt32LE(0, at + field);
    }
    for (let table = 0; table < word(at + record.tableCount); table++) {
      const field = at + record.tables + 4 * table;
      if (unusedTables.includes(table)) data.writeUInt32LE(0, field);
      else keep(field);
    }
  }
}
