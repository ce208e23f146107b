// Unpacking archives. This file and each library load only when an archive is met.
// A decoder either accounts for every byte of the archive or throws. Zeros after a stream are
// padding; anything else there is damage, as it may be what is left of another stream.

import type { Compression } from "../../formats/compression.js";
import { nextTurn } from "../../tasks/next-turn.js";
import { CommandError } from "../failure.js";
import { bunzip2 } from "./unpack-bzip2.js";
import { gunzip } from "./unpack-gzip.js";
import { unlzma, unxz } from "./unpack-xz.js";

type Chunks = AsyncIterable<Uint8Array>;

/** A decoder, or what the user can do instead. */
const DECODERS: Record<Compression, ((archive: Chunks, name: string) => Chunks) | string> = {
  gzip: gunzip,
  xz: unxz,
  lzma: unlzma,
  bzip2: bunzip2,
  zstd: "pipe it through zstd -dc",
  lz4: "pipe it through lz4 -dc",
  lzip: "pipe it through lzip -dc",
  lzop: "pipe it through lzop -dc",
  "compress (.Z)": "pipe it through gzip -dc",
  zip: "extract the file first, with unzip",
  "7z": "extract the file first, with 7z x",
  rar: "extract the file first, with unrar x",
};

export async function* decompress(
  compression: Compression,
  archive: Chunks,
  name: string,
): AsyncGenerator<Uint8Array> {
  const decode = DECODERS[compression];
  if (typeof decode === "string") {
    throw new CommandError(`${name}: cannot unpack ${compression}; ${decode}`);
  }
  try {
    // Decoding runs one chunk ahead, so that damage is reported as such, not as the text it garbles.
    let held: Uint8Array | undefined;
    for await (const chunk of decode(copies(archive), name)) {
      if (chunk.length === 0) continue;
      if (held) yield held;
      held = chunk;
      await nextTurn();
    }
    if (held) yield held;
  } catch (error) {
    if (error instanceof CommandError || isOutOfMemory(error)) throw error;
    const cutShort = (error as NodeJS.ErrnoException).code === "Z_BUF_ERROR";
    const fault = cutShort ? "cut short" : "cut short or damaged";
    throw new CommandError(`${name}: the ${compression} archive is ${fault}`);
  }
}

function isOutOfMemory(error: unknown): boolean {
  return error instanceof RangeError && /alloc/i.test(error.message);
}

/** The decoders keep chunks while they read on, and the file reader reuses its buffer. */
async function* copies(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}
