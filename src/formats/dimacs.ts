import type { Cnf } from "../cnf/cnf.js";
import { ArgumentError, describe } from "../cnf/errors.js";
import { isList } from "../cnf/literal.js";
import { type Accepted, type DimacsFile, DimacsReader, type IcnfStep } from "./dimacs-reader.js";
import type { ParseOptions } from "./parse-options.js";
import { type Chunk, isChunk } from "./text.js";

type FileOf<Format> = Extract<DimacsFile, { format: Format }>;

/** Reads a DIMACS CNF file from its text or bytes, whole or in chunks. */
export function parseDimacs(input: Chunk | Iterable<Chunk>, options?: ParseOptions): Cnf {
  return parse("cnf", input, options).cnf;
}

/** Reads an iCNF file as the steps that it asks for: add these clauses, then solve assuming this. */
export function parseIcnf(input: Chunk | Iterable<Chunk>, options?: ParseOptions): IcnfStep[] {
  return parse("inccnf", input, options).steps;
}

/** Reads a DIMACS CNF file from a stream, never holding its text. */
export async function readDimacs(
  stream: AsyncIterable<Chunk>,
  options?: ParseOptions,
): Promise<Cnf> {
  if (typeof stream?.[Symbol.asyncIterator] !== "function") {
    throw new ArgumentError(`expected a stream, not ${describe(stream)}; see parseDimacs`);
  }
  return (await readFormats(["cnf"], stream, options)).cnf;
}

/** Reads a CNF file that may have constraints. */
export function parseConstrained(input: Chunk, options?: ParseOptions): FileOf<"cnf"> {
  const reader = new DimacsReader(["cnf", "constraints"], options);
  reader.write(input);
  return reader.end() as FileOf<"cnf">;
}

export async function readFormats<Format extends Accepted>(
  formats: Format[],
  stream: AsyncIterable<Chunk>,
  options?: ParseOptions,
): Promise<FileOf<Format>> {
  const reader = new DimacsReader(formats, options);
  for await (const chunk of stream) reader.write(chunk);
  return reader.end() as FileOf<Format>;
}

function parse<Format extends DimacsFile["format"]>(
  format: Format,
  input: Chunk | Iterable<Chunk>,
  options?: ParseOptions,
): FileOf<Format> {
  const reader = new DimacsReader([format], options);
  for (const chunk of isChunk(input) || !isList(input) ? [input as Chunk] : input)
    reader.write(chunk);
  return reader.end() as FileOf<Format>;
}
