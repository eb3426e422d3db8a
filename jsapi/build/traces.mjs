// Even a stripped Go binary keeps each function's name and each instruction's line, for stack traces: an eighth
// of its size gzipped. This blanks them, as the offset 0 that the runtime takes for "none". What stack growth,
// garbage collection and recover read stays as it is. For a readable trace, build with CROSSCURRENT_PROFILE set.
// The layout is that of pcHeader, _func and inlinedCall in the Go runtime, which may change with its release.

/** The releases of Go whose layout this has been checked against. With any other, the binary stays whole. */
const checked = /^go1\.26(\.|$)/;

const magic = Buffer.from([0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8]);
const header = { functions: 8, names: 32, units: 40, tables: 56, records: 64 };
const record = { name: 4, stack: 16, tableCount: 28, kind: 40, dataCount: 43, tables: 44 };
/** A record's tables of files and lines, its compilation unit and its first line. */
const placeFields = [20, 24, 32, 36];
const inlinedCall = { kind: 0, name: 4, line: 12, size: 16 };
/** PCDATA_UnsafePoint serves preemption by signals, which WebAssembly lacks, and PCDATA_ArgLiveIndex only traces. */
const unusedTables = [0, 3];
const [inliningTable, inliningData] = [2, 3];
/** The runtime tells its own functions by name, and reads the names of wrappers, whose kind is not 0. */
const neededName = /^(runtime|internal\/runtime|reflect)/;

/** A table is pairs of varints: a change of value, zigzag-coded, and a length. A later change of 0 ends it. */
function scanTable(bytes, at) {
  const varint = () => {
    let number = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      number |= (bytes[at] & 127) << shift;
      more = bytes[at++] >= 128;
    }
    return number;
  };
  let [value, largest] = [-1, -1];
  do {
    const change = varint();
    value += (change >>> 1) ^ -(change & 1);
    largest = Math.max(largest, value);
    varint();
  } while (bytes[at] > 0);
  return { end: at + 1, largest };
}

/** Blanks the names and lines, in place, of a binary whose data segments are joined. */
export function dropTraces(binary, goVersion) {
  if (!checked.test(goVersion)) return;
  const expect = (holds) => {
    if (!holds) throw new Error("the binary's function table has an unexpected layout");
  };
  const start = binary.indexOf(magic);
  expect(start >= 0 && start === binary.lastIndexOf(magic));
  const data = binary.subarray(start);
  const word = (at) => data.readUInt32LE(at);
  const blank = (at) => data.writeUInt32LE(0, at);
  const [names, tables, records] = [header.names, header.tables, header.records].map(word);
  const oldNames = data.toString("latin1", names, word(header.units));
  const oldTables = Buffer.from(data.subarray(tables, records));
  data.fill(0, names, records);

  function dropName(at, layout) {
    const nameAt = word(at + layout.name);
    const name = oldNames.slice(nameAt, oldNames.indexOf("\0", nameAt));
    if (data[at + layout.kind] !== 0 || neededName.test(name)) data.write(name, names + nameAt, "latin1");
    else blank(at + layout.name);
  }

  const moved = new Map([[0, 0]]);
  let free = 1;
  function keepTable(field) {
    const from = word(field);
    expect(from < oldTables.length);
    if (!moved.has(from)) {
      moved.set(from, free);
      free += oldTables.copy(data, tables + free, from, scanTable(oldTables, from).end);
    }
    data.writeUInt32LE(moved.get(from), field);
  }

  const calls = new Set();
  let end = 0;
  for (let i = 0; i < word(header.functions); i++) {
    const at = records + word(records + 8 * i + 4);
    expect(word(at) === word(records + 8 * i));
    const tableCount = word(at + record.tableCount);
    const slot = (index) => at + record.tables + 4 * index;
    end = slot(tableCount + data[at + record.dataCount]);
    if (tableCount > inliningTable && word(slot(inliningTable)) !== 0) {
      const { largest } = scanTable(oldTables, word(slot(inliningTable)));
      const tree = word(slot(tableCount + inliningData));
      for (let call = 0; call <= largest; call++) calls.add(tree + call * inlinedCall.size);
    }
    dropName(at, record);
    for (const field of placeFields) blank(at + field);
    keepTable(at + record.stack);
    for (let table = 0; table < tableCount; table++) {
      (unusedTables.includes(table) ? blank : keepTable)(slot(table));
    }
  }

  // The inlined calls follow the records, after padding. The right padding is the one that makes each name a name.
  const startsName = (at) => at === 0 || oldNames[at - 1] === "\0";
  const bases = Array.from({ length: 16 }, (_, words) => end + 4 * words).filter((base) =>
    [...calls].every((call) => word(base + call) < 256 && startsName(word(base + call + inlinedCall.name))),
  );
  expect(bases.length === 1);
  for (const call of calls) {
    dropName(bases[0] + call, inlinedCall);
    blank(bases[0] + call + inlinedCall.line);
  }
}
