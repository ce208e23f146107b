// A clause as it lies in the arena: three words of header, then its literals.

import { Vector } from "../memory/vector";
import { Literal } from "./literal";

export const enum ClauseFlag {
  /** Implied by the original clauses, and so free to delete. */
  Learned = 1,
  /** Deleted. It stays in place until the next collection. */
  Garbage = 2,
  /** A reason on the trail; set only during a reduction. */
  Locked = 4,
  /** Copied by a collection; `searched` holds the new address. */
  Moved = 8,
  /** Vivification has tried it since it last went through them all. */
  Vivified = 16,
}

export const MAX_GLUE = 65535;

@unmanaged
export class Clause {
  size: i32;
  /** Where the last search for a new watch ended. Resuming there keeps long clauses linear. */
  searched: i32;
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

  /** Writes a new clause at `address`. */
  @inline static create(address: usize, literals: Vector<Literal>, flags: i32): Clause {
    const clause = changetype<Clause>(address);
    clause.size = literals.size;
    clause.searched = 2;
    clause.glue = 0;
    clause.life = 0;
    clause.flags = <u8>flags;
    for (let i = 0, size = literals.size; i < size; i++) clause.set(i, literals.get(i));
    return clause;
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
    this.searched = <i32>address;
    return copy;
  }

  /** Where the clause is after a collection. */
  @inline get forwarded(): Clause {
    return this.has(ClauseFlag.Moved) ? changetype<Clause>(this.searched) : this;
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
