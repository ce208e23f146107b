// Writing to the standard streams.
// Writes are synchronous: they keep their order, need no buffer, and fail where they are made.

import { fstatSync, writeSync } from "node:fs";
import { withoutPasswords } from "../../cnf/errors.js";
import { systemError } from "../failure.js";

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

/** Writes to standard error, where a failure has nowhere to be reported. Messages may quote any argument. */
export function printDiagnostic(text: string): void {
  try {
    writeAll(STDERR, withoutPasswords(text));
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

export function writeAll(descriptor: number, data: string | Uint8Array): void {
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
