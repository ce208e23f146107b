// The DIMACS and iCNF reader.
// It takes bytes in chunks of any size and keeps only the literals, so memory follows the data.
// Neither the result nor an error depends on where the chunks were cut.

import { Cnf } from "../cnf/cnf.js";
import { ParseError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import { type Literal, MAX_VARIABLE } from "../cnf/literal.js";
import { checkOptionNames } from "../cnf/slips.js";
import { isBlank, LINE_FEED, MINUS, nameOfByte, PLUS, RETURN, ZERO } from "./ascii.js";
import { type DimacsHeader, MAX_HEADER_LENGTH, parseHeader } from "./dimacs-header.js";
import { mayHoldClause, PERCENT_AMBIGUOUS, PERCENT_COMMENT } from "./percent-lines.js";
import { scanPlainLines } from "./plain-lines.js";
import type { Place } from "./scanner.js";
import { bytesOf, type Chunk, TextNormalizer } from "./text.js";

export interface ParseOptions {
  /** Throw what would be a warning. */
  strict?: boolean;
  /** Told of each slip that leaves the meaning clear, such as a wrong count in the header. */
  onWarning?: (warning: ParseError) => void;
}

/** One `a` line of an iCNF file, with the clauses that came since the one before. */
export interface IcnfStep {
  clauses: Cnf;
  assumptions: Literal[];
}

export type DimacsFile = { format: "cnf"; cnf: Cnf } | { format: "inccnf"; steps: IcnfStep[] };

enum Mode {
  Numbers,
  Comment,
  Header,
  PercentLine,
}

const NO_DIGITS = -1;
/** Small enough that the engine optimises the scanning loop early, between two calls. */
const PIECE_BYTES = 16384;

export class DimacsReader {
  readonly #options: ParseOptions;
  readonly #formats: readonly DimacsFile["format"][];
  readonly #text = new TextNormalizer();
  readonly #literals = new IntBuffer();
  readonly #steps: { end: number; assumptions: Literal[] }[] = [];

  #mode = Mode.Numbers;
  #header: DimacsHeader | undefined;
  #headerText = "";
  #headerPlace: Place = [1, 1];
  /** Where the literals of the open `a` line start in the buffer, or -1. */
  #assumptionsStart = -1;
  /** A larger variable needs a second look: it is past the header's count or the limit. */
  #variableBound = MAX_VARIABLE;
  /** The "%" line that may yet prove to be the trailer, and how much had been read before it. */
  #percent: { place: Place; literals: number; steps: number; isInClause: boolean } | undefined;
  #hasWarnedOfPercent = false;

  // The number being read: its sign (0 if none is written) and its digits so far.
  #sign = 0;
  #value = NO_DIGITS;

  // Offsets count bytes from the start of the text.
  #offset = 0;
  #line = 1;
  #lineOffset = 0;
  #returnOffset = -2;
  #numberOffset = 0;
  #numberLine = 0;
  #numberColumn = 0;

  constructor(formats: readonly DimacsFile["format"][], options: ParseOptions = {}) {
    checkOptionNames(options, ["strict", "onWarning"]);
    this.#formats = formats;
    this.#options = options;
  }

  write(chunk: Chunk): void {
    this.#scan(this.#text.push(bytesOf(chunk)));
  }

  end(): DimacsFile {
    this.#scan(this.#text.end());
    this.#scan(Uint8Array.of(LINE_FEED));
    this.#settlePercent();
    if (this.#percent) this.#literals.length = this.#percent.literals;
    if (!this.#header && this.#literals.length === 0) {
      throw new ParseError("the input has no header and no clause", 1, 1);
    }
    return this.#header?.format === "inccnf" ? this.#finishIcnf() : this.#finishCnf(this.#header);
  }

  #scan(text: Uint8Array): void {
    for (let start = 0; start < text.length; start += PIECE_BYTES) {
      const bytes = text.subarray(start, start + PIECE_BYTES);
      // A number takes two bytes with its separator, and one may be left from the last piece.
      this.#literals.reserve((bytes.length >> 1) + 1);
      for (let i = 0; i < bytes.length; ) {
        if (this.#mode !== Mode.Numbers) i = this.#scanLine(bytes, i);
        else i = this.#scanNumbers(bytes, this.#scanPlainLines(bytes, i));
      }
      this.#offset += bytes.length;
    }
  }

  /**
   * At the start of a line, lets the fast path take what it can. Returns where that ends.
   */
  #scanPlainLines(bytes: Uint8Array, from: number): number {
    if (this.#offset + from !== this.#lineOffset || this.#assumptionsStart >= 0) return from;
    if (this.#returnOffset === this.#lineOffset - 1) return from;
    const run = scanPlainLines(bytes, from, this.#literals, this.#variableBound);
    if (run.lines === 0) return from;
    this.#line += run.lines;
    this.#lineOffset = this.#offset + run.end;
    this.#numberLine = this.#line - 1;
    this.#numberColumn = run.lastColumn;
    return run.end;
  }

  /** Reads literals until the bytes or the line end, or something else comes. Returns where. */
  #scanNumbers(bytes: Uint8Array, from: number): number {
    const buffer = this.#literals;
    let sign = this.#sign;
    let value = this.#value;
    let i = from;
    for (; i < bytes.length; i++) {
      const byte = bytes[i];
      const digit = byte - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (value === NO_DIGITS) {
          if (sign === 0) this.#numberOffset = this.#offset + i;
          value = digit;
        } else {
          value = value * 10 + digit;
          if (value > MAX_VARIABLE) {
            this.#failAtNumber(`the variable is past the limit of ${MAX_VARIABLE}${this.#hint()}`);
          }
        }
      } else if (isBlank(byte)) {
        if (value !== NO_DIGITS) {
          if (value > this.#variableBound) this.#warnOfUndeclared(value);
          if (value === 0 && sign < 0) this.#failAtNumber('"-0" is not a literal');
          this.#numberLine = this.#line;
          this.#numberColumn = this.#offset + i - this.#lineOffset + 1;
          if (value === 0 && this.#assumptionsStart >= 0) this.#closeAssumptions();
          else buffer.data[buffer.length++] = sign < 0 ? -value : value;
          value = NO_DIGITS;
          sign = 0;
        } else if (sign !== 0) this.#failAtNumber("expected digits after the sign");
        if (byte !== LINE_FEED && byte !== RETURN) continue;
        this.#breakLine(byte, this.#offset + i++);
        break;
      } else if (value !== NO_DIGITS || sign !== 0) {
        this.#failAt(
          this.#offset + i,
          `expected an integer, found ${nameOfByte(byte)} in it${this.#hint()}`,
        );
      } else if (byte === MINUS || byte === PLUS) {
        this.#numberOffset = this.#offset + i;
        sign = byte === MINUS ? -1 : 1;
      } else {
        this.#startKeyword(byte, this.#offset + i++);
        break;
      }
    }
    this.#sign = sign;
    this.#value = value;
    return i;
  }

  /** Reads the rest of a comment or header, up to the line break. */
  #scanLine(bytes: Uint8Array, from: number): number {
    let i = from;
    while (i < bytes.length && bytes[i] !== LINE_FEED && bytes[i] !== RETURN) i++;
    if (this.#mode === Mode.Header) {
      if (this.#headerText.length + i - from > MAX_HEADER_LENGTH) {
        throw new ParseError("the header line is too long", ...this.#headerPlace);
      }
      this.#headerText += String.fromCharCode(...bytes.subarray(from, i));
      if (i < bytes.length) this.#acceptHeader();
    } else if (this.#mode === Mode.PercentLine && mayHoldClause(bytes.subarray(from, i))) {
      this.#warnOfPercent([this.#line, 1]);
    }
    if (i < bytes.length) this.#mode = Mode.Numbers;
    return i;
  }

  /** CR, LF and CRLF each end one line. */
  #breakLine(byte: number, offset: number): void {
    if (byte === RETURN) this.#returnOffset = offset;
    if (byte === RETURN || this.#returnOffset !== offset - 1) this.#line++;
    this.#lineOffset = offset + 1;
  }

  #startKeyword(byte: number, offset: number): void {
    const keyword = String.fromCharCode(byte).toLowerCase();
    const startsLine = this.#numberLine !== this.#line;
    if (keyword === "c") this.#mode = Mode.Comment;
    else if (keyword === "%" && startsLine) this.#startPercentLine(offset);
    else if (keyword === "p" && startsLine) {
      if (this.#header) this.#failAt(offset, "found a second header");
      if (this.#literals.length > 0)
        this.#failAt(offset, "the header must come before the clauses");
      this.#mode = Mode.Header;
      this.#headerText = keyword;
      this.#headerPlace = [this.#line, offset - this.#lineOffset + 1];
    } else if (keyword === "a" && this.#header?.format === "inccnf") {
      if (this.#isOpen()) this.#failAt(offset, 'expected 0 before this "a"');
      this.#assumptionsStart = this.#literals.length;
    } else {
      const cause = startsLine ? UNSUPPORTED_LINES[keyword] : undefined;
      this.#failAt(offset, cause ?? `expected a literal, found ${nameOfByte(byte)}`);
    }
  }

  #startPercentLine(offset: number): void {
    this.#mode = Mode.PercentLine;
    this.#settlePercent();
    this.#percent ??= {
      place: [this.#line, offset - this.#lineOffset + 1],
      literals: this.#literals.length,
      steps: this.#steps.length,
      isInClause: this.#isOpen(),
    };
  }

  /** Once more than a stray 0 has followed the "%" line, it was a comment. */
  #settlePercent(): void {
    if (!this.#percent) return;
    const { place, literals, steps, isInClause } = this.#percent;
    const query = this.#steps[steps]?.end ?? this.#assumptionsStart;
    const after = this.#literals.view().subarray(literals, query < 0 ? undefined : query);
    if (query < 0 && after.length <= 1 && !after[0]) return;
    if (after[0] === 0 && !isInClause) throw new ParseError(PERCENT_AMBIGUOUS, ...place);
    this.#warnOfPercent(place);
    this.#percent = undefined;
  }

  #warnOfPercent(place: Place): void {
    if (!this.#hasWarnedOfPercent) this.#warn(new ParseError(PERCENT_COMMENT, ...place));
    this.#hasWarnedOfPercent = true;
  }

  #acceptHeader(): void {
    const header = parseHeader(this.#headerText, ...this.#headerPlace);
    if (!this.#formats.includes(header.format)) {
      const reason = header.format === "cnf" ? ICNF_EXPECTED : "expected CNF, found iCNF";
      throw new ParseError(reason, ...this.#headerPlace);
    }
    if (header.format === "cnf") this.#variableBound = header.variables;
    this.#header = header;
  }

  #closeAssumptions(): void {
    const end = this.#assumptionsStart;
    this.#steps.push({ end, assumptions: Array.from(this.#literals.view().subarray(end)) });
    this.#literals.length = end;
    this.#assumptionsStart = -1;
  }

  /** Whether a clause or an `a` line still lacks its 0. */
  #isOpen(): boolean {
    const { data, length } = this.#literals;
    return this.#assumptionsStart >= 0 || (length > 0 && data[length - 1] !== 0);
  }

  #finishCnf(header: (DimacsHeader & { format: "cnf" }) | undefined): DimacsFile {
    if (!this.#formats.includes("cnf")) throw new ParseError(ICNF_EXPECTED, 1, 1);
    const open = this.#isOpen();
    if (open) this.#literals.push(0);
    const cnf = new Cnf(this.#literals.view(), header?.variables);
    const count = cnf.clauseCount;
    if (open) {
      // Only a matching count shows that the zero alone is missing.
      if (count !== header?.clauses) {
        const total = header ? ` of ${header.clauses}` : "";
        throw this.#errorAtEnd(`the input ends inside clause ${count}${total}; is it cut short?`);
      }
      this.#warn(this.#errorAtEnd("the last clause does not end with 0"));
    }
    if (!header) {
      const hint = couldBeWeighted(cnf.literals) ? WCNF_HINT : "";
      this.#warn(new ParseError(`there is no "p cnf" header${hint}`, 1, 1));
    } else if (count !== header.clauses) {
      const reason = `the header declares ${header.clauses} clauses, but there are ${count}`;
      this.#warn(new ParseError(reason, ...this.#headerPlace));
    }
    return { format: "cnf", cnf };
  }

  #finishIcnf(): DimacsFile {
    if (this.#isOpen())
      throw this.#errorAtEnd("the input ends before the final 0; is it cut short?");
    const literals = this.#literals.view();
    if (literals.length > (this.#steps.at(-1)?.end ?? -1)) {
      if (this.#steps.length > 0) {
        this.#warn(this.#errorAtEnd('no "a" line follows the last clauses; reading "a 0" there'));
      }
      this.#steps.push({ end: literals.length, assumptions: [] });
    }
    const steps = this.#steps.map(({ end, assumptions }, i) => ({
      clauses: new Cnf(literals.subarray(this.#steps[i - 1]?.end ?? 0, end)),
      assumptions,
    }));
    return { format: "inccnf", steps };
  }

  /** For a number that is no literal, where it could be a weight. */
  #hint(): string {
    return this.#header || this.#isOpen() ? "" : WCNF_HINT;
  }

  #warnOfUndeclared(variable: number): void {
    const reason = `variable ${variable} is past the ${this.#variableBound} that the header declares`;
    this.#variableBound = MAX_VARIABLE;
    this.#warn(this.#errorAt(this.#numberOffset, reason));
  }

  #warn(warning: ParseError): void {
    if (this.#options.strict) throw warning;
    this.#options.onWarning?.(warning);
  }

  #errorAt(offset: number, reason: string): ParseError {
    return new ParseError(reason, this.#line, offset - this.#lineOffset + 1);
  }

  /** An error just after the last number. */
  #errorAtEnd(reason: string): ParseError {
    return new ParseError(reason, this.#numberLine || 1, this.#numberColumn || 1);
  }

  #failAt(offset: number, reason: string): never {
    throw this.#errorAt(offset, reason);
  }

  #failAtNumber(reason: string): never {
    this.#failAt(this.#numberOffset, reason);
  }
}

/** Whether no clause starts with a negative number. */
function couldBeWeighted(literals: Int32Array): boolean {
  return literals.every((literal, i) => literal >= 0 || (i > 0 && literals[i - 1] !== 0));
}

const WCNF_HINT = "; if each clause starts with its weight, use --format wcnf (or parseWcnf)";
const ICNF_EXPECTED = 'expected iCNF, which starts with "p inccnf"';
const QUANTIFIERS = 'QDIMACS quantifiers are not supported ("a" lines of iCNF need "p inccnf")';

/** Dialects whose lines would change the answer if they were skipped. */
const UNSUPPORTED_LINES: Record<string, string | undefined> = {
  x: "XOR clauses are not supported; encode them as ordinary clauses",
  a: QUANTIFIERS,
  e: QUANTIFIERS,
};
