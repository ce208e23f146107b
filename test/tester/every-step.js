// A naive forward check of a text DRAT proof. The real checker looks only at the lemmas that a
// refutation needs; this one looks at every step, so satisfiable formulas test the proof too.

import assert from "node:assert/strict";

const keyOf = (clause) => [...new Set(clause)].sort().join(" ");

export class EveryStep {
  /** By key: a clause and how many copies of it there are. */
  clauses = new Map();

  add(clause) {
    const entry = this.clauses.get(keyOf(clause)) ?? { literals: [...new Set(clause)], copies: 0 };
    entry.copies++;
    this.clauses.set(keyOf(clause), entry);
  }

  read(bytes) {
    for (const line of new TextDecoder().decode(bytes).split("\n").slice(0, -1)) {
      const clause = line.split(" ").map(Number).filter(Boolean);
      if (!line.startsWith("d")) {
        assert(this.isRup(clause) || this.isRat(clause), `the step "${line}" does not follow`);
        this.add(clause);
        continue;
      }
      const entry = this.clauses.get(keyOf(clause));
      assert(entry, `the step "${line}" deletes a clause that is not there`);
      if (--entry.copies === 0) this.clauses.delete(keyOf(clause));
    }
  }

  isRat([pivot, ...rest]) {
    const resolves = ({ literals }) =>
      !literals.includes(-pivot) ||
      this.isRup([...rest, ...literals.filter((each) => each !== -pivot)]);
    return pivot !== undefined && [...this.clauses.values()].every(resolves);
  }

  isRup(clause) {
    const falses = new Set(clause);
    if (clause.some((literal) => falses.has(-literal))) return true;
    for (let before = -1; before !== falses.size; ) {
      before = falses.size;
      for (const { literals } of this.clauses.values()) {
        let open = 0;
        let last = 0;
        for (let i = 0; i < literals.length && open < 2; i++) {
          if (falses.has(literals[i])) continue;
          open++;
          last = literals[i];
        }
        if (open === 0) return true;
        if (open === 1) falses.add(-last);
      }
    }
    return false;
  }
}
