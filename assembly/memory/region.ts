// Regions: many small objects, laid end to end and freed together.
// A region grows by adding a chunk, never by moving, so its objects can be held by address. Whoever
// owns one compacts it by copying what is live into a fresh chunk and releasing the old ones.

import { allocate, release } from "./allocator";

const SMALLEST_CHUNK: u64 = 1024;
/** A chunk begins with the address of the one before it. */
const LINK_BYTES: u32 = 16;

@unmanaged
export class Region {
  private lastChunk: usize;
  private top: usize;
  private limit: usize;
  /** The bytes handed out, whether or not their objects still live. */
  takenBytes: u64;

  /** Uninitialised memory, or 0 when there is none. */
  take(bytes: u64): usize {
    if (!this.reserve(bytes)) return 0;
    const address = this.top;
    this.top = address + <usize>bytes;
    this.takenBytes += bytes;
    return address;
  }

  /** Makes sure that the next `bytes` are there, in one piece. False when out of memory. */
  @inline reserve(bytes: u64): bool {
    return bytes <= <u64>(this.limit - this.top) || this.addChunk(bytes);
  }

  /** Starts afresh. The old chunks stay readable until they are passed to `releaseChunks`. */
  retire(): usize {
    const chunks = this.lastChunk;
    this.lastChunk = 0;
    this.top = 0;
    this.limit = 0;
    this.takenBytes = 0;
    return chunks;
  }

  private addChunk(needed: u64): bool {
    const bytes = max(needed, SMALLEST_CHUNK + (this.takenBytes >> 2));
    const chunk = allocate(LINK_BYTES + bytes);
    if (!chunk) return false;
    store<usize>(chunk, this.lastChunk);
    this.lastChunk = chunk;
    this.top = chunk + LINK_BYTES;
    this.limit = this.top + <usize>bytes;
    return true;
  }
}

export function releaseChunks(lastChunk: usize): void {
  for (let chunk = lastChunk; chunk; ) {
    const previous = load<usize>(chunk);
    release(chunk);
    chunk = previous;
  }
}
