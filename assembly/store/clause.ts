// A clause as it lies in the arena: three words of header, then its literals.

import { Literal } from "./literal";

export const enum ClauseFlag {
  /** Implied by the original clauses, and so free to delete. */
  Learned = 1,
  /** Deleted. It stays in place until the next collection. */
  Garbage = 2,
  /** A reason on the trail; set only during a reduction. */
  Locked = 4,
  /** Copied by a collection, which has left its new address. */
  Moved = 8,
  /** It has come from the user since the lists were last built, and none refers to it. */
  New = 16,
  /** Built to explain a constraint, and not part of the formula. */
  Explanation = 32,
  /** The bit of pending.ts. */
  Finished = 64,
  /** Part of a parity constraint; set only during Gaussian elimination. */
  Covered = 128,
}

export const MAX_GLUE = 65535;

@unmanaged
export class Clause {
  size: i32;
  /** Read through `searched`, and once the clause has moved, through `forwarded`. */
  private word: u32;
  /** The number of decision levels among its literals when learned, or fewer if seen so since. */
  glue: u16;
  /** Set high by each use in a conflict, and counted down by each reduction. */
  life: u8;
  private flags: u8;

  @inline static none(): Clause {
    return changetype<Clause>(0);
  }

  @inline static bytesFor(size: i32): u64 {
    return <u64>offsetof<Clause>() + <u64>size * sizeof<Literal>();
  }

  /** Writes a header at `address`. The caller sets the literals. */
  @inline static create(address: usize, size: i32, flags: i32): Clause {
    const clause = changetype<Clause>(address);
    clause.size = size;
    clause.flags = <u8>flags;
    clause.searched = 2;
    clause.glue = 0;
    clause.life = 0;
    return clause;
  }

  /** Where the last search for a new watch ended. Resuming there keeps long clauses linear. */
  @inline get searched(): i32 {
    if (!ASC_NO_ASSERT) assert(!this.has(ClauseFlag.Moved));
    return <i32>this.word;
  }

  @inline set searched(index: i32) {
    this.word = <u32>index;
  }

  @inline get exists(): bool {
    return changetype<usize>(this) !== 0;
  }

  @inline get isLearned(): bool {
    return this.has(ClauseFlag.Learned);
  }

  @inline get isGarbage(): bool {
    return this.has(ClauseFlag.Garbage);
  }

  @inline has(flag: ClauseFlag): bool {
    return (this.flags & flag) !== 0;
  }

  @inline raise(flag: ClauseFlag): void {
    this.flags |= <u8>flag;
  }

  @inline lower(flag: ClauseFlag): void {
    this.flags &= ~(<u8>flag);
  }

  @inline get(index: i32): Literal {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    return load<Literal>(changetype<usize>(this) + ((<usize>index) << 2), offsetof<Clause>());
  }

  @inline set(index: i32, literal: Literal): void {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    store<Literal>(changetype<usize>(this) + ((<usize>index) << 2), literal, offsetof<Clause>());
  }

  /** Copies the clause to `address` and leaves that address behind. */
  moveTo(address: usize): Clause {
    const copy = changetype<Clause>(address);
    store<u64>(address, load<u64>(changetype<usize>(this)));
    store<u32>(address, load<u32>(changetype<usize>(this), 8), 8);
    // A loop beats `memory.copy`, which leaves WebAssembly for a few words.
    for (let i = 0, size = this.size; i < size; i++) copy.set(i, this.get(i));
    this.raise(ClauseFlag.Moved);
    this.word = <u32>address;
    return copy;
  }

  /** Where the clause is after a collection. */
  @inline get forwarded(): Clause {
    return this.has(ClauseFlag.Moved) ? changetype<Clause>(this.word) : this;
  }
}

/** Binary clauses have no place in the arena. This stands in where code wants a `Clause`. */
@unmanaged
export class BinaryClause extends Clause {
  first: Literal;
  second: Literal;

  @inline of(first: Literal, second: Literal): Clause {
    this.size = 2;
    this.first = first;
    this.second = second;
    return this;
  }
}
