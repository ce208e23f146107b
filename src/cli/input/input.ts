// Reading files and standard input, whatever they are compressed with.

import { ParseError } from "../../cnf/errors.js";
import { compressionOf, isTar, TAR_ADVICE, TAR_HEADER_BYTES } from "../../formats/compression.js";
import { readFormats } from "../../formats/dimacs.js";
import type { Accepted, DimacsFile } from "../../formats/dimacs-reader.js";
import type { ParseOptions } from "../../formats/parse-options.js";
import { type Format, type Recognition, recognizeFormat } from "../../formats/recognize.js";
import { concatBytes, TextNormalizer } from "../../formats/text.js";
import { runTaskAsync, type Task } from "../../tasks/task.js";
import type { ReadFlags } from "../arguments.js";
import { CommandError } from "../failure.js";
import { warn } from "../output/output.js";
import { inputName, rawChunks } from "./raw.js";

/** Numbers with no header and no hard clause in this many bytes are taken for CNF. */
const MAX_RECOGNIZED_BYTES = 1 << 25;

/** The decompressed bytes of a file, or of standard input for "-". Use each before the next. */
export async function* readChunks(path: string): AsyncGenerator<Uint8Array> {
  let { head, chunks } = await peek(rawChunks(path));
  const compression = compressionOf(head);
  if (compression) {
    const { decompress } = await import("./decompress.js");
    ({ head, chunks } = await peek(decompress(compression, chunks, inputName(path))));
  }
  if (isTar(head)) throw new CommandError(`${inputName(path)}: ${TAR_ADVICE}`);
  yield* chunks;
}

/** Reads enough to tell any archive. `chunks` starts from the beginning again. */
async function peek(
  source: AsyncGenerator<Uint8Array>,
): Promise<{ head: Uint8Array; chunks: AsyncIterable<Uint8Array> }> {
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < TAR_HEADER_BYTES) {
    const next = await source.next();
    if (next.done) break;
    head = Uint8Array.from(concatBytes(head, next.value));
  }
  const all = async function* (): AsyncGenerator<Uint8Array> {
    yield head;
    yield* source;
  };
  return { head, chunks: all() };
}

/** A file or standard input, and what is known of its format. `chunks` starts from the beginning. */
export interface Source extends Recognition {
  path: string;
  chunks: AsyncIterable<Uint8Array>;
}

/** Reads a file in one of `formats`. Warnings go to standard error. */
export async function readProblem<Format extends Accepted>(
  given: string | Source,
  formats: Format[],
  flags: ReadFlags,
): Promise<Extract<DimacsFile, { format: Format }>> {
  const source = typeof given === "string" ? await dimacsSource(given) : given;
  try {
    return await readFormats(formats, source.chunks, parseOptions(source.path, flags));
  } catch (error) {
    throw located(error, source);
  }
}

/** WCNF without a header would read as clauses, with its weights for variables. */
async function dimacsSource(path: string): Promise<Source> {
  const source = await recognize(path);
  const { format, chunks } = source;
  if (format === "cnf") return source;
  // Any damaged text looks like a formula, and the DIMACS reader says better what is wrong with it.
  if (format === "formula" && !path.endsWith(".formula"))
    return {
      path,
      chunks,
      format: "cnf",
      assumption: "read as CNF, because this command reads no other format",
    };
  throw new CommandError(
    `${inputName(path)}: expected a CNF file, and this is ${formatName(format)}`,
  );
}

export function formatName(format: Format | "inccnf"): string {
  if (format === "formula") return "a formula; backjump encode writes one as CNF";
  return format === "inccnf" ? "iCNF" : format.toUpperCase();
}

export type Reader<Parsed> = (bytes: Uint8Array, options: ParseOptions) => Task<Parsed>;

/** `readProblem` for the formats that are read whole. Signals and timers are heard between its steps. */
export async function readWhole<Parsed>(
  source: Omit<Source, "format">,
  read: Reader<Parsed>,
  flags: ReadFlags,
): Promise<Parsed> {
  const bytes = await readBytes(source.chunks);
  try {
    return await runTaskAsync(read(bytes, parseOptions(source.path, flags)));
  } catch (error) {
    throw located(error, source);
  }
}

export async function readBytes(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const copies: Uint8Array[] = [];
  for await (const chunk of chunks) copies.push(Uint8Array.from(chunk));
  return Buffer.concat(copies);
}

/** Reads as much as it takes to tell the format, unless that is given. */
export async function recognize(path: string, given?: Format): Promise<Source> {
  const source = readChunks(path);
  if (given) return { path, format: given, chunks: source };
  const read: Uint8Array[] = [];
  const normalizer = new TextNormalizer();
  let found: Recognition | undefined;
  try {
    // Looking again only when the text has doubled keeps this linear.
    for (let text = "", lookAt = 0; !found; ) {
      const { done, value } = await source.next();
      if (!done) read.push(Uint8Array.from(value));
      text += Buffer.from(done ? normalizer.end() : normalizer.push(value)).toString("latin1");
      if (!done && text.length < lookAt) continue;
      found = recognizeFormat(text, path, done || text.length > MAX_RECOGNIZED_BYTES);
      lookAt = 2 * text.length;
    }
  } catch (error) {
    throw located(error, { path });
  }
  const again = async function* (): AsyncGenerator<Uint8Array> {
    yield* read.splice(0);
    yield* source;
  };
  return { ...found, path, chunks: again() };
}

function parseOptions(path: string, { strict, lenient }: ReadFlags): ParseOptions {
  if (strict && lenient) throw new CommandError("--strict and --lenient contradict each other");
  return {
    strict,
    lenient,
    onWarning: (warning) => warn(`${inputName(path)}: ${warning.message}`),
  };
}

export function located(
  error: unknown,
  { path, assumption }: Pick<Source, "path" | "assumption">,
): unknown {
  if (!(error instanceof ParseError)) return error;
  const note = assumption ? ` (${assumption})` : "";
  return new CommandError(`${inputName(path)}: ${error.message}${note}`);
}
