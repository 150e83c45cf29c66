const decoded = new WeakMap<Uint8Array, string | undefined>();

/** A file's text, in the encodings that the engine recognises. Undefined if it is not text. */
export function textOf(bytes: Uint8Array): string | undefined {
  if (!decoded.has(bytes)) decoded.set(bytes, decode(bytes));
  return decoded.get(bytes);
}

function decode(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  if (bytes.subarray(0, 8192).includes(0)) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
