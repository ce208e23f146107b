// Scratch space that many files use, one at a time.
// Each piece is borrowed and returned within one turn of the search loop, or one call of the
// interface, and has no other owner meanwhile. The debug build traps on a second borrower, on a use
// of the marks by nobody, and on a mark that is left behind.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { Clause } from "./clause";
import { Literal } from "./literal";

@unmanaged
class Draft extends Vector<Literal> {
  isBorrowed: bool;
}

/** A set of literals. Its borrower empties it, since it knows which few are in it. */
@unmanaged
class Marks extends Vector<u8> {
  isBorrowed: bool;
  private count: i32;

  @inline borrow(): void {
    if (ASC_NO_ASSERT) return;
    assert(!this.isBorrowed);
    this.isBorrowed = true;
  }

  @inline giveBack(): void {
    if (ASC_NO_ASSERT) return;
    assert(this.isBorrowed && this.count === 0);
    this.isBorrowed = false;
  }

  @inline has(literal: Literal): bool {
    if (!ASC_NO_ASSERT) assert(this.isBorrowed);
    return this.get(literal) !== 0;
  }

  @inline add(literal: Literal): void {
    if (!ASC_NO_ASSERT) this.count += <i32>!this.has(literal);
    this.set(literal, 1);
  }

  @inline remove(literal: Literal): void {
    if (!ASC_NO_ASSERT) this.count -= <i32>this.has(literal);
    this.set(literal, 0);
  }

  /** Borrows the marks, as the set of the clause's literals. */
  @inline borrowFor(clause: Clause): void {
    this.borrow();
    for (let i = 0; i < clause.size; i++) this.add(clause.get(i));
  }

  @inline giveBackFor(clause: Clause): void {
    for (let i = 0; i < clause.size; i++) this.remove(clause.get(i));
    this.giveBack();
  }
}

const draft = Static.record<Draft>();
export const marks = Static.record<Marks>();

/** An empty clause to put together, with room for a literal of every variable and one more. */
export function borrowDraft(): Vector<Literal> {
  if (!ASC_NO_ASSERT) {
    assert(!draft.isBorrowed);
    draft.isBorrowed = true;
  }
  draft.clear();
  return draft;
}

/** Borrows the draft, filled with the clause's literals but `omitted`. */
export function borrowCopy(clause: Clause, omitted: Literal = 0): Vector<Literal> {
  const copy = borrowDraft();
  for (let i = 0; i < clause.size; i++) {
    if (clause.get(i) !== omitted) copy.append(clause.get(i));
  }
  return copy;
}

export function returnDraft(): void {
  if (ASC_NO_ASSERT) return;
  assert(draft.isBorrowed);
  draft.isBorrowed = false;
}

export function isScratchBorrowed(): bool {
  return draft.isBorrowed || marks.isBorrowed;
}

/** Makes room for the variables below `end`. False when out of memory. */
export function growScratch(end: i32): bool {
  return marks.resize(2 * end) && draft.reserve(end + 1);
}

export function trimScratch(end: i32): void {
  marks.trim(2 * end);
  draft.trim(end + 1);
}
