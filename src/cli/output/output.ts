// Writing to the standard streams and to files.
// Writes are synchronous: they keep their order, need no buffer, and fail where they are made.

import { closeSync, fstatSync, openSync, type Stats, statSync, writeSync } from "node:fs";
import { CommandError, systemError } from "../failure.js";

const STDOUT = 1;
const STDERR = 2;

/** Writes to standard output. If its reader has gone, the process ends quietly. */
export function print(text: string): void {
  try {
    writeAll(STDOUT, text);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EPIPE") process.exit();
    throw systemError("write to standard output", error);
  }
}

/** Writes to standard error, where a failure has nowhere to be reported. */
export function printDiagnostic(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch {}
}

export function warn(message: string): void {
  printDiagnostic(`backjump: warning: ${message}\n`);
}

export function isTerminal(descriptor: 0 | 2): boolean {
  // Node's streams take milliseconds to load, and only a character device can be a terminal.
  if (!fstatSync(descriptor).isCharacterDevice()) return false;
  return (descriptor === 0 ? process.stdin : process.stderr).isTTY === true;
}

export class OutputFile {
  readonly #path: string;
  readonly #descriptor: number;

  /** Creates or empties the file, unless it is one of `inputs` (where "-" is standard input). */
  constructor(path: string, inputs: string[]) {
    this.#path = path;
    if (path === "-")
      throw new CommandError('standard output holds the answer; name a file, not "-"');
    const output = statOf(path);
    // Comparing inodes sees through links, other spellings and redirection.
    const isOutput = (input?: Stats): boolean =>
      input?.isFile() === true && input.dev === output?.dev && input.ino === output.ino;
    if (inputs.map(statOf).some(isOutput)) {
      throw new CommandError(`will not overwrite ${path}: it is an input`);
    }
    this.#descriptor = this.#attempt(() => openSync(path, "w"));
  }

  write(data: string | Uint8Array): void {
    this.#attempt(() => writeAll(this.#descriptor, data));
  }

  close(): void {
    this.#attempt(() => closeSync(this.#descriptor));
  }

  #attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw systemError(`write ${this.#path}`, error);
    }
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return path === "-" ? fstatSync(0) : statSync(path);
  } catch {
    return undefined;
  }
}

function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      // A full non-blocking pipe: sleep a millisecond while its reader catches up.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
