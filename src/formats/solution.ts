// A solver's printed answer: `c` comments, one `s` line, and the model on `v` lines that end in 0.
// MiniSat's result file, a bare SAT above bare literals, is read too.
// The reader takes normalised text (see text.ts) a word at a time, so a line may be of any length.

import { describe, ParseError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import { MAX_VARIABLE } from "../cnf/literal.js";

export type Solution = { status: "sat"; literals: Int32Array } | { status: "unsat" | "unknown" };

type Status = Solution["status"];

const STATUSES = new Map<string, Status>([
  ["SATISFIABLE", "sat"],
  ["UNSATISFIABLE", "unsat"],
  ["UNKNOWN", "unknown"],
]);
const MINISAT_STATUSES = new Map<string, Status>([
  ["SAT", "sat"],
  ["UNSAT", "unsat"],
  ["INDET", "unknown"],
]);
const [LINE_FEED, RETURN, SPACE] = [10, 13, 32];
/** Longer than any word that means something, so the rest need not be kept. */
const LONGEST_WORD = 40;

export class SolutionReader {
  readonly #literals = new IntBuffer();
  #status: Status | undefined;
  #isBare = false;
  #hasModel = false;
  #isModelClosed = false;
  /** What the rest of the line holds. */
  #expected: "tag" | "status" | "literals" | "comment" | "nothing" = "tag";
  #word = "";
  #wordColumn = 1;
  #line = 1;
  #column = 0;
  #lastByte = 0;

  push(bytes: Uint8Array): void {
    for (const byte of bytes) {
      this.#column++;
      if (byte <= SPACE) this.#endWord();
      else if (this.#expected !== "comment" && this.#word.length < LONGEST_WORD) {
        if (this.#word === "") this.#wordColumn = this.#column;
        this.#word += String.fromCharCode(byte);
      }
      if (byte === LINE_FEED || byte === RETURN) {
        if (byte === RETURN || this.#lastByte !== RETURN) this.#line++;
        this.#column = 0;
        this.#expected = "tag";
      }
      this.#lastByte = byte;
    }
  }

  end(): Solution {
    this.#endWord();
    this.#wordColumn = this.#column + 1;
    // A model speaks for itself, so it needs no `s` line.
    const status = this.#status ?? (this.#hasModel ? "sat" : this.#fail("there is no s line"));
    if (status !== "sat") return { status };
    if (!this.#hasModel) this.#fail("the answer is SATISFIABLE, but no v lines give the model");
    if (!this.#isModelClosed) this.#fail("the model does not end with 0; it seems cut short");
    return { status, literals: this.#literals.view() };
  }

  #endWord(): void {
    const word = this.#word;
    if (word === "") return;
    this.#word = "";
    if (this.#expected === "tag") this.#takeTag(word);
    else if (this.#expected === "literals") this.#takeLiteral(word);
    else if (this.#expected === "status") this.#takeStatus(STATUSES.get(word), word);
    else this.#fail(`unexpected ${describe(word)} after the answer`);
  }

  #takeTag(word: string): void {
    if (word.startsWith("c")) this.#expected = "comment";
    else if (word === "s") this.#expected = "status";
    else if (word === "v") this.#expected = "literals";
    else if (MINISAT_STATUSES.has(word)) {
      this.#takeStatus(MINISAT_STATUSES.get(word), word);
      this.#isBare = true;
    } else if (this.#isBare) {
      this.#expected = "literals";
      this.#takeLiteral(word);
    } else this.#fail(`a line must start with c, s or v, not ${describe(word)}`);
  }

  #takeStatus(status: Status | undefined, word: string): void {
    if (this.#status) this.#fail("there is a second answer");
    this.#status =
      status ?? this.#fail(`expected SATISFIABLE, UNSATISFIABLE or UNKNOWN, not ${describe(word)}`);
    this.#expected = "nothing";
  }

  #takeLiteral(word: string): void {
    if (this.#isModelClosed) this.#fail("the model goes on after its closing 0");
    const literal = /^(0|[-+]?[1-9]\d*)$/.test(word) ? Number(word) : Number.NaN;
    if (Number.isNaN(literal)) this.#fail(`expected a literal, not ${describe(word)}`);
    if (Math.abs(literal) > MAX_VARIABLE) {
      this.#fail(`${word} is past the largest variable, ${MAX_VARIABLE}`);
    }
    this.#hasModel = true;
    if (literal === 0) this.#isModelClosed = true;
    else this.#literals.push(literal);
  }

  #fail(reason: string): never {
    throw new ParseError(reason, this.#line, this.#wordColumn);
  }
}
