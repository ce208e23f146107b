// A place in a depth-first walk over assignments: all that lies before it has been seen.

import type { Literal } from "../cnf/literal.js";

export class Path {
  /** Those that hold throughout, and then the path's own. */
  assumptions: Literal[] = [];
  isAtEnd = false;
  /** For each literal of its own, whether it has been flipped, so that its other side has been seen. */
  #isFlipped: boolean[] = [];

  /** Replaces the assumptions that hold throughout. */
  startFrom(given: readonly Literal[]): void {
    this.assumptions = given.concat(
      this.assumptions.slice(this.assumptions.length - this.#isFlipped.length),
    );
  }

  /** Moves past the model that `branch` leads to from here. */
  leaveModel(branch: readonly Literal[]): void {
    for (const literal of branch) {
      this.assumptions.push(literal);
      this.#isFlipped.push(false);
    }
    this.#advance();
  }

  /**
   * Moves past a place with no model. Nor has anything below the last literal of the `core`, or the
   * other side of a literal that was implied, as those from the index `decided` up to that one were.
   */
  leaveDeadEnd(core: ReadonlySet<Literal>, decided: number): void {
    const [assumptions, isFlipped] = [this.assumptions, this.#isFlipped];
    while (isFlipped.length > 0 && !core.has(assumptions.at(-1) as Literal)) this.#shorten();
    if (isFlipped.at(-1)) {
      while (isFlipped.length > 0 && assumptions.length > decided) this.#shorten();
    }
    this.#advance();
  }

  copy(): Path {
    const copy = new Path();
    copy.assumptions = [...this.assumptions];
    copy.isAtEnd = this.isAtEnd;
    copy.#isFlipped = [...this.#isFlipped];
    return copy;
  }

  #advance(): void {
    const isFlipped = this.#isFlipped;
    while (isFlipped.length > 0 && isFlipped[isFlipped.length - 1]) this.#shorten();
    this.isAtEnd = isFlipped.length === 0;
    if (this.isAtEnd) return;
    isFlipped[isFlipped.length - 1] = true;
    this.assumptions[this.assumptions.length - 1] *= -1;
  }

  #shorten(): void {
    this.#isFlipped.pop();
    this.assumptions.pop();
  }
}
