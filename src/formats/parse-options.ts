// What a reader does about a file that is not quite right.

import { check } from "../cnf/checks.js";
import { ParseError } from "../cnf/errors.js";
import { checkConversionOptions } from "../cnf/slips.js";

export interface ParseOptions {
  /** Throw what would be a warning. */
  strict?: boolean;
  /** Read a file that may be cut short, with a warning in place of the error. */
  lenient?: boolean;
  /** Told of each slip that leaves the meaning clear, such as more clauses than the header declares. */
  onWarning?: (warning: ParseError) => void;
}

export type Place = [line: number, column: number];

export class Diagnostics {
  readonly #options: ParseOptions;

  constructor(options: ParseOptions | undefined) {
    checkConversionOptions("a reader", options, ["strict", "lenient", "onWarning"]);
    this.#options = options ?? {};
    const { lenient = false } = this.#options;
    check(typeof lenient === "boolean", "lenient", "true or false", lenient);
  }

  /** For a slip that leaves the meaning clear. */
  warn(reason: string, place: Place): void {
    const warning = new ParseError(reason, ...place);
    if (this.#options.strict) throw warning;
    this.#options.onWarning?.(warning);
  }

  /** For a sign that part of the problem is missing, so that an answer would be to another problem. */
  doubt(reason: string, place: Place): void {
    if (this.#options.lenient) this.warn(reason, place);
    else
      throw new ParseError(
        `${reason} (--lenient, or the option lenient, reads it as it is)`,
        ...place,
      );
  }

  /** Compares a header's count of clauses or constraints with the file's. */
  checkCount(declared: number | bigint, found: number, noun: string, place: Place): void {
    const reason = `the header declares ${declared} ${noun}, but there are ${found}`;
    const otherCause = noun === "clauses" ? ", or does one lack its 0" : "";
    if (found < declared) this.doubt(`${reason}; is the file cut short${otherCause}?`, place);
    else if (found > declared) this.warn(reason, place);
  }
}

/** Where no count would show two clauses run together, a line that lacks its 0 is in doubt. */
export const LINE_LACKS_ZERO =
  "this line does not end with 0, and no count in a header shows that its clause goes on in the next";
