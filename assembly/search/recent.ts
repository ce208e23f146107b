// Clauses learned one after another are alike, and a new one often subsumes one just before it.

import { counters } from "../counters";
import { learneds } from "../store/arena";
import { MAX_GLUE } from "../store/clause";
import { draft } from "../store/formula";
import { marks } from "../store/variables";

const RECENT_CLAUSES = 5;

/** Puts the recent supersets of `draft` first in line for the next reduction. They may be reasons now. */
export function demoteSubsumed(): void {
  for (let i = 0; i < draft.size; i++) marks.set(draft.get(i), 1);
  for (let i = max(0, learneds.size - RECENT_CLAUSES); i < learneds.size; i++) {
    const clause = learneds.get(i);
    if (clause.size <= draft.size || clause.isGarbage) continue;
    let shared = 0;
    for (let j = 0; j < clause.size; j++) shared += marks.get(clause.get(j));
    if (shared < draft.size) continue;
    counters.demotedClauses++;
    clause.life = 0;
    clause.glue = <u16>MAX_GLUE;
  }
  for (let i = 0; i < draft.size; i++) marks.set(draft.get(i), 0);
}
