// The three numberings of variables.
// A name is the user's number. An external variable is a dense index that lasts as long as its name
// does, and is all that a fixed or eliminated variable needs: models and the reconstruction stack are
// in these. An internal variable has an entry in every table of the search, so only those that are
// still in the formula have one. Compaction closes the gaps in both.

import { Static } from "../memory/record";
import { Table } from "../memory/vector";
import { isNegative, Literal, positive, signedLike, Variable } from "./literal";
import { stateOf } from "./variables";

export const enum ExternalFlag {
  /** The solver made it up. */
  Invented = 1,
  /** A clause on the reconstruction stack may have it, so a model must give it a value. */
  OnStack = 2,
  /** Its fixed value has been offered to other solvers. */
  Shared = 4,
  /** For witness.ts. */
  TrueInWitness = 8,
  FalseInWitness = 16,
}

@unmanaged
export class External {
  /** 0 if the user has given it up. */
  name: i32;
  /** 0 while it is eliminated, or fixed and compacted away. */
  internal: Variable;
  /** 1 or -1 if compaction has found it fixed. */
  fixedValue: i8;
  /** The value to try first if it returns to the formula, or 0. */
  savedPhase: i8;
  private flags: u16;

  @inline has(flag: ExternalFlag): bool {
    return (this.flags & flag) !== 0;
  }

  @inline raise(flag: ExternalFlag): void {
    this.flags |= <u16>flag;
  }

  @inline lower(flag: ExternalFlag): void {
    this.flags &= ~(<u16>flag);
  }

  /** The user must never see it. */
  @inline get isHidden(): bool {
    return this.name === 0 || this.has(ExternalFlag.Invented);
  }

  @inline get isEliminated(): bool {
    return this.internal === 0 && this.fixedValue === 0;
  }
}

/** Entry 0 is unused. */
export const externals = Static.record<Table<External>>();

export function externalOf(literal: Literal): External {
  return externals.at(stateOf(literal).external);
}

export function externalLiteral(literal: Literal): Literal {
  return signedLike(positive(stateOf(literal).external), literal);
}

/** The literal as the user writes it. */
export function namedLiteral(literal: Literal): i32 {
  const name = externalOf(literal).name;
  return isNegative(literal) ? -name : name;
}
