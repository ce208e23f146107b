// Taking in the user's linear, parity and global constraints from the buffer, in the user's numbering.

import { addIntegerSum } from "../constraints/bounds/sums";
import { addGlobal, GlobalKind } from "../constraints/globals/store";
import { addSum, guardSum } from "../constraints/linear";
import { sum } from "../constraints/sum";
import { addXor } from "../constraints/xors";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { backtrack } from "../search/backtrack";
import { addVariables } from "../search/variable-tables";
import { interruptSimplification } from "../simplify/schedule";
import { addClause, Origin } from "../store/formula";
import { lists } from "../store/layout";
import { Literal, not, positive } from "../store/literal";
import { borrowDraft, returnDraft } from "../store/scratch";
import { variables } from "../store/variables";
import { buffer } from "./answer";
import { internalLiteral } from "./input";

/** How terms lie in the buffer. Each value is the number of words that one takes. */
export const enum Terms {
  /** A literal, of weight 1. */
  Plain = 1,
  /** A weight, then a literal. */
  Weighted = 2,
  /** A literal, then a weight of two words. */
  Wide = 3,
}

/** So many weights of 32 bits add up to 2^57 at most, which leaves room for two guards. */
export const MAX_TERMS: u32 = 1 << 26;
/** A bound past this is as good as infinite. */
const MAX_BOUND: f64 = <f64>((<i64>1) << 58);

const members = Static.record<Vector<Literal>>();

export function namedTerm(form: Terms, index: i32): i32 {
  return buffer.get(index * form + <i32>(form === Terms.Weighted));
}

/** If both guards are true or 0: `sign` times the buffer's sum is at least `sign` times `bound`. */
export function addLinearNamed(form: Terms, sign: i64, bound: f64, guard: i32, scope: i32): void {
  if (!listMembers(form, guard, scope)) return;
  const degree = sign * <i64>max(min(bound, MAX_BOUND), -MAX_BOUND);
  const secondGuard = members.pop();
  const firstGuard = members.pop();
  if (!sum.start(variables.count, degree)) return;
  for (let i = 0; i < members.size; i++) sum.add(sign * weightOfTerm(form, i), members.get(i));
  // The guards' weight is the degree, so that must not be larger than it takes to be out of reach.
  sum.degree += min(sum.slack + 1, 0);
  sum.dropZeros();
  // A guard's weight may well be twice that of an integer's highest bit.
  const unguarded = sum.size;
  guardSum(firstGuard);
  guardSum(secondGuard);
  if (sum.degree > 0 && !addIntegerSum(unguarded)) addSum();
}

/** If both guards are true or 0: an odd number of the buffer's literals are. */
export function addXorNamed(guard: i32, scope: i32): void {
  if (!listMembers(Terms.Plain, guard, scope)) return;
  const secondGuard = members.pop();
  const firstGuard = members.pop();
  if (firstGuard || secondGuard) {
    // A new variable can make up for any parity, unless the guards make it false.
    if (!addVariables(1)) return;
    const spare = positive(variables.count);
    members.append(spare);
    const draft = borrowDraft();
    draft.append(not(spare));
    if (firstGuard) draft.append(not(firstGuard));
    if (secondGuard && secondGuard !== firstGuard) draft.append(not(secondGuard));
    addClause(draft, Origin.Input);
    returnDraft();
    variables.nameless++;
  }
  addXor(members, secondGuard ? secondGuard : firstGuard);
}

/** If both guards are true or 0. The buffer has this many literals, and then the constraint's words. */
export function addGlobalNamed(kind: GlobalKind, count: i32, guard: i32, scope: i32): void {
  if (listMembers(Terms.Plain, guard, scope, count)) addGlobal(kind, members, buffer, count);
}

/** Lists the internal literals, and then the guards. False when out of memory. */
function listMembers(form: Terms, guard: i32, scope: i32, count: i32 = buffer.size / form): bool {
  interruptSimplification();
  backtrack(0);
  members.clear();
  if (isOutOfMemory() || !members.reserve(count + 2)) return false;
  for (let i = 0; i < count + 2 && !isOutOfMemory(); i++) {
    const named = i < count ? namedTerm(form, i) : i === count ? guard : scope;
    members.append(named ? internalLiteral(named) : 0);
  }
  lists.churn += count;
  lists.inputs++;
  return !isOutOfMemory();
}

function weightOfTerm(form: Terms, index: i32): i64 {
  if (form === Terms.Plain) return 1;
  if (form === Terms.Weighted) return buffer.get(2 * index);
  // A cast through u32 would not do: the compiler folds it into a load that extends the sign.
  return ((<i64>buffer.get(3 * index + 2)) << 32) | (<i64>buffer.get(3 * index + 1) & 0xffffffff);
}
