// A witness is a model of all the input, which a test gives to the debug build (as in CP-SAT).
// Every pass keeps the formula's models, so a clause that the witness makes false was derived wrongly,
// and the trap comes at that step and not at a wrong answer long after. A variable that the witness
// lacks, as it does the invented ones, may have either value.

import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { ExternalFlag, externalOf, externals } from "./externals";
import { isNegative, Literal } from "./literal";
import { externalNamed } from "./names";

@unmanaged
class Witness {
  isGiven: bool;
}

const witness = Static.record<Witness>();

/** Takes its true literals as the user writes them. An empty list withdraws it, which must come before more input. */
export function setWitness(named: Vector<i32>): void {
  witness.isGiven = named.size > 0;
  if (!witness.isGiven) return;
  for (let i = 1; i < externals.size; i++) {
    externals.at(i).lower(ExternalFlag.TrueInWitness);
    externals.at(i).lower(ExternalFlag.FalseInWitness);
  }
  for (let i = 0; i < named.size; i++) {
    const external = externalNamed(abs(named.get(i)));
    const flag = named.get(i) > 0 ? ExternalFlag.TrueInWitness : ExternalFlag.FalseInWitness;
    if (external) externals.at(external).raise(flag);
  }
}

export function checkClauseKeepsWitness(literals: Vector<Literal>): void {
  if (!witness.isGiven || isOutOfMemory()) return;
  let i = 0;
  while (i < literals.size && isFalseInWitness(literals.get(i))) i++;
  assert(i < literals.size);
}

/** 0 stands for the empty clause. */
export function checkUnitKeepsWitness(unit: Literal): void {
  assert(!witness.isGiven || isOutOfMemory() || (unit !== 0 && !isFalseInWitness(unit)));
}

function isFalseInWitness(literal: Literal): bool {
  const flag = isNegative(literal) ? ExternalFlag.TrueInWitness : ExternalFlag.FalseInWitness;
  return externalOf(literal).has(flag);
}
