// Telling by content what a proof is: DRAT or LRAT, text or binary, or a solver's printed output.
// Each decision looks at a window fixed by the content, so chunk boundaries never change it. A wrong
// decision could only get a valid proof rejected: whatever is read is then checked in full.

import { ArgumentError } from "../cnf/errors.js";
import { TextNormalizer } from "../formats/text.js";
import { refuseForeignBytes, refuseForeignText } from "./foreign.js";
import { type BinaryKind, binaryKindsOf } from "./framing.js";

export type ProofFormat = "drat" | "lrat";
/** A bare format is text, and "binary" is binary DRAT. */
export type ProofKind = ProofFormat | BinaryKind;
/** For a proof, the readings that it may have. Only a binary one can have two. */
export type Content = ProofKind[] | "solution";

export function formatOfKind(kind: ProofKind): ProofFormat {
  return kind === "lrat" || kind === "binary-lrat" ? "lrat" : "drat";
}

export function isBinaryKind(kind: ProofKind): boolean {
  return kind === "binary" || kind === "binary-lrat";
}

/** Takes the content in pieces: binary as it is, text as ASCII. A piece is valid during the call. */
export interface Sink {
  push(bytes: Uint8Array): void;
}

const WINDOW = 65536;
const [LINE_FEED, RETURN, SPACE, A, C, D] = Array.from("\n\r acd", (c) => c.charCodeAt(0));

/** Holds bytes back until their kind is known, then passes them to the sink opened for that kind. */
export class Recognizer<S extends Sink> {
  readonly #format: ProofFormat | undefined;
  readonly #clauseCount: number;
  readonly #open: (content: Content) => S;
  #held = new HeldBytes();
  /** Set once the content is known to be text. From then on `#held` is normalised text. */
  #text: TextNormalizer | undefined;
  #sink: S | undefined;

  constructor(format: ProofFormat | undefined, clauseCount: number, open: (content: Content) => S) {
    this.#clauseCount = clauseCount;
    this.#format = format;
    this.#open = open;
  }

  get isDecided(): boolean {
    return this.#sink !== undefined;
  }

  push(chunk: Uint8Array): void {
    for (let start = 0; start < chunk.length; start += WINDOW) {
      const piece = chunk.subarray(start, start + WINDOW);
      this.#take(this.#text ? this.#text.push(piece) : piece);
    }
  }

  end(): S {
    if (!this.#sink && !this.#text) this.#decideEncoding();
    if (this.#text) this.#take(this.#text.end());
    return this.#sink ?? this.#decideFormat();
  }

  #take(bytes: Uint8Array): void {
    if (this.#sink) {
      this.#sink.push(bytes);
      return;
    }
    this.#held.append(bytes);
    if (!this.#text) {
      if (this.#held.all().length >= WINDOW) this.#decideEncoding();
    } else if (this.#held.afterComments().length >= WINDOW) this.#decideFormat();
  }

  #decideEncoding(): void {
    const held = this.#held.all();
    const head = held.subarray(0, WINDOW);
    refuseForeignBytes(head, this.#clauseCount);
    if (isBinary(head)) this.#release(this.#binaryKinds(head));
    else {
      this.#text = new TextNormalizer();
      this.#held = new HeldBytes();
      this.#take(this.#text.push(held));
    }
  }

  #binaryKinds(head: Uint8Array): ProofKind[] {
    const kinds = binaryKindsOf(head, this.#clauseCount);
    const format = this.#format;
    if (!format) return kinds;
    const named = kinds.filter((kind) => formatOfKind(kind) === format);
    if (named.length > 0) return named;
    const found = formatOfKind(kinds[0]).toUpperCase();
    throw new ArgumentError(`the proof is binary ${found}, not ${format.toUpperCase()}`);
  }

  #decideFormat(): S {
    const head = new TextDecoder().decode(this.#held.afterComments().subarray(0, WINDOW));
    refuseForeignText(head, this.#clauseCount);
    const isSolution = /^([sv]|SAT|UNSAT|INDET)(\s|$)/.test(head);
    return this.#release(isSolution ? "solution" : [this.#format ?? formatOf(head)]);
  }

  #release(content: Content): S {
    this.#sink = this.#open(content);
    this.#sink.push(this.#held.all());
    return this.#sink;
  }
}

/** Both encodings may start with "d ", or FRAT's "a ", but only a binary step ends with a zero byte. */
function isBinary(head: Uint8Array): boolean {
  if (head[0] === A && !head.includes(0)) {
    return !/^a( +-?\d+)* +0\s/.test(new TextDecoder().decode(head));
  }
  if (head[0] !== D) return head[0] === A;
  const isUtf16 = head[1] === 0 && head[2] !== A && head[2] !== D && head[3] === 0;
  if (head.includes(0)) return !isUtf16;
  // A clause that fills the window has literals of several bytes. Text has such only in comments.
  return head.length === WINDOW && head.filter((byte) => byte > 127).length > WINDOW / 4;
}

/** Tools write one step to a line, and a step has one 0 in DRAT but two in LRAT. */
function formatOf(head: string): ProofFormat {
  const lines = head.split(/[\r\n]+/).map((line) => line.replace(/c.*/, "").trim());
  const tokens = lines[0].split(/\s+/);
  if (/^\d+\s+d/.test(lines[0])) return "lrat";
  const firstZero = tokens.indexOf("0");
  if (!/^[1-9]/.test(lines[0]) || firstZero < 0 || firstZero === tokens.length - 1) return "drat";

  const secondZero = tokens.indexOf("0", firstZero + 1);
  const isOneStep = secondZero < 0 || secondZero === tokens.length - 1;
  if (isOneStep && !lines.some((line) => /^[-d0]/.test(line))) return "lrat";
  throw new ArgumentError(
    "cannot tell whether the proof is DRAT or LRAT, as its steps are not one to a line; name its format",
  );
}

class HeldBytes {
  #bytes = new Uint8Array(0);
  #length = 0;
  #skipped = 0;
  #isInComment = false;

  append(bytes: Uint8Array): void {
    if (this.#length + bytes.length > this.#bytes.length) {
      const larger = new Uint8Array(2 * this.#length + bytes.length);
      larger.set(this.all());
      this.#bytes = larger;
    }
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  all(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  /** From the first byte that is neither a space nor in a comment. */
  afterComments(): Uint8Array {
    for (; this.#skipped < this.#length; this.#skipped++) {
      const byte = this.#bytes[this.#skipped];
      if (byte === LINE_FEED || byte === RETURN) this.#isInComment = false;
      else if (byte === C) this.#isInComment = true;
      else if (byte > SPACE && !this.#isInComment) break;
    }
    return this.#bytes.subarray(this.#skipped, this.#length);
  }
}
