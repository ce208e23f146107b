// Parity constraints as they were given: an odd or an even number of some variables are true.
// These records hold the variables and judge models. parity.ts propagates matrices made from them.

import { counters, ticksFor } from "../counters";
import { Static } from "../memory/record";
import { Region, releaseChunks } from "../memory/region";
import { Vector } from "../memory/vector";
import { Clause } from "../store/clause";
import { addShort, Origin } from "../store/formula";
import { isNegative, Literal, not, positive, Variable, variableOf } from "../store/literal";
import { Renumbering } from "../store/renumbering";
import { refute } from "../store/root";
import { marks } from "../store/scratch";
import { isAssigned, isFalse, isTrue } from "../store/trail";
import { hold, letGo } from "../store/variables";
import { explanationOf } from "./constraint";

/** Its variables follow the fields. There are two or more, and they are distinct. */
@unmanaged
export class Xor {
  size: i32;
  /** 1 for an odd number. */
  parity: i32;
  /** If this is not 0, one variable is free whenever it is false, so the constraint then says nothing. */
  guard: Literal;

  @inline variable(index: i32): Variable {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    return load<Variable>(changetype<usize>(this) + ((<usize>index) << 2), offsetof<Xor>());
  }

  @inline setVariable(index: i32, variable: Variable): void {
    store<Variable>(changetype<usize>(this) + ((<usize>index) << 2), variable, offsetof<Xor>());
  }

  /** None when out of memory. The caller sets the variables. */
  @inline static create(region: Region, size: i32, parity: i32): Xor {
    const xor = changetype<Xor>(region.take(<u64>offsetof<Xor>() + 4 * <u64>size));
    if (xor) {
      xor.size = size;
      xor.parity = parity;
      xor.guard = 0;
    }
    return xor;
  }
}

@unmanaged
class Xors extends Vector<Xor> {
  /** They are not what the matrices were made from. That is so only at the root. */
  haveChanged: bool;
}

export const xors = Static.record<Xors>();
const region = Static.record<Region>();
const members = Static.record<Vector<Literal>>();

/** At the root: an odd number of the literals are true. They may repeat, and are used up. */
export function addXor(literals: Vector<Literal>, guard: Literal): void {
  if (guard && isFalse(guard)) return;
  let parity = 1;
  marks.borrow();
  for (let i = 0; i < literals.size; i++) {
    const literal = positive(variableOf(literals.get(i)));
    parity ^= <i32>isNegative(literals.get(i)) ^ <i32>isTrue(literal);
    if (marks.has(literal)) marks.remove(literal);
    else if (!isAssigned(literal)) marks.add(literal);
  }
  let size = 0;
  for (let i = 0; i < literals.size; i++) {
    const literal = positive(variableOf(literals.get(i)));
    if (marks.has(literal)) literals.set(size++, literal);
    marks.remove(literal);
  }
  marks.giveBack();
  literals.size = size;
  if (size > 1) storeXor(literals, parity, guard && !isTrue(guard) ? guard : 0);
  else if (size === 1) addShort(literals.get(0) ^ parity ^ 1, 0, Origin.Derived);
  else if (parity) refute();
}

/** Fills `into` with literals of which the constraint makes an odd number true. */
export function listOddLiterals(xor: Xor, into: Vector<Literal>): void {
  into.clear();
  for (let i = 0; i < xor.size; i++)
    into.push(positive(xor.variable(i)) | <i32>(!i && !xor.parity));
}

/** At the root. It lets the variables go; `dropReleasedXors` must follow. */
export function releaseXor(xor: Xor): void {
  for (let i = 0; i < xor.size; i++) letGo(positive(xor.variable(i)));
  if (xor.guard) letGo(xor.guard);
  xor.size = 0;
  xors.haveChanged = true;
}

export function dropReleasedXors(): void {
  let kept = 0;
  for (let i = 0; i < xors.size; i++) {
    if (xors.get(i).size) xors.set(kept++, xors.get(i));
  }
  xors.size = kept;
}

/** With every variable assigned: a false clause if some constraint is broken. */
export function checkXors(): Clause {
  for (let i = 0; i < xors.size; i++) {
    const xor = xors.get(i);
    let parity = 0;
    for (let j = 0; j < xor.size; j++) parity ^= <i32>isTrue(positive(xor.variable(j)));
    counters.ticks += ticksFor(xor.size);
    if (parity === xor.parity) continue;
    members.clear();
    for (let j = 0; j < xor.size; j++) {
      const literal = positive(xor.variable(j));
      members.push(isTrue(literal) ? not(literal) : literal);
    }
    return explanationOf(members, 0);
  }
  return Clause.none();
}

/** Adds every constraint afresh, without the root's variables. */
export function cleanXors(): void {
  const oldChunks = region.retire();
  const oldCount = xors.size;
  xors.clear();
  // Each new constraint takes a place in the list that has been read already.
  for (let i = 0; i < oldCount; i++) {
    const old = xors.view.get(i);
    listOddLiterals(old, members);
    counters.ticks += old.size;
    releaseXor(old);
    addXor(members, old.guard);
  }
  members.release();
  releaseChunks(oldChunks);
}

export function renumberXors(map: Renumbering): void {
  for (let i = 0; i < xors.size; i++) {
    const xor = xors.get(i);
    for (let j = 0; j < xor.size; j++) xor.setVariable(j, map.get(xor.variable(j)));
    if (xor.guard) xor.guard = map.literal(xor.guard);
    xors.haveChanged = true;
  }
}

function storeXor(literals: Vector<Literal>, parity: i32, guard: Literal): void {
  if (!xors.reserve(<i64>xors.size + 1)) return;
  const xor = Xor.create(region, literals.size, parity);
  if (!xor) return;
  xor.guard = guard;
  for (let i = 0; i < literals.size; i++) {
    xor.setVariable(i, variableOf(literals.get(i)));
    hold(literals.get(i));
  }
  if (guard) hold(guard);
  xors.append(xor);
  xors.haveChanged = true;
}
