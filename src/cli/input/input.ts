// Reading files and standard input, whatever they are compressed with.

import { ParseError } from "../../cnf/errors.js";
import { compressionOf, isTar, TAR_ADVICE, TAR_HEADER_BYTES } from "../../formats/compression.js";
import { readFormats } from "../../formats/dimacs.js";
import type { Accepted, DimacsFile, ParseOptions } from "../../formats/dimacs-reader.js";
import { type Format, recognizeFormat } from "../../formats/recognize.js";
import { concatBytes, TextNormalizer } from "../../formats/text.js";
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

/** Reads a file in one of `formats`. Warnings go to standard error, or with `strict` are errors. */
export async function readProblem<Format extends Accepted>(
  path: string,
  formats: Format[],
  strict: boolean,
  chunks?: AsyncIterable<Uint8Array>,
): Promise<Extract<DimacsFile, { format: Format }>> {
  try {
    return await readFormats(
      formats,
      chunks ?? (await dimacsChunksOf(path)),
      parseOptions(path, strict),
    );
  } catch (error) {
    throw located(error, path);
  }
}

/** WCNF without a header would read as clauses, with its weights for variables. */
async function dimacsChunksOf(path: string): Promise<AsyncIterable<Uint8Array>> {
  const { format, chunks } = await recognize(path);
  // Any damaged text looks like a formula, and the DIMACS reader says better what is wrong with it.
  if (format === "cnf" || (format === "formula" && !path.endsWith(".formula"))) return chunks;
  throw new CommandError(
    `${inputName(path)}: expected a CNF file, and this is ${formatName(format)}`,
  );
}

export function formatName(format: Format | "inccnf"): string {
  if (format === "formula") return "a formula; backjump encode writes one as CNF";
  return format === "inccnf" ? "iCNF" : format.toUpperCase();
}

/** `readProblem` for the formats that are read whole. */
export function parsed<Parsed>(
  parse: (bytes: Uint8Array, options: ParseOptions) => Parsed,
  bytes: Uint8Array,
  path: string,
  strict: boolean,
): Parsed {
  try {
    return parse(bytes, parseOptions(path, strict));
  } catch (error) {
    throw located(error, path);
  }
}

export async function readBytes(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const copies: Uint8Array[] = [];
  for await (const chunk of chunks) copies.push(Uint8Array.from(chunk));
  return Buffer.concat(copies);
}

/** Reads as much as it takes to tell the format, unless that is given. `chunks` starts from the beginning again. */
export async function recognize(
  path: string,
  given?: Format,
): Promise<{ format: Format; chunks: AsyncIterable<Uint8Array> }> {
  const source = readChunks(path);
  if (given) return { format: given, chunks: source };
  const read: Uint8Array[] = [];
  const normalizer = new TextNormalizer();
  let format: Format | undefined;
  try {
    // Looking again only when the text has doubled keeps this linear.
    for (let text = "", lookAt = 0; !format; ) {
      const { done, value } = await source.next();
      if (!done) read.push(Uint8Array.from(value));
      text += Buffer.from(done ? normalizer.end() : normalizer.push(value)).toString("latin1");
      if (!done && text.length < lookAt) continue;
      format = recognizeFormat(text, path, done || text.length > MAX_RECOGNIZED_BYTES);
      lookAt = 2 * text.length;
    }
  } catch (error) {
    throw located(error, path);
  }
  const again = async function* (): AsyncGenerator<Uint8Array> {
    yield* read.splice(0);
    yield* source;
  };
  return { format, chunks: again() };
}

function parseOptions(path: string, strict: boolean): ParseOptions {
  return { strict, onWarning: (warning) => warn(`${inputName(path)}: ${warning.message}`) };
}

function located(error: unknown, path: string): unknown {
  return error instanceof ParseError
    ? new CommandError(`${inputName(path)}: ${error.message}`)
    : error;
}
