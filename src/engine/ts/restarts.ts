// When to restart. Turns of growing length alternate between two policies: restarting whenever
// recent clauses have high glue, which suits refutations, and the Luby sequence, which suits models.

const FAST_WINDOW = 33;
const SLOW_WINDOW = 10000;
const MARGIN = 1.1;
const MIN_CONFLICTS = 50;
const LUBY_UNIT = 512;
const FIRST_TURN = 2000;

export class Restarts {
  count = 0;
  private conflicts = 0;
  private lastAt = 0;
  private fastGlue = 0;
  private slowGlue = 0;
  // Knuth's reluctant doubling: `multiple` doubles until it reaches the lowest set bit of `round`.
  private round = 1;
  private multiple = 1;

  noteConflict(glue: number): void {
    this.conflicts++;
    this.fastGlue += (glue - this.fastGlue) / Math.min(this.conflicts, FAST_WINDOW);
    this.slowGlue += (glue - this.slowGlue) / Math.min(this.conflicts, SLOW_WINDOW);
  }

  /** Whether to restart now; if so, it is counted. */
  claim(): boolean {
    const waited = this.conflicts - this.lastAt;
    if (waited < MIN_CONFLICTS) return false;
    if (Math.floor(Math.sqrt(this.conflicts / FIRST_TURN)) % 2 === 0) {
      if (this.fastGlue <= MARGIN * this.slowGlue) return false;
    } else if (waited < LUBY_UNIT * this.multiple) return false;
    else if ((this.round & -this.round) !== this.multiple) this.multiple *= 2;
    else {
      this.round++;
      this.multiple = 1;
    }
    this.lastAt = this.conflicts;
    this.count++;
    return true;
  }
}
