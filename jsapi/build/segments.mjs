// Go's linker cuts the binary's data at every short run of zeros, into tens of thousands of segments.
// Their headers compress far worse than the zeros do: joined again, the binary is 110 KB smaller gzipped.
// Memory starts out zeroed, so its initial content is the same.

const dataSection = 11;
const dataCountSection = 12;
/** A longer run of zeros stays a gap. */
const longestJoin = 4096;

/** LEB128 of a number that is not negative. As a signed one, its last byte must leave the sign bit clear. */
function leb(value, signed = false) {
  const bytes = [];
  for (; value >= (signed ? 64 : 128); value >>>= 7) bytes.push((value & 127) | 128);
  return Buffer.from([...bytes, value]);
}

class Reader {
  at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  number() {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++];
      value += (byte & 127) * 2 ** shift;
      if (byte < 128) return value;
    }
  }

  take(count) {
    this.at += count;
    return this.bytes.subarray(this.at - count, this.at);
  }

  expect(...bytes) {
    if (!this.take(bytes.length).equals(Buffer.from(bytes))) throw new Error("unexpected wasm data segment");
  }
}

const [activeAtConstant, endOfOffset] = [[0, 0x41], [0x0b]];

function join(section, edit) {
  const reader = new Reader(section);
  const joined = [];
  for (let left = reader.number(); left > 0; left--) {
    reader.expect(...activeAtConstant);
    const start = reader.number();
    reader.expect(...endOfOffset);
    const bytes = reader.take(reader.number());
    let last = joined.at(-1);
    if (!last || start < last.end || start > last.end + longestJoin) {
      last = { start, end: start, parts: [] };
      joined.push(last);
    }
    last.parts.push(Buffer.alloc(start - last.end), bytes);
    last.end = start + bytes.length;
  }
  const contents = joined.map(({ parts }) => Buffer.concat(parts));
  edit(contents);
  const segments = joined.flatMap(({ start, end }, i) => [
    Buffer.from([...activeAtConstant, ...leb(start, true), ...endOfOffset, ...leb(end - start)]),
    contents[i],
  ]);
  return Buffer.concat([leb(joined.length), ...segments]);
}

/** Returns the WebAssembly binary with its neighbouring data segments joined. `edit` may change their bytes in place. */
export function joinSegments(binary, edit) {
  const reader = new Reader(binary);
  const parts = [reader.take(8)];
  while (reader.at < binary.length) {
    const [id] = reader.take(1);
    if (id === dataCountSection) throw new Error("the binary refers to its data segments by number");
    const content = reader.take(reader.number());
    const section = id === dataSection ? join(content, edit) : content;
    parts.push(Buffer.from([id]), leb(section.length), section);
  }
  return Buffer.concat(parts);
}
