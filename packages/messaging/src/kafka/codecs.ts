import { promisify } from "node:util";
import { zstdDecompress } from "node:zlib";
import kafkajs from "kafkajs";

/** Java's Snappy library writes this, two version numbers, and then blocks that each follow their length. */
const XERIAL_MAGIC = Buffer.from("\x82SNAPPY\0", "latin1");
const XERIAL_HEADER_BYTES = 16;

// Loaded on first use, since most topics need neither.
const loadWasm = () => import("@platformatic/wasm-utils");

async function unsnappy(bytes: Buffer): Promise<Buffer> {
  const { snappyDecompress } = await loadWasm();
  if (!bytes.subarray(0, XERIAL_MAGIC.length).equals(XERIAL_MAGIC)) return snappyDecompress(bytes);
  const blocks: Buffer[] = [];
  for (let start = XERIAL_HEADER_BYTES; start < bytes.length; ) {
    const end = start + 4 + bytes.readUInt32BE(start);
    blocks.push(snappyDecompress(bytes.subarray(start + 4, end)));
    start = end;
  }
  return Buffer.concat(blocks);
}

/** kafkajs reads only gzip by itself. Another producer, or a topic's `compression.type`, may use any. */
export function installCodecs(): void {
  const { CompressionCodecs: codecs, CompressionTypes: types } = kafkajs;
  codecs[types.Snappy] = () => ({ decompress: unsnappy });
  codecs[types.ZSTD] = () => ({ decompress: promisify(zstdDecompress) });
  codecs[types.LZ4] = () => ({
    decompress: async (bytes: Buffer) => (await loadWasm()).lz4Decompress(bytes),
  });
}
