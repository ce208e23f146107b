// The cutting-planes solver's variables and trail. It shares neither with the main search.
// Its variables are numbered from 1 and stand for external ones, so it goes on being right about
// them while simplification eliminates them over there.

import { Static } from "../memory/record";
import { Table, Vector } from "../memory/vector";
import { Literal, not, Variable, variableOf } from "../store/literal";

@unmanaged
export class Node {
  level: i32;
  position: i32;
  /** The address of the inequality that implied it, or 0. On the root it is never read. */
  reason: usize;
  external: Variable;
  /** Its literal that was last true. */
  phase: Literal;
  /** The last conflict that bumped it. */
  bumpedAt: i64;
}

@unmanaged
class CuttingTrail extends Vector<Literal> {
  /** The watches of the literals before this index have been visited. */
  propagated: i32;
  isRefuted: bool;

  @inline get level(): i32 {
    return levelStarts.size;
  }
}

/** Entry 0 is unused. */
export const nodes = Static.record<Table<Node>>();
/** By literal: 1 if true, -1 if false, 0 if unassigned. */
export const truth = Static.record<Vector<i8>>();
export const cuttingTrail = Static.record<CuttingTrail>();
/** The trail's size before each decision. */
export const levelStarts = Static.record<Vector<i32>>();

export function nodeOf(literal: Literal): Node {
  return nodes.at(variableOf(literal));
}

export function isFalsified(literal: Literal): bool {
  return truth.get(literal) < 0;
}

export function makeTrue(literal: Literal, reason: usize): void {
  if (!ASC_NO_ASSERT) assert(!truth.get(literal));
  const node = nodeOf(literal);
  node.level = cuttingTrail.level;
  node.position = cuttingTrail.size;
  node.reason = reason;
  node.phase = literal;
  truth.set(literal, 1);
  truth.set(not(literal), -1);
  cuttingTrail.append(literal);
}
