// Text as people save it.
// Readers work on the bytes of ASCII. This turns whatever a file marks itself as into that: it drops
// a byte-order mark and decodes UTF-16. Other bytes pass through, so comments may be in any code page.

import { ArgumentError, describe, ParseError } from "../cnf/errors.js";
import { compressionOf, MAGIC_BYTES } from "./compression.js";

/** A whole text, or one piece of it. */
export type Chunk = string | Uint8Array | ArrayBuffer;

const NOTHING = new Uint8Array(0);

export function isChunk(value: unknown): value is Chunk {
  return typeof value === "string" || value instanceof Uint8Array || value instanceof ArrayBuffer;
}

export function bytesOf(chunk: Chunk): Uint8Array {
  if (!isChunk(chunk)) throw new ArgumentError(`expected text or bytes, not ${describe(chunk)}`);
  if (typeof chunk === "string") return new TextEncoder().encode(chunk);
  // Node's Buffer is a subclass; a plain view keeps the readers' loops on one type.
  if (chunk instanceof Uint8Array)
    return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
  return new Uint8Array(chunk);
}

export function concatBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Gives the same bytes wherever the chunk boundaries fall. */
export class TextNormalizer {
  /** The first bytes, held until there are enough to tell the encoding. */
  #head: Uint8Array | undefined = NOTHING;
  #utf16: TextDecoder | undefined;

  push(chunk: Uint8Array): Uint8Array {
    if (!this.#head) return this.#convert(chunk);
    const head = concatBytes(this.#head, chunk);
    if (head.length >= MAGIC_BYTES) return this.#start(head);
    this.#head = Uint8Array.from(head);
    return NOTHING;
  }

  end(): Uint8Array {
    const rest = this.#head ? this.#start(this.#head) : NOTHING;
    return this.#utf16 ? concatBytes(rest, bytesOf(this.#utf16.decode())) : rest;
  }

  #start(head: Uint8Array): Uint8Array {
    this.#head = undefined;
    const compression = compressionOf(head);
    if (compression) {
      throw new ParseError(`this is ${compression} data; decompress it first`, 1, 1);
    }
    const [a, b, c, d] = head;
    if (a === 0xef && b === 0xbb && c === 0xbf) return head.subarray(3);
    if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe)) {
      throw new ParseError("this is UTF-32; save it as UTF-8", 1, 1);
    }
    if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) {
      this.#utf16 = new TextDecoder("utf-16le");
    } else if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) {
      this.#utf16 = new TextDecoder("utf-16be");
    }
    return this.#convert(head);
  }

  #convert(bytes: Uint8Array): Uint8Array {
    return this.#utf16 ? bytesOf(this.#utf16.decode(bytes, { stream: true })) : bytes;
  }
}

export function normalizedBytes(input: Chunk): Uint8Array {
  const normalizer = new TextNormalizer();
  const [most, rest] = [normalizer.push(bytesOf(input)), normalizer.end()];
  return rest.length > 0 ? concatBytes(most, rest) : most;
}

/** A whole file as a string. Bytes that are not UTF-8 become U+FFFD. */
export function textOf(input: Chunk): string {
  return typeof input === "string" ? input : new TextDecoder().decode(normalizedBytes(input));
}

/** For a better message about a text that could not be read. Text has next to no control bytes. */
export function looksBinary(text: string): boolean {
  const head = text.slice(0, 4096);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for.
  const controls = head.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > 1 || (controls === 1 && head.includes("\ufffd"));
}

/** An error at this index of the text. Its column counts characters, as an editor does. */
export function errorAtOffset(text: string, offset: number, reason: string): ParseError {
  if (looksBinary(text)) return new ParseError("this is binary data, not a text file", 1, 1);
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const column = Array.from(lines[lines.length - 1].replace(/^\ufeff/, "")).length + 1;
  return new ParseError(reason, lines.length, column);
}
