// The files that flags name for output. None replaces a problem, as `--proof a.cnf b.cnf` would.

import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { ParseError } from "../../cnf/errors.js";
import { formatByName, recognizeFormat } from "../../formats/recognize.js";
import { looksBinary, textOf } from "../../formats/text.js";
import { CommandError, systemError } from "../failure.js";
import { writeAll } from "./output.js";

const HEAD_BYTES = 1 << 16;
/** A text proof is numbers, as CNF with no header is. Its name, its deletions or its empty clause tell it apart. */
const PROOF_NAME = /(proof|[dl]r(at|up))[^/\\]*$/i;
const PROOF_LINE = /^((\d+ )?d -?\d|(\d+ )?0( [-\d ]+ 0)?$|[-\d ]+ 0 [-\d ]*0$)/m;
/** What `--tree` and `--dag` write. */
const GRAPH = /^(digraph\b|\{")/;

export class OutputFile {
  readonly #path: string;
  readonly #descriptor: number;

  /**
   * Creates or empties the file, unless it holds a problem or is one of `inputs` (where "-" is standard
   * input). A flag that writes what reads as a problem starts it with `signature`, and may replace that.
   */
  constructor(path: string, inputs: string[], signature?: string) {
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
    if (output?.isFile() && output.size > 0 && this.#attempt(() => holdsProblem(path, signature))) {
      throw new CommandError(
        `will not overwrite ${path}: it may hold a problem; name another file, or remove it first`,
      );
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

function holdsProblem(path: string, signature: string | undefined): boolean {
  const descriptor = openSync(path, "r");
  const head = new Uint8Array(HEAD_BYTES);
  const length = readSync(descriptor, head);
  closeSync(descriptor);
  try {
    const text = textOf(head.subarray(0, length));
    if (signature && text.startsWith(signature)) return false;
    if (formatByName(path)) return true;
    if (looksBinary(text) || /^a\0$/.test(text) || GRAPH.test(text)) return false;
    const { format, assumption } = recognizeFormat(text, path, true);
    const isNumbers = assumption && (format === "cnf" || /^d -?\d/.test(text));
    return !(isNumbers && (PROOF_NAME.test(path) || PROOF_LINE.test(text)));
  } catch (error) {
    // It is compressed, or in another tool's format, or a list of names.
    if (error instanceof ParseError) return true;
    throw error;
  }
}
