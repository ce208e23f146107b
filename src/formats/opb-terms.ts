// The terms of an OPB sum: signs, a coefficient, and one literal or a product of several.
// Blanks are optional ("2x1") and so is a coefficient of 1, so some texts have two readings: "2e3 x1"
// is 2000 times x1, or twice the product of e3 and x1. The rest of the file decides, by whether it
// uses that name where there is no doubt. If it does not decide, that is an error and never a guess.

import { describe } from "../cnf/errors.js";
import { asTerm } from "../formula/arithmetic.js";
import { and, type Formula, not } from "../formula/formula.js";
import { isBlank, isDigit, isInLine, isWordByte, MINUS, PLUS, POINT } from "./ascii.js";
import type { Place } from "./parse-options.js";
import type { Scanner } from "./scanner.js";

export type Term = [weight: bigint, operand: Formula];

/** What the reader of terms needs to know of the statements around them. */
export interface TermContext {
  /** The next character of this statement after blanks and comments, or "" at its end. */
  peek(): string;
  /** Whether a statement may go on in the next line. */
  readonly mayWrap: boolean;
  readonly declaresProducts: boolean;
  /** Whether the header leaves room for this name in a product. */
  allowsProductOf(name: string): boolean;
}

interface Doubt {
  /** The reading that was taken is right only if the name is a variable, or only if it is none. */
  name: string;
  mustBeVariable: boolean;
  reason: string;
  place: Place;
}

const [QUOTE, STAR] = [0x22, 0x2a];
const BARE_NAME = /^[A-Za-z_][\w[\]]*$/;
/** What a program prints where it should have had a number. */
const NOT_A_NUMBER = /^(NaN|nan|Infinity|Inf|inf|undefined|null|None)$/;
/** What may follow the digits of a number in a programming language or a table. */
const NUMBER_SUFFIX = /^(n|[uU]?[lL]{1,2}|[kKM])$/;
const OTHER_BASE = /^0([xX][\da-fA-F]+|[bB][01]+|[oO][0-7]+)$/;
const PROSE_ADVICE = 'start a remark with "*", or put a variable in "quotes"';

export class TermReader {
  /** The names in order of first use, and whether each has had a use beyond doubt. */
  readonly #names = new Map<string, boolean>();
  readonly #doubts = new Map<string, Doubt>();
  readonly namesOnlyInObjective = new Set<string>();
  #isInObjective = false;
  #isFirstTerm = false;
  #isNextNameDoubtful = false;
  #hasWarnedOfHyphen = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly context: TermContext,
  ) {}

  /** A soft constraint counts as part of the objective. */
  beginSum(isInObjective: boolean): void {
    this.#isInObjective = isInObjective;
    this.#isFirstTerm = true;
  }

  term(): Term {
    const { scanner, context } = this;
    if (this.#isFirstTerm) this.#doubtHeading();
    this.#isFirstTerm = false;
    const sign = this.sign();
    const weight = this.#coefficient();
    const isSpacedOut = weight !== undefined && scanner.isAtBlank;
    // Early files have "3*x1". A star that starts its line is a comment.
    if (scanner.peek() === "*" && !scanner.startsLine) scanner.accept("*");
    const factors: Formula[] = [];
    do factors.push(this.#literal(isSpacedOut, factors.length > 0));
    while (startsLiteral(context.peek()));
    return [sign * BigInt(weight ?? 1), factors.length > 1 ? and(factors) : asTerm(factors[0])];
  }

  /** Takes up to two signs, as in "+ -1 x", and the blanks after each. */
  sign(): bigint {
    const { scanner } = this;
    let sign = 1n;
    for (let count = 0; count < 2; count++) {
      if (scanner.accept("-")) sign = -sign;
      else if (!scanner.accept("+")) break;
      this.context.peek();
    }
    return sign;
  }

  /** Settles the doubts, now that the whole file is known, and returns the names. */
  finish(): string[] {
    for (const { name, mustBeVariable, reason, place } of this.#doubts.values()) {
      if ((this.#names.get(name) ?? false) !== mustBeVariable) this.scanner.fail(reason, place);
    }
    return [...this.#names.keys()];
  }

  #coefficient(): number | bigint | undefined {
    const { scanner } = this;
    if (startsLiteral(this.context.peek())) {
      const word = scanner.textAhead(scanner.spanOf(isNameByte));
      if (NOT_A_NUMBER.test(word) && this.#literalFollows(word.length)) {
        this.#doubt(word, true, `${describe(word)} is not a coefficient`);
      }
      return undefined;
    }
    const digits = scanner.spanOf(isDigit);
    if (digits === 0) scanner.failExpecting("a coefficient");
    const next = scanner.byteAt(digits);
    const isNumeral = next === POINT || (isWordByte(next) && this.#continuesNumeral(digits));
    return isNumeral ? scanner.numeral("a coefficient") : scanner.integer("a coefficient");
  }

  /** Whether the word that touches a coefficient's digits is more of the number, and not a name. */
  #continuesNumeral(digits: number): boolean {
    const { scanner } = this;
    const wordEnd = scanner.spanOf(isNameByte);
    const text = scanner.textAhead(wordEnd);
    const name = text.slice(digits);
    const sign = scanner.byteAt(wordEnd);
    const twoWays = (spelling: string): string =>
      `${describe(spelling)} could be read two ways; put a space after the coefficient`;

    if (/^e$/i.test(name) && (sign === PLUS || sign === MINUS)) {
      const exponentEnd = scanner.spanOf(isDigit, wordEnd + 1);
      if (exponentEnd === wordEnd + 1) return false;
      if (!isWordByte(scanner.byteAt(exponentEnd))) return true;
      this.#doubt(name, true, twoWays(scanner.textAhead(scanner.spanOf(isNameByte, exponentEnd))));
    } else if (/^_\d/.test(name)) {
      if (this.#literalFollows(wordEnd)) return true;
      this.#doubt(
        name,
        true,
        `${describe(text)} has a "_" in it; write an integer in decimal digits`,
      );
    } else if (/^e\d+[a-z]/i.test(name)) this.#doubt(name, true, twoWays(text));
    // A term needs a literal, so with no other this word is one.
    else if (!this.#literalFollows(wordEnd)) return false;
    else if (OTHER_BASE.test(text)) return !this.context.allowsProductOf(name);
    else if (/^e\d+$/i.test(name)) {
      const reason = `${describe(text)} could be a number, or a weight on the variable ${name}`;
      this.#doubt(name, false, `${reason}; write the exponent with its sign, or put in a space`);
      return true;
    } else if (NUMBER_SUFFIX.test(name)) {
      this.#doubt(name, true, `${describe(text)} has a suffix; write an integer in decimal digits`);
    }
    return false;
  }

  #literalFollows(distance: number): boolean {
    const { scanner, context } = this;
    const isGap = (byte: number): boolean => isBlank(byte) && (context.mayWrap || isInLine(byte));
    const gapEnd = scanner.spanOf(isGap, distance);
    const isTimes = scanner.byteAt(gapEnd) === STAR && gapEnd < scanner.spanOf(isInLine, distance);
    return isTimes || startsLiteral(String.fromCharCode(scanner.byteAt(gapEnd)));
  }

  #doubt(name: string, mustBeVariable: boolean, reason: string): void {
    this.#isNextNameDoubtful = mustBeVariable;
    if (this.#doubts.has(name)) return;
    this.#doubts.set(name, { name, mustBeVariable, reason, place: this.scanner.place });
  }

  /** As "constraints" above a row, or a label that lacks its colon. It would be one more term. */
  #doubtHeading(): void {
    const { scanner } = this;
    if (!/[a-z]/i.test(this.context.peek())) return;
    const end = scanner.spanOf(isNameByte);
    const name = scanner.textAhead(end);
    const next = scanner.textAhead(scanner.spanOf(isBlank, end) + 2).slice(end);
    if (!/^x\d+$/.test(name) && /^\s*[\r\n]\s*[^\s<>=!]|^\s+[-+]?\d/.test(next) && name.length > 1)
      this.#doubt(name, true, `${describe(name)} is nowhere else a variable; ${PROSE_ADVICE}`);
  }

  /** As in "subject to" or "3 red cars". Comes before the name is taken. */
  #doubtFactor(isLaterFactor: boolean): void {
    const { scanner } = this;
    const end = scanner.spanOf(isNameByte);
    if (isDigit(scanner.byteAt(end - 1)) || end < 2 || this.context.declaresProducts) return;
    const name = scanner.textAhead(end);
    if (/^[a-z]+$/i.test(name) && (isLaterFactor || this.#literalFollows(end)))
      this.#doubt(
        name,
        true,
        `${describe(name)} would be a variable that only products have; ${PROSE_ADVICE}`,
      );
  }

  #literal(isSpacedOut: boolean, isLaterFactor: boolean): Formula {
    const { scanner, context } = this;
    const isNegated = context.peek() === "~" && scanner.accept("~");
    const first = context.peek();
    if (first === "~" || !startsLiteral(first)) scanner.failExpecting("a variable");
    if (!isNegated && first !== '"') this.#doubtFactor(isLaterFactor);
    const name = first === '"' ? this.#quotedName() : scanner.takeWhile(isNameByte);
    if (isSpacedOut && scanner.byteAt(0) === MINUS) this.#checkHyphen(name);
    if (!this.#isInObjective) this.namesOnlyInObjective.delete(name);
    else if (!this.#names.has(name)) this.namesOnlyInObjective.add(name);
    if (!this.#names.get(name)) this.#names.set(name, !this.#isNextNameDoubtful);
    this.#isNextNameDoubtful = false;
    return isNegated ? not(name) : name;
  }

  #quotedName(): string {
    const { scanner } = this;
    const { place } = scanner;
    const end = scanner.spanOf((byte) => byte !== QUOTE && isInLine(byte), 1);
    if (scanner.byteAt(end) !== QUOTE) scanner.fail("this quote is not closed on its line");
    try {
      return new TextDecoder("utf-8", { fatal: true }).decode(
        scanner.take(end + 1).subarray(1, -1),
      );
    } catch {
      // Different names in a code page would all decode alike.
      return scanner.fail("this name is not UTF-8; save the file as UTF-8", place);
    }
  }

  /** A writer who spaces out "+1 left-door" would have spaced out a subtraction too. */
  #checkHyphen(name: string): void {
    const { scanner } = this;
    if (this.#hasWarnedOfHyphen || /^x\d+$/.test(name) || !isWordByte(scanner.byteAt(1))) return;
    this.#hasWarnedOfHyphen = true;
    scanner.warn('reading this "-" as a minus; a name with it needs "quotes"', scanner.place);
  }
}

/** A name as an OPB file has to write it. */
export function spellOpbName(name: string): string {
  return BARE_NAME.test(name) ? name : `"${name}"`;
}

function startsLiteral(character: string): boolean {
  return /[A-Za-z_~"]/.test(character);
}

function isNameByte(byte: number): boolean {
  return isWordByte(byte) || byte === 0x5b || byte === 0x5d;
}
