// Unpacking gzip.
// Node's decoder reads members in a row, but stops in silence at a zero byte after one, whatever
// follows. So each stretch between paddings gets a decoder of its own.

import { createGunzip } from "node:zlib";

const OUTPUT_BYTES = 1 << 18;

export async function* gunzip(archive: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const source = archive[Symbol.asyncIterator]();
  let rest: Uint8Array = new Uint8Array(0);
  for (;;) {
    const start = rest.findIndex((byte) => byte !== 0);
    if (start >= 0) rest = yield* members(rest.subarray(start), source);
    else {
      const next = await source.next();
      if (next.done) return;
      rest = next.value;
    }
  }
}

/** Decodes up to padding or the end. Returns the part of the last chunk that it did not use. */
async function* members(
  first: Uint8Array,
  source: AsyncIterator<Uint8Array>,
): AsyncGenerator<Uint8Array, Uint8Array> {
  const decoder = createGunzip({ chunkSize: OUTPUT_BYTES });
  let chunk = first;
  let given = 0;
  // One chunk at a time, so that none is taken from the source after the decoder has stopped.
  const feed = async (): Promise<void> => {
    for (;;) {
      given += chunk.length;
      await new Promise((resolve) => decoder.write(chunk, resolve));
      if (decoder.bytesWritten < given) return;
      const next = await source.next();
      if (next.done) break;
      chunk = next.value;
    }
    decoder.end();
  };
  feed().catch((error) => decoder.destroy(error));
  yield* decoder;
  return chunk.subarray(chunk.length - (given - decoder.bytesWritten));
}
