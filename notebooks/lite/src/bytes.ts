// JupyterLite carries a file's bytes as base64.

export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** `binary` has a character for each byte, as `atob` gives it. */
export function bytesOf(binary: string): Uint8Array {
  return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
}

/** Keeps a byte-order mark, so that the text encodes to the same bytes again. */
export function asUTF8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text of a file in any encoding that the engine reads, or nothing if the file is not text. */
export function asText(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe && second === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  if (bytes.includes(0)) return undefined;
  return asUTF8(bytes) ?? new TextDecoder("windows-1252").decode(bytes);
}
