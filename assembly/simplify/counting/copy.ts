// Giving the cutting-planes solver parts of the formula. It is at its root meanwhile.
// Leaving a part out is always sound: the rest has every model that the whole has.

import { IntegerSum } from "../../constraints/bounds/sums";
import { Linear } from "../../constraints/linear";
import { sum } from "../../constraints/sum";
import { counters } from "../../counters";
import { Source } from "../../cutting/propagate";
import { cuttingLiteral } from "../../cutting/search";
import { nodeOf, nodes } from "../../cutting/state";
import { addInequality } from "../../cutting/store";
import { Static } from "../../memory/record";
import { BinaryClause, Clause } from "../../store/clause";
import { externalLiteral, externals } from "../../store/externals";
import { Literal, positive, signedLike } from "../../store/literal";

const binaryStandIn = Static.record<BinaryClause>();

/** The cutting-planes solver's literal for one of ours, made if need be; 0 if there is no room. */
export function theirLiteral(literal: Literal): Literal {
  return cuttingLiteral(externalLiteral(literal));
}

/** Ours for one of theirs; 0 if its variable has left the formula. */
export function literalFromCutting(literal: Literal): Literal {
  const variable = externals.at(nodeOf(literal).external).internal;
  return variable ? signedLike(positive(variable), literal) : 0;
}

/** Starts `sum`, with room for `size` new variables. False when out of memory. */
export function startCopy(size: i32, degree: i64): bool {
  counters.ticks += size;
  return sum.start(nodes.size + size, degree);
}

export function copyTerm(weight: i64, literal: Literal): void {
  const theirs = theirLiteral(literal);
  if (theirs) sum.add(weight, theirs);
  else sum.degree -= weight;
}

export function copyLinear(linear: Linear): void {
  if (!startCopy(linear.size, linear.degree)) return;
  for (let i = 0; i < linear.size; i++) copyTerm(linear.term(i).weight, linear.term(i).literal);
  addInequality(Source.Copied);
}

export function copyIntegerSum(stored: IntegerSum): void {
  if (!stored.standsAlone || !startCopy(stored.size, stored.degree)) return;
  for (let i = 0; i < stored.size; i++) copyTerm(stored.term(i).weight, stored.term(i).literal);
  addInequality(Source.Copied);
}

export function copyClause(clause: Clause): void {
  if (clause.isGarbage || !startCopy(clause.size, 1)) return;
  for (let i = 0; i < clause.size; i++) copyTerm(1, clause.get(i));
  addInequality(Source.Copied);
}

export function copyBinary(first: Literal, second: Literal): void {
  copyClause(binaryStandIn.of(first, second));
}
