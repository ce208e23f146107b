// Reading files and standard input, whatever they are compressed with.

import { closeSync, fstatSync, openSync, read, readSync } from "node:fs";
import { promisify } from "node:util";
import { ParseError } from "../cnf/errors.js";
import { compressionOf, MAGIC_BYTES } from "../formats/compression.js";
import { readFormats } from "../formats/dimacs.js";
import type { DimacsFile } from "../formats/dimacs-reader.js";
import { concatBytes } from "../formats/text.js";
import { nextTurn } from "../solver/next-turn.js";
import { CommandError, systemError } from "./failure.js";
import { warn } from "./output.js";

const CHUNK_BYTES = 1 << 18;

export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** The decompressed bytes of a file, or of standard input for "-". Use each before the next. */
export async function* readChunks(path: string): AsyncGenerator<Uint8Array> {
  const source = rawChunks(path);
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < MAGIC_BYTES) {
    const next = await source.next();
    if (next.done) break;
    head = Uint8Array.from(concatBytes(head, next.value));
  }
  const all = async function* (): AsyncGenerator<Uint8Array> {
    yield head;
    yield* source;
  };
  const compression = compressionOf(head);
  if (!compression) return yield* all();
  const { decompress } = await import("./decompress.js");
  yield* decompress(compression, all(), inputName(path));
}

/** Reads a file in one of `formats`. Warnings go to standard error, or with `strict` are errors. */
export async function readProblem<Format extends DimacsFile["format"]>(
  path: string,
  formats: Format[],
  strict: boolean,
): Promise<Extract<DimacsFile, { format: Format }>> {
  const located = (error: ParseError): string => `${inputName(path)}: ${error.message}`;
  try {
    const onWarning = (warning: ParseError): void => warn(located(warning));
    return await readFormats(formats, readChunks(path), { strict, onWarning });
  } catch (error) {
    throw error instanceof ParseError ? new CommandError(located(error)) : error;
  }
}

async function* rawChunks(path: string): AsyncGenerator<Uint8Array> {
  try {
    // Node's stream would read a directory on standard input as if it were empty.
    if (path === "-" && !fstatSync(0).isDirectory()) return yield* process.stdin;
    const descriptor = path === "-" ? 0 : openSync(path, "r");
    try {
      yield* fileChunks(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw systemError(`read ${inputName(path)}`, error);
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
