// What WCNF and GCNF share: DIMACS with a tag, a weight or a group, before each clause.

import type { IntBuffer } from "../cnf/int-buffer.js";
import { MAX_VARIABLE } from "../cnf/literal.js";
import { isBlank } from "./ascii.js";
import { headerCounts, MAX_HEADER_LENGTH } from "./dimacs-header.js";
import { LINE_LACKS_ZERO, type Place } from "./parse-options.js";
import { mayHoldClause, PERCENT_AMBIGUOUS, PERCENT_COMMENT } from "./percent-lines.js";
import type { Scanner } from "./scanner.js";

export interface Dialect {
  /** The header, with its optional last count in brackets if it has one. */
  header: string;
  /** The header of the same clauses without tags, if that is allowed. */
  untaggedHeader?: string;
  /** Without a header there is no warning, and there need be no clause. */
  mayLackHeader: boolean;
}

/** About a millisecond. */
const CLAUSES_PER_STEP = 2000;

export class TaggedClauses {
  /** The header's numbers: variables, clauses, and any others. None if there is no header. */
  readonly counts: bigint[] = [];
  readonly headerPlace: Place;
  readonly hasTags: boolean = true;
  #variableBound = MAX_VARIABLE;
  #clauseCount = 0;
  #hasWarnedOfPercent = false;
  /** Whether a clause may go on in the next line without a doubt. */
  #mayWrap: boolean;

  /** Reads the header. */
  constructor(
    private readonly scanner: Scanner,
    { header, untaggedHeader, mayLackHeader }: Dialect,
  ) {
    const first = this.#peek();
    this.headerPlace = scanner.place;
    if (first === "p" || first === "P") {
      const text = scanner.skipLine(MAX_HEADER_LENGTH + 1);
      if (text.length > MAX_HEADER_LENGTH)
        scanner.fail("the header line is too long", this.headerPlace);
      const shape = (/^p\s+cnf\s/i.test(text) && untaggedHeader) || header;
      this.hasTags = shape === header;
      this.counts = headerCounts(text, shape, ...this.headerPlace);
      this.#variableBound = Number(this.counts[0]);
    } else if (!mayLackHeader) {
      if (first === "") scanner.fail("the input has no header and no clause", [1, 1]);
      scanner.warn(`there is no "${header}" header`, [1, 1]);
    }
    // GCNF's braces show where a clause starts, and a weight is a number like any other.
    this.#mayWrap = this.counts.length > 0 || !mayLackHeader;
  }

  get declaredVariables(): number {
    return Number(this.counts[0] ?? 0);
  }

  /** The first character of the next clause's tag, or "" after the last clause. */
  next(): string {
    const next = this.#peek();
    if (next === "p" || next === "P") {
      const hasHeader = this.counts.length > 0;
      this.scanner.fail(
        hasHeader ? "found a second header" : "the header must come before the clauses",
      );
    }
    if (next === "" && this.counts.length > 0)
      this.scanner.diagnostics.checkCount(
        this.counts[1],
        this.#clauseCount,
        "clauses",
        this.headerPlace,
      );
    return next;
  }

  /** Whether the reader's task should pause before the next clause. */
  get isTimeToPause(): boolean {
    return this.#clauseCount % CLAUSES_PER_STEP === 0;
  }

  weight(wanted: string): bigint {
    return BigInt(this.#beforeBlank(this.scanner.numeral(wanted)));
  }

  /** Reads the literals after a tag, and their 0. */
  readClause(into: IntBuffer): void {
    this.#clauseCount++;
    for (let literal = -1; literal !== 0; into.push(literal)) {
      literal = this.#peek() === "" ? this.#missingZero() : this.#literal();
    }
  }

  #literal(): number {
    const { scanner } = this;
    const { place } = scanner;
    if (!this.#mayWrap && scanner.startsLine) this.#checkWrap();
    const literal = Number(this.#beforeBlank(scanner.integer("a literal")));
    const variable = Math.abs(literal);
    if (Object.is(literal, -0)) scanner.fail('"-0" is not a literal', place);
    if (variable > MAX_VARIABLE)
      scanner.fail(`the variable is past the limit of ${MAX_VARIABLE}`, place);
    if (variable > this.#variableBound) {
      scanner.warn(
        `variable ${variable} is past the ${this.#variableBound} that the header declares`,
        place,
      );
      this.#variableBound = MAX_VARIABLE;
    }
    return literal;
  }

  #beforeBlank(value: number | bigint): number | bigint {
    if (!this.scanner.isAtBlank) this.scanner.failExpecting("an integer", " in it");
    return value;
  }

  /** No weight is negative, and none stands alone on its line. */
  #checkWrap(): void {
    const { scanner } = this;
    if (/^(-|0\s*$)/.test(scanner.textAhead(scanner.restOfLine.length))) return;
    this.#mayWrap = true;
    scanner.diagnostics.doubt(LINE_LACKS_ZERO, scanner.takenPlace);
  }

  /** Only a matching count and a line break show that the zero alone is missing. */
  #missingZero(): 0 {
    const { diagnostics, takenPlace, endsInLine } = this.scanner;
    if (this.counts[1] === BigInt(this.#clauseCount) && !endsInLine)
      diagnostics.warn("the last clause does not end with 0", takenPlace);
    else {
      const total = this.counts.length > 0 ? ` of ${this.counts[1]}` : "";
      diagnostics.doubt(
        `the input ends inside clause ${this.#clauseCount}${total}; is it cut short?`,
        takenPlace,
      );
    }
    return 0;
  }

  /** Skips comments, and SATLIB's trailer. */
  #peek(): string {
    const { scanner } = this;
    const percent = this.#skipComments();
    if (!percent) return scanner.peek();
    if (scanner.peek() === "0" && scanner.restOfLine.subarray(1).every(isBlank)) {
      scanner.skipLine();
      this.#skipComments();
      if (scanner.peek()) scanner.fail(PERCENT_AMBIGUOUS, percent);
    }
    if (scanner.peek()) this.#warnOfPercent(percent);
    return scanner.peek();
  }

  /** Returns the place of the first "%" line among them. */
  #skipComments(): Place | undefined {
    const { scanner } = this;
    let percent: Place | undefined;
    for (let next = scanner.peek(); ; next = scanner.peek()) {
      if (next === "%" && scanner.startsLine) {
        percent ??= scanner.place;
        if (mayHoldClause(scanner.restOfLine)) this.#warnOfPercent(scanner.place);
      } else if (next !== "c" && next !== "C") return percent;
      scanner.skipLine();
    }
  }

  #warnOfPercent(place: Place): void {
    if (!this.#hasWarnedOfPercent) this.scanner.warn(PERCENT_COMMENT, place);
    this.#hasWarnedOfPercent = true;
  }
}
