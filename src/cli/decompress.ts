// Archive decoders. This file and each library load only when an archive is met.

import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { type Compression, compressionOf } from "../formats/compression.js";
import { nextTurn } from "../solver/next-turn.js";
import { CommandError } from "./failure.js";

type Chunks = AsyncIterable<Uint8Array>;

// Where an xz stream names its kind of checksum, and the one kind that the library lacks.
const XZ_CHECK_OFFSET = 7;
const XZ_SHA256 = 0x0a;

const DECODERS: Partial<Record<Compression, (archive: Chunks) => Chunks>> = {
  gzip: gunzip,
  xz: unxz,
  bzip2: bunzip2,
};

export async function* decompress(compression: Compression, archive: Chunks, name: string): Chunks {
  const decode = DECODERS[compression];
  if (!decode) {
    throw new CommandError(
      `${name}: cannot unpack ${compression}; use gzip, xz, bzip2 or plain text`,
    );
  }
  try {
    // Decoding runs one chunk ahead, so that damage is reported as such, not as the text it garbles.
    let held: Uint8Array | undefined;
    for await (const chunk of decode(copies(archive))) {
      if (held) yield held;
      held = chunk;
      await nextTurn();
    }
    if (held) yield held;
  } catch (error) {
    if (error instanceof CommandError) throw error;
    const cutShort = (error as NodeJS.ErrnoException).code === "Z_BUF_ERROR";
    const fault = cutShort ? "cut short" : "cut short or damaged";
    throw new CommandError(`${name}: the ${compression} archive is ${fault}`);
  }
}

/** The decoders keep chunks while they read on, and the file reader reuses its buffer. */
async function* copies(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}

function gunzip(archive: Chunks): Chunks {
  // The pipeline's errors also reach whoever iterates its last stream.
  return pipeline(Readable.from(archive), createGunzip({ chunkSize: 1 << 18 }), () => {});
}

async function* bunzip2(archive: Chunks): Chunks {
  const { default: decoder } = await import("@openpgp/unbzip2-stream");
  // The library's `cancel` is broken.
  yield* decoder(webStream(archive)).values({ preventCancel: true });
}

async function* unxz(archive: Chunks): Chunks {
  const { XzReadableStream } = (await import("xz-decompress")).default;
  const chunks: Uint8Array[] = [];
  for await (const chunk of archive) chunks.push(chunk);
  for (const stream of xzStreams(Buffer.concat(chunks))) {
    if (stream[XZ_CHECK_OFFSET] === XZ_SHA256) {
      throw new CommandError("cannot unpack xz with SHA-256 checks; pipe it through xz -dc");
    }
    yield* new XzReadableStream(webStream([stream]));
  }
}

/**
 * An xz file may be several streams in a row, and the library stops in silence after the first.
 * Each ends with "YZ" and zero padding, and anything else at the end of the file is damage.
 */
function* xzStreams(file: Buffer): Generator<Uint8Array> {
  let start = 0;
  for (let footer = file.indexOf("YZ"); footer >= 0; footer = file.indexOf("YZ", footer + 1)) {
    let next = footer + 2;
    while (file[next] === 0) next++;
    if (next < file.length && compressionOf(file.subarray(next)) !== "xz") continue;
    yield file.subarray(start, footer + 2);
    start = next;
  }
  if (start < file.length) throw new Error("the last xz stream has no footer");
}

function webStream(chunks: Chunks | Uint8Array[]): ReadableStream<Uint8Array> {
  return Readable.toWeb(Readable.from(chunks)) as ReadableStream<Uint8Array>;
}
