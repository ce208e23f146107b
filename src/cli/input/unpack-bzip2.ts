// Unpacking bzip2.
// The library takes padding for a damaged stream, so padding is removed on the way in. A stream may
// itself end in zeros: its end is known by a 48-bit marker, a 32-bit checksum and up to 7 spare bits.

import { Readable } from "node:stream";

type Chunks = AsyncIterable<Uint8Array>;

const END_MARKER = 0x177245385090n;
const TRAILER_BYTES = 11;

export async function* bunzip2(archive: Chunks): Chunks {
  const { default: decoder } = await import("@openpgp/unbzip2-stream");
  const input = Readable.toWeb(Readable.from(withoutPadding(archive)));
  // The library's `cancel` is broken.
  yield* decoder(input as ReadableStream<Uint8Array>).values({ preventCancel: true });
}

/** Yields no empty chunk, which the library would read a byte from. */
async function* withoutPadding(archive: Chunks): Chunks {
  // The last bytes passed on. While padding lasts they stay the same, so it may span chunks.
  let recent = Buffer.alloc(TRAILER_BYTES);
  for await (const chunk of archive) {
    const bytes = Buffer.concat([recent, chunk]);
    let start = TRAILER_BYTES;
    for (let zero = bytes.indexOf(0, start); zero >= 0; zero = bytes.indexOf(0, zero + 1)) {
      if (!endsStream(bytes, zero)) continue;
      if (zero > start) yield bytes.subarray(start, zero);
      recent = bytes.subarray(zero - TRAILER_BYTES, zero);
      while (bytes[zero] === 0) zero++;
      start = zero;
    }
    if (start === bytes.length) continue;
    yield bytes.subarray(start);
    recent = bytes.subarray(-TRAILER_BYTES);
  }
}

function endsStream(bytes: Buffer, end: number): boolean {
  // The marker lies in the 7 bytes before the last 4, whatever the number of spare bits.
  const bits = bytes.readBigUInt64BE(end - TRAILER_BYTES) >> 8n;
  for (let spare = 0n; spare < 8n; spare++) {
    if (BigInt.asUintN(48, bits >> spare) === END_MARKER) return true;
  }
  return false;
}
