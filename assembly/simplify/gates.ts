// Gate recognition: finding, among a variable's clauses, those that define it by other variables.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { Clause } from "../store/clause";
import { isNegative, Literal, not, signedLike, variableOf } from "../store/literal";
import { marks } from "../store/scratch";
import { isFrozen } from "../store/variables";
import { Watch, watches } from "../store/watches";

export const enum GateKind {
  And,
  /** Its inputs are the condition and the two branches. An XOR of two is found as one of these. */
  IfThenElse,
  Xor,
}

/** A gate in `gates`: its kind, output and number of inputs, then the inputs. */
@unmanaged
export class Gate {
  kind: GateKind;
  output: Literal;
  size: i32;

  /** Valid until `gates` grows. */
  @inline static at(index: i32): Gate {
    if (!ASC_NO_ASSERT) assert(index + HEADER_WORDS <= gates.size);
    return changetype<Gate>(gates.data + ((<usize>index) << 2));
  }

  @inline get words(): i32 {
    return HEADER_WORDS + this.size;
  }

  @inline input(index: i32): Literal {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    return load<Literal>(changetype<usize>(this) + ((<usize>index) << 2), offsetof<Gate>());
  }
}

const HEADER_WORDS = 3;
/** Searches that compare clauses in pairs pass over variables with more pairs than this. */
const MAX_PAIRS = 10000;
const MAX_BRANCHES = 64;
const MAX_AND_INPUTS = 100;
/** The sign patterns of an XOR's clauses must fit the bits of one word. */
const MAX_XOR_CLAUSE = 5;

/** Gates in normal form: equal functions of equal inputs are equal word for word, output aside. */
export const gates = Static.record<Vector<i32>>();
/** Pairs of a condition and the literal that the output equals under it. */
const branches = Static.record<Vector<Literal>>();

/** Appends the gates whose output is this variable. Its lists must be flushed. */
export function findGates(literal: Literal): void {
  findAnds(literal);
  findAnds(not(literal));
  if (<i64>watches.at(literal).size * watches.at(not(literal)).size > MAX_PAIRS) return;
  findIfThenElses(literal);
  findXors(literal);
  findXors(not(literal));
}

/** A literal that binary clauses make equal to this one, where one of the two may be replaced; or 0. */
export function findEquivalent(literal: Literal): Literal {
  const list = watches.at(literal);
  let equal: Literal = 0;
  marks.borrow();
  markImplied(literal, true);
  for (let entry = list.begin; entry !== list.end && !equal; entry = entry.next) {
    if (!entry.isBinary || !marks.has(not(entry.other))) continue;
    if (!isFrozen(literal) || !isFrozen(entry.other)) equal = not(entry.other);
  }
  markImplied(literal, false);
  marks.giveBack();
  return equal;
}

export function releaseGates(): void {
  gates.release();
  branches.release();
}

function openGate(kind: GateKind, output: Literal, size: i32): bool {
  if (!gates.reserve(<i64>gates.size + HEADER_WORDS + size)) return false;
  gates.append(kind);
  gates.append(output);
  gates.append(size);
  return true;
}

/** The inputs are the clause's other literals, in order, negated if `negated`. */
function addGateOver(kind: GateKind, output: Literal, clause: Clause, negated: bool): void {
  if (!openGate(kind, output, clause.size - 1)) return;
  const first = gates.size;
  for (let i = 0; i < clause.size; i++) {
    if (variableOf(clause.get(i)) === variableOf(output)) continue;
    const input = negated ? not(clause.get(i)) : clause.get(i);
    let index = gates.size++;
    for (; index > first && gates.get(index - 1) > input; index--)
      gates.set(index, gates.get(index - 1));
    gates.set(index, input);
  }
}

/** `output` implies each input by a binary clause, and one long clause says the converse. */
function findAnds(output: Literal): void {
  marks.borrow();
  const implied = markImplied(output, true);
  const list = watches.at(output);
  for (let entry = list.begin; implied > 1 && entry !== list.end; entry = entry.next) {
    const clause = entry.clause;
    if (entry.isBinary || clause.size - 1 > min(implied, MAX_AND_INPUTS)) continue;
    let i = 0;
    while (i < clause.size && (clause.get(i) === output || marks.has(not(clause.get(i))))) i++;
    if (i === clause.size) addGateOver(GateKind.And, output, clause, true);
    counters.ticks++;
  }
  markImplied(output, false);
  marks.giveBack();
}

function markImplied(literal: Literal, isMarked: bool): i32 {
  const list = watches.at(not(literal));
  let count = 0;
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    if (!entry.isBinary) continue;
    if (isMarked) marks.add(entry.other);
    else marks.remove(entry.other);
    count++;
  }
  counters.ticks += list.ticks;
  return count;
}

/** The clauses (output, -c, -t) and (-output, -c, t) are one branch; a gate has one for c and -c. */
function findIfThenElses(output: Literal): void {
  branches.clear();
  const ours = watches.at(output);
  const theirs = watches.at(not(output));
  for (let entry = ours.begin; entry !== ours.end; entry = entry.next) {
    if (entry.isBinary || entry.clause.size !== 3) continue;
    const clause = entry.clause;
    const first = clause.get(0) === output ? clause.get(2) : clause.get(0);
    const second = clause.get(0) ^ clause.get(1) ^ clause.get(2) ^ output ^ first;
    for (let other = theirs.begin; other !== theirs.end; other = other.next) {
      if (!mayShareVariables(entry, other)) continue;
      // With the output's signs opposite and one more flip, the two clauses' literals XOR to the same.
      const twin = other.clause;
      if ((twin.get(0) ^ twin.get(1) ^ twin.get(2)) !== (output ^ first ^ second)) continue;
      counters.ticks++;
      if (isInTernary(twin, first)) addBranch(not(first), not(second));
      else if (isInTernary(twin, second)) addBranch(not(second), not(first));
    }
    counters.ticks += theirs.ticks;
  }
  for (let i = 0; i + 1 < branches.size; i += 2) {
    const condition = branches.get(i);
    const then = branches.get(i + 1);
    for (let j = 0; !isNegative(condition) && j + 1 < branches.size; j += 2) {
      if (branches.get(j) !== not(condition)) continue;
      // An XOR is met under each of its inputs, and once is enough.
      if (branches.get(j + 1) === not(then) && then < condition) continue;
      if (!openGate(GateKind.IfThenElse, signedLike(output, then), 3)) return;
      gates.append(condition);
      gates.append(signedLike(then, then));
      gates.append(signedLike(branches.get(j + 1), then));
    }
    counters.ticks += branches.size >> 4;
  }
}

function isInTernary(clause: Clause, literal: Literal): bool {
  return clause.get(0) === literal || clause.get(1) === literal || clause.get(2) === literal;
}

/** Every two branches may make a gate, so repeated clauses must not multiply them. */
function addBranch(condition: Literal, value: Literal): void {
  if (branches.size >= 2 * MAX_BRANCHES) return;
  counters.ticks += branches.size >> 4;
  for (let i = 0; i + 1 < branches.size; i += 2) {
    if (branches.get(i) === condition && branches.get(i + 1) === value) return;
  }
  branches.push(condition);
  branches.push(value);
}

/** An XOR is all the clauses of one parity over its variables. One of them has no negated input. */
function findXors(literal: Literal): void {
  const list = watches.at(literal);
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    const clause = entry.clause;
    if (entry.isBinary || clause.size < 4 || clause.size > MAX_XOR_CLAUSE) continue;
    let i = 0;
    while (i < clause.size && (clause.get(i) === literal || !isNegative(clause.get(i)))) i++;
    if (i < clause.size) continue;
    const patterns = evenPatterns(entry, literal) | evenPatterns(entry, not(literal));
    if (popcnt(patterns) === 1 << (clause.size - 1))
      addGateOver(GateKind.Xor, not(literal), clause, false);
  }
}

/** One bit for each way in which a clause of `literal` is `model`'s with an even number of flips. */
function evenPatterns(model: Watch, literal: Literal): i32 {
  const list = watches.at(literal);
  let patterns = 0;
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    if (!mayShareVariables(model, entry)) continue;
    const flipped = flippedPositions(model.clause, entry.clause);
    if (flipped >= 0 && !(popcnt(flipped) & 1)) patterns |= 1 << flipped;
  }
  counters.ticks += list.ticks;
  return patterns;
}

function mayShareVariables(first: Watch, second: Watch): bool {
  return (
    !second.isBinary &&
    first.signature === second.signature &&
    first.clause.size === second.clause.size
  );
}

/** One bit for each literal of `clause` that `other` has negated; -1 if it lacks one's variable. */
export function flippedPositions(clause: Clause, other: Clause): i32 {
  let flipped = 0;
  for (let i = 0; i < clause.size; i++) {
    let j = 0;
    while (j < other.size && variableOf(other.get(j)) !== variableOf(clause.get(i))) j++;
    if (j === other.size) return -1;
    flipped |= (<i32>(other.get(j) !== clause.get(i))) << i;
  }
  counters.ticks++;
  return flipped;
}
