// Clauses learned one after another are alike, and a new one often subsumes one just before it.

import { counters } from "../counters";
import { Vector } from "../memory/vector";
import { learneds } from "../store/arena";
import { MAX_GLUE } from "../store/clause";
import { Literal } from "../store/literal";
import { marks } from "../store/scratch";

const RECENT_CLAUSES = 5;

/** Puts the recent supersets of the clause first in line for the next reduction. They may be reasons now. */
export function demoteSubsumed(learned: Vector<Literal>): void {
  marks.borrow();
  for (let i = 0; i < learned.size; i++) marks.add(learned.get(i));
  for (let i = max(0, learneds.size - RECENT_CLAUSES); i < learneds.size; i++) {
    const clause = learneds.get(i);
    if (clause.size <= learned.size || clause.isGarbage) continue;
    let shared = 0;
    for (let j = 0; j < clause.size; j++) shared += <i32>marks.has(clause.get(j));
    if (shared < learned.size) continue;
    counters.demotedClauses++;
    clause.life = 0;
    clause.glue = <u16>MAX_GLUE;
  }
  for (let i = 0; i < learned.size; i++) marks.remove(learned.get(i));
  marks.giveBack();
}
