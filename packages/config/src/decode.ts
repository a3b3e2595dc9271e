/** A file's text, from UTF-8 or UTF-16, with or without a byte-order mark. Throws for anything else. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  try {
    const encoding = littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8";
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text.replace(/\r\n?/g, "\n");
  } catch {
    // The advice is the same.
  }
  throw new Error("is neither UTF-8 nor UTF-16. Save it as UTF-8");
}
