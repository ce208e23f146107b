// The reader of DIMACS, its dialects with constraints, and iCNF.
// It takes bytes in chunks of any size and keeps only the literals, so memory follows the data.
// Neither the result nor an error depends on where the chunks were cut.

import { ParseError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import { type Literal, MAX_VARIABLE } from "../cnf/literal.js";
import type { Constraint } from "../constraints/constraint.js";
import { isBlank, LINE_FEED, MINUS, nameOfByte, PLUS, RETURN, ZERO } from "./ascii.js";
import { CommentCollector } from "./comment-collector.js";
import {
  CONSTRAINTS_REFUSED,
  closedLine,
  comparedLine,
  type OpenLine,
  UNSUPPORTED_LINES,
} from "./constraint-lines.js";
import {
  type DimacsFile,
  finishCnf,
  finishIcnf,
  type IcnfStep,
  type Reading,
  WCNF_HINT,
} from "./dimacs-end.js";
import { type DimacsHeader, MAX_HEADER_LENGTH, parseHeader } from "./dimacs-header.js";
import { Diagnostics, LINE_LACKS_ZERO, type ParseOptions, type Place } from "./parse-options.js";
import { mayHoldClause, PERCENT_AMBIGUOUS, PERCENT_COMMENT } from "./percent-lines.js";
import { scanPlainLines } from "./plain-lines.js";
import { bytesOf, type Chunk, TextNormalizer } from "./text.js";

export type { DimacsFile, IcnfStep };

/** What a reader accepts. "constraints" lets a CNF file have them. */
export type Accepted = DimacsFile["format"] | "constraints";

enum Mode {
  Numbers,
  Comment,
  Header,
  /** The end of a cnf+ line. */
  Comparison,
  PercentLine,
}

const NO_DIGITS = -1;
const LESS = 60;
const GREATER = 62;
/** Small enough that the engine optimises the scanning loop early, between two calls. */
const PIECE_BYTES = 16384;

export class DimacsReader {
  readonly #diagnostics: Diagnostics;
  readonly #comments = new CommentCollector();
  readonly #formats: readonly Accepted[];
  readonly #text = new TextNormalizer();
  readonly #literals = new IntBuffer();
  readonly #steps: { end: number; assumptions: Literal[] }[] = [];
  readonly #constraints: Constraint[] = [];

  #mode = Mode.Numbers;
  #header: DimacsHeader | undefined;
  #headerPlace: Place = [1, 1];
  /** The header or comparison that is being read, and where it began. */
  #lineText = "";
  #textPlace: Place = [1, 1];
  /** The line with a keyword that still lacks its 0. */
  #open: OpenLine | { keyword: "a"; start: number } | undefined;
  /** A larger variable needs a second look: it is past the header's count or the limit. */
  #variableBound = MAX_VARIABLE;
  /** The "%" line that may yet prove to be the trailer, and how much had been read before it. */
  #percent: { place: Place; literals: number; steps: number; isInClause: boolean } | undefined;
  #hasWarnedOfPercent = false;
  /** Whether a clause may go on in the next line without a doubt. */
  #mayWrap = false;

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

  constructor(formats: readonly Accepted[], options?: ParseOptions) {
    this.#formats = formats;
    this.#diagnostics = new Diagnostics(options);
  }

  write(chunk: Chunk): void {
    this.#scan(this.#text.push(bytesOf(chunk)));
  }

  end(): DimacsFile {
    this.#scan(this.#text.end());
    const [lastLine, comparison] = [
      this.#line,
      this.#mode === Mode.Comparison ? this.#lineText : "",
    ];
    this.#scan(Uint8Array.of(LINE_FEED));
    this.#settlePercent();
    if (this.#percent) this.#literals.length = this.#percent.literals;
    const header = this.#header;
    if (!header && this.#literals.length + this.#constraints.length === 0) {
      throw new ParseError("the input has no header and no clause", 1, 1);
    }
    const unfinished = this.#open ? "line" : this.#isOpen() && "clause";
    if (this.#open) this.#closeLine();
    else if (unfinished) this.#literals.push(0);
    const reading: Reading = {
      literals: this.#literals.view(),
      constraints: this.#constraints,
      comments: this.#comments.comments,
      unfinished,
      lastLine,
      comparison,
      lastNumberPlace: this.#lastNumberPlace,
      diagnostics: this.#diagnostics,
    };
    if (header?.format === "inccnf") return finishIcnf(reading, this.#steps);
    if (!this.#formats.includes("cnf")) throw new ParseError(ICNF_EXPECTED, 1, 1);
    return finishCnf(reading, header, this.#headerPlace);
  }

  /** Comes before the first literal of a line is stored. */
  #checkWrap(): void {
    if (this.#mayWrap || this.#literals.length === this.#open?.start || !this.#isOpen()) return;
    this.#mayWrap = true;
    this.#diagnostics.doubt(LINE_LACKS_ZERO, this.#lastNumberPlace);
  }

  get #lastNumberPlace(): Place {
    return [this.#numberLine || 1, this.#numberColumn || 1];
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
    if (this.#offset + from !== this.#lineOffset || this.#open) return from;
    if (this.#returnOffset === this.#lineOffset - 1) return from;
    if (!this.#mayWrap && this.#isOpen()) return from;
    const run = scanPlainLines(bytes, from, this.#literals, this.#variableBound, this.#mayWrap);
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
      } else if (isBlank(byte) || (value !== NO_DIGITS && (byte === LESS || byte === GREATER))) {
        if (value !== NO_DIGITS) {
          const open = this.#open;
          const isBound = open?.keyword === "k" && open.bound === undefined;
          if (value > this.#variableBound && !isBound) this.#warnOfUndeclared(value);
          if (value === 0 && sign < 0) this.#failAtNumber('"-0" is not a literal');
          if (value !== 0 && this.#numberLine !== this.#line) this.#checkWrap();
          this.#numberLine = this.#line;
          this.#numberColumn = this.#offset + i - this.#lineOffset + 1;
          if (isBound) open.bound = sign < 0 ? -value : value;
          else if (value === 0 && open) this.#closeLine();
          else buffer.data[buffer.length++] = sign < 0 ? -value : value;
          value = NO_DIGITS;
          sign = 0;
        } else if (sign !== 0) this.#failAtNumber("expected digits after the sign");
        if (!isBlank(byte)) break;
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
    if (this.#mode === Mode.Header || this.#mode === Mode.Comparison) {
      const isHeader = this.#mode === Mode.Header;
      if (this.#lineText.length + i - from > MAX_HEADER_LENGTH) {
        const what = isHeader ? "header line" : "line after its literals";
        throw new ParseError(`the ${what} is too long`, ...this.#textPlace);
      }
      this.#lineText += String.fromCharCode(...bytes.subarray(from, i));
      if (i < bytes.length) isHeader ? this.#acceptHeader() : this.#acceptComparison();
    } else if (this.#mode === Mode.Comment) {
      this.#comments.add(bytes.subarray(from, i), i < bytes.length);
    } else if (mayHoldClause(bytes.subarray(from, i))) {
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
    if (keyword === "c") {
      this.#mode = Mode.Comment;
      if (startsLine) this.#comments.begin([this.#line, offset - this.#lineOffset + 1]);
    } else if (keyword === "%" && startsLine) this.#startPercentLine(offset);
    else if (keyword === "p" && startsLine) {
      if (this.#header) this.#failAt(offset, "found a second header");
      if (this.#literals.length + this.#constraints.length > 0 || this.#open)
        this.#failAt(offset, "the header must come before the clauses");
      this.#startText(Mode.Header, keyword, offset);
    } else if (this.#opensLine(keyword)) {
      if (this.#isOpen()) this.#failAt(offset, `expected 0 before this "${keyword}"`);
      if (keyword === "x" && !this.#formats.includes("constraints"))
        this.#failAt(offset, `XOR clauses are not supported: ${CONSTRAINTS_REFUSED}`);
      this.#open = { keyword, start: this.#literals.length };
    } else if ((keyword === "<" || keyword === ">") && !this.#open) {
      if (this.#header?.dialect !== "cnf+")
        this.#failAt(offset, `expected a literal, found "${keyword}", which needs "p cnf+"`);
      if (!startsLine && !this.#isOpen())
        this.#failAt(offset, `found 0 before this "${keyword}"; in cnf+ only a clause has one`);
      this.#startText(Mode.Comparison, keyword, offset);
    } else {
      const cause = startsLine ? UNSUPPORTED_LINES[keyword] : undefined;
      this.#failAt(offset, cause ?? `expected a literal, found ${nameOfByte(byte)}`);
    }
  }

  #opensLine(keyword: string): keyword is "a" | "x" | "k" {
    if (this.#header?.format === "inccnf") return keyword === "a";
    return keyword === "x" || (keyword === "k" && this.#header?.dialect === "knf");
  }

  #startText(mode: Mode, keyword: string, offset: number): void {
    this.#mode = mode;
    this.#lineText = keyword;
    this.#textPlace = [this.#line, offset - this.#lineOffset + 1];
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
    const query = this.#steps[steps]?.end ?? this.#open?.start ?? -1;
    const after = this.#literals.view().subarray(literals, query < 0 ? undefined : query);
    if (query < 0 && after.length <= 1 && !after[0]) return;
    if (after[0] === 0 && !isInClause) throw new ParseError(PERCENT_AMBIGUOUS, ...place);
    this.#warnOfPercent(place);
    this.#percent = undefined;
  }

  #warnOfPercent(place: Place): void {
    if (!this.#hasWarnedOfPercent) this.#diagnostics.warn(PERCENT_COMMENT, place);
    this.#hasWarnedOfPercent = true;
  }

  #acceptHeader(): void {
    this.#headerPlace = this.#textPlace;
    const header = parseHeader(this.#lineText, ...this.#headerPlace);
    if (!this.#formats.includes(header.format)) {
      const reason = header.format === "cnf" ? ICNF_EXPECTED : "expected CNF, found iCNF";
      throw new ParseError(reason, ...this.#headerPlace);
    }
    if (header.dialect && header.dialect !== "cnf" && !this.#formats.includes("constraints")) {
      const reason = `found "p ${header.dialect}", and ${CONSTRAINTS_REFUSED}`;
      throw new ParseError(reason, ...this.#headerPlace);
    }
    if (header.format === "cnf") this.#variableBound = header.variables;
    this.#mayWrap = header.format === "cnf";
    this.#header = header;
  }

  #closeLine(): void {
    const open = this.#open as OpenLine | { keyword: "a"; start: number };
    const literals = this.#takeLiterals(open.start);
    if (open.keyword === "a") this.#steps.push({ end: open.start, assumptions: literals });
    else this.#constraints.push(closedLine(open, literals));
    this.#open = undefined;
  }

  #acceptComparison(): void {
    const start = this.#literals.view().lastIndexOf(0) + 1;
    this.#open = { keyword: "x", start };
    this.#constraints.push(
      comparedLine(this.#lineText, this.#takeLiterals(start), this.#textPlace),
    );
    this.#open = undefined;
  }

  /** Takes the open line's literals out of the buffer. */
  #takeLiterals(start: number): Literal[] {
    this.#settlePercent();
    const literals = Array.from(this.#literals.view().subarray(start));
    this.#literals.length = start;
    return literals;
  }

  /** Whether a clause or another line still lacks its 0. */
  #isOpen(): boolean {
    const { data, length } = this.#literals;
    return this.#open !== undefined || (length > 0 && data[length - 1] !== 0);
  }

  /** For a number that is no literal, where it could be a weight. */
  #hint(): string {
    return this.#header || this.#isOpen() ? "" : WCNF_HINT;
  }

  #warnOfUndeclared(variable: number): void {
    const reason = `variable ${variable} is past the ${this.#variableBound} that the header declares`;
    this.#variableBound = MAX_VARIABLE;
    this.#diagnostics.warn(reason, [this.#line, this.#numberOffset - this.#lineOffset + 1]);
  }

  #failAt(offset: number, reason: string): never {
    throw new ParseError(reason, this.#line, offset - this.#lineOffset + 1);
  }

  #failAtNumber(reason: string): never {
    this.#failAt(this.#numberOffset, reason);
  }
}

const ICNF_EXPECTED = 'expected iCNF, which starts with "p inccnf"';
