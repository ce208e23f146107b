// The bytes of a file, a pipe or standard input, read so that signals and timers are still heard.

import { closeSync, constants, fstatSync, openSync, read, readSync, statSync } from "node:fs";
import { promisify } from "node:util";
import { nextTurn } from "../../tasks/next-turn.js";
import { systemError } from "../failure.js";

const CHUNK_BYTES = 1 << 18;

export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** Use each chunk before asking for the next. */
export async function* rawChunks(path: string): AsyncGenerator<Uint8Array> {
  try {
    if (path === "-") return yield* standardInputChunks();
    if (process.platform === "linux" && statSync(path).isFIFO()) {
      // Opening or reading a pipe in the usual way blocks until it has a writer, deaf to signals.
      // Only Linux promises that polling one waits for that writer.
      const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      return yield* new (await import("node:net")).Socket({ fd, writable: false });
    }
    const descriptor = openSync(path, "r");
    try {
      yield* fileChunks(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw systemError(`read ${inputName(path)}`, error);
  }
}

/** `process.stdin` takes 5 ms to load, so it is kept for input that has to be waited for. */
async function* standardInputChunks(): AsyncGenerator<Uint8Array> {
  const stats = fstatSync(0);
  // The stream would also read a directory as if it were empty.
  if (stats.isFile() || stats.isDirectory()) return yield* fileChunks(0);
  const hasEnded = stats.isFIFO() && (yield* chunksInPipe());
  if (!hasEnded) yield* process.stdin;
}

/** What a pipe on standard input gives without waiting. Returns whether that was all. */
async function* chunksInPipe(): AsyncGenerator<Uint8Array, boolean> {
  const descriptor = reopenedWithoutBlocking();
  if (descriptor === undefined) return false;
  try {
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (let isFirst = true; ; isFirst = false) {
      const length = readSync(descriptor, buffer);
      // A named pipe that has had no writer yet also reads as empty.
      if (length === 0) return !isFirst;
      yield buffer.subarray(0, length);
      await nextTurn();
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EAGAIN") return false;
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** Only Linux opens the pipe afresh, with flags of its own, and only if the pipe is the user's. */
function reopenedWithoutBlocking(): number | undefined {
  if (process.platform !== "linux") return undefined;
  try {
    return openSync("/proc/self/fd/0", constants.O_RDONLY | constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
}

/** One buffer serves every read, so a large file leaves nothing for the collector. */
async function* fileChunks(descriptor: number): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  const mayBlock = !fstatSync(descriptor).isFile();
  for (;;) {
    const length = mayBlock
      ? (await promisify(read)(descriptor, buffer, 0, CHUNK_BYTES, null)).bytesRead
      : readSync(descriptor, buffer);
    if (length === 0) return;
    yield buffer.subarray(0, length);
    await nextTurn();
  }
}
