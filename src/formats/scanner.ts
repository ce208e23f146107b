// Stepping through a whole file's words and numbers, for the formats that have more than literals.
// It has the DIMACS reader's tolerance of encodings and line ends, and its way of naming a place.

import { ParseError } from "../cnf/errors.js";
import {
  isBlank,
  isDigit,
  isInLine,
  isWordByte,
  LINE_FEED,
  POINT,
  MINUS,
  NINE,
  nameOfByte,
  PLUS,
  RETURN,
  ZERO,
} from "./ascii.js";
import { integerOf, MAX_DIGITS, NUMERAL, TOO_MANY_DIGITS } from "./numerals.js";
import { Diagnostics, type ParseOptions, type Place } from "./parse-options.js";
import { type Chunk, normalizedBytes } from "./text.js";

const EXACT_DIGITS = 15;
const SIGNED_NUMERAL = new RegExp(`^([-+]?)(${NUMERAL})`);

export class Scanner {
  readonly diagnostics: Diagnostics;
  readonly #bytes: Uint8Array;
  #offset = 0;
  #line = 1;
  #lineOffset = 0;
  // Just past the last thing taken.
  #takenLine = 0;
  #takenColumn = 1;

  constructor(input: Chunk, options?: ParseOptions) {
    this.diagnostics = new Diagnostics(options);
    this.#bytes = normalizedBytes(input);
  }

  /** Moves to the next character that is not blank and returns it, or "" at the end. */
  peek(): string {
    const bytes = this.#bytes;
    for (; this.#offset < bytes.length; this.#offset++) {
      const byte = bytes[this.#offset];
      if (!isBlank(byte)) return String.fromCharCode(byte);
      if (byte === LINE_FEED || (byte === RETURN && bytes[this.#offset + 1] !== LINE_FEED)) {
        this.#line++;
        this.#lineOffset = this.#offset + 1;
      }
    }
    return "";
  }

  get place(): Place {
    return [this.#line, this.#offset - this.#lineOffset + 1];
  }

  /** Nothing has been taken from this line. */
  get startsLine(): boolean {
    return this.#takenLine !== this.#line;
  }

  get isAtBlank(): boolean {
    return this.#offset >= this.#bytes.length || isBlank(this.#bytes[this.#offset]);
  }

  /** Takes `text` if it comes next. */
  accept(text: string): boolean {
    for (let i = 0; i < text.length; i++) {
      if (this.#bytes[this.#offset + i] !== text.charCodeAt(i)) return false;
    }
    this.#takeTo(this.#offset + text.length);
    return true;
  }

  /** The byte this far ahead, or -1 past the end. */
  byteAt(distance: number): number {
    return this.#bytes[this.#offset + distance] ?? -1;
  }

  /** The distance to the first byte that does not belong, looking on from the distance `from`. */
  spanOf(belongs: (byte: number) => boolean, from = 0): number {
    const bytes = this.#bytes;
    let end = this.#offset + from;
    while (end < bytes.length && belongs(bytes[end])) end++;
    return end - this.#offset;
  }

  /** The next bytes, one character each, without taking them. */
  textAhead(length: number): string {
    const end = Math.min(this.#offset + length, this.#bytes.length);
    let text = "";
    for (let i = this.#offset; i < end; i++) text += String.fromCharCode(this.#bytes[i]);
    return text;
  }

  /** The bytes must lie on this line. */
  take(length: number): Uint8Array {
    this.#takeTo(this.#offset + length);
    return this.#bytes.subarray(this.#offset - length, this.#offset);
  }

  takeWhile(belongs: (byte: number) => boolean): string {
    const text = this.textAhead(this.spanOf(belongs));
    this.#takeTo(this.#offset + text.length);
    return text;
  }

  /** Skips the rest of the line, and returns its first `length` characters. */
  skipLine(length = 0): string {
    const rest = this.spanOf(isInLine);
    const text = this.textAhead(Math.min(length, rest));
    this.#offset += rest;
    return text;
  }

  get restOfLine(): Uint8Array {
    return this.#bytes.subarray(this.#offset, this.#offset + this.spanOf(isInLine));
  }

  /** Whether `wanted` occurs anywhere but after `comment` at the start of a line. */
  hasOutsideComments(wanted: number, comment: number): boolean {
    let first: number | undefined;
    return this.#bytes.some((byte) => {
      if (!isInLine(byte)) first = undefined;
      else if (!isBlank(byte)) first ??= byte;
      return byte === wanted && first !== comment;
    });
  }

  /** Like `integer`, for weights and bounds, which may have an exponent. */
  numeral(wanted: string): number | bigint {
    const sign = this.byteAt(0) === MINUS || this.byteAt(0) === PLUS ? 1 : 0;
    const digitsEnd = this.spanOf(isDigit, sign);
    if (digitsEnd === sign || isBlank(this.byteAt(digitsEnd))) return this.integer(wanted);
    const text = this.textAhead(this.spanOf(isNumeralByte));
    const [{ length }, signText, numeral] = SIGNED_NUMERAL.exec(text) as RegExpExecArray;
    const value = integerOf(numeral, (reason) => this.fail(reason));
    this.take(length);
    return signText === "-" ? -value : value;
  }

  /** Takes digits with an optional sign: a bigint if a number could not hold them. */
  integer(wanted: string): number | bigint {
    const bytes = this.#bytes;
    const sign = bytes[this.#offset] === MINUS ? -1 : 1;
    const start = sign < 0 || bytes[this.#offset] === PLUS ? this.#offset + 1 : this.#offset;
    let value = 0;
    let end = start;
    while (end < bytes.length && bytes[end] >= ZERO && bytes[end] <= NINE) {
      value = 10 * value + bytes[end++] - ZERO;
    }
    if (end === start) {
      if (start > this.#offset) this.fail("expected digits after the sign");
      this.failExpecting(wanted);
    }
    if (end - start > MAX_DIGITS) this.fail(TOO_MANY_DIGITS);
    this.#takeTo(end);
    if (end - start <= EXACT_DIGITS) return sign * value;
    return BigInt(sign) * BigInt(String.fromCharCode(...bytes.subarray(start, end)));
  }

  fail(reason: string, place: Place = this.place): never {
    throw new ParseError(reason, ...place);
  }

  failExpecting(wanted: string, suffix = ""): never {
    if (this.#offset >= this.#bytes.length) {
      this.fail(`expected ${wanted}, but the input ends; is it cut short?`, this.takenPlace);
    }
    this.fail(`expected ${wanted}, found ${nameOfByte(this.#bytes[this.#offset])}${suffix}`);
  }

  get takenPlace(): Place {
    return [this.#takenLine || 1, this.#takenColumn];
  }

  warn(reason: string, place: Place): void {
    this.diagnostics.warn(reason, place);
  }

  /** At the end: whether the line of the last thing taken has no line break, and so may have lost its rest. */
  get endsInLine(): boolean {
    return this.peek() === "" && !this.startsLine;
  }

  #takeTo(end: number): void {
    this.#offset = end;
    this.#takenLine = this.#line;
    this.#takenColumn = end - this.#lineOffset + 1;
  }
}

function isNumeralByte(byte: number): boolean {
  return isWordByte(byte) || byte === POINT || byte === PLUS || byte === MINUS;
}
