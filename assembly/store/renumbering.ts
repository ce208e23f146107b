// A map from old variables to new, which keeps their order and leaves some out.

import { Table, Vector } from "../memory/vector";
import { Literal, positive, signedLike, Variable, variableOf } from "./literal";

/** By old variable: first whether it stays, and after `number`, its new number or 0. */
@unmanaged
export class Renumbering extends Vector<Variable> {
  /** One past the last new variable. */
  end: i32;

  @inline keep(variable: Variable): void {
    this.set(variable, 1);
  }

  @inline keeps(variable: Variable): bool {
    return this.get(variable) !== 0;
  }

  number(): void {
    this.end = 1;
    for (let old = 1; old < this.size; old++) {
      if (this.keeps(old)) this.set(old, this.end++);
    }
  }

  @inline literal(old: Literal): Literal {
    if (!ASC_NO_ASSERT) assert(this.keeps(variableOf(old)));
    return signedLike(positive(this.get(variableOf(old))), old);
  }

  applyToLiterals(literals: Vector<Literal>): void {
    for (let i = 0; i < literals.size; i++) {
      if (literals.get(i)) literals.set(i, this.literal(literals.get(i)));
    }
  }

  /** Moves the entries of a vector by variable, which may stop short of the last ones. */
  moveEntries<T>(entries: Vector<T>): void {
    let end = 1;
    for (let old = 1; old < entries.size; old++) {
      if (this.keeps(old)) entries.set(end++, entries.get(old));
    }
    entries.trim(end);
  }

  moveRecords<R>(records: Table<R>): void {
    for (let old = 1; old < records.size; old++) {
      if (this.keeps(old)) records.move(old, this.get(old));
    }
    records.trim(this.end);
  }
}
