// Shrinking (Fleury and Biere, "Efficient All-UIP Learned Clause Minimization", 2021).
// The literals that a learned clause has on one level can all give way to that level's own unique
// implication point, provided that resolving back to it brings in nothing new from lower levels.

import { reasonOf } from "../constraints/seam";
import { counters } from "../counters";
import { Literal, not } from "../store/literal";
import { assignmentOf, levels, trail } from "../store/trail";
import { isImplied } from "./minimize";
import { clauseLevels, Visit, visitAside } from "./visits";

/** Records a replacement on each level that has one. Minimisation puts them into the clause. */
export function findReplacements(): void {
  for (let i = 0; i < clauseLevels.size; i++) {
    const level = levels.at(clauseLevels.get(i));
    if (level.count < 2) continue;
    level.replacement = replacementFor(clauseLevels.get(i));
    if (level.replacement) counters.shrunkLevels++;
  }
}

function replacementFor(level: i32): Literal {
  let open = levels.at(level).count;
  let position = levels.at(level).latest;
  while (true) {
    const pivot = trail.get(position--);
    const assignment = assignmentOf(pivot);
    if (!(assignment.visits & (Visit.Seen | Visit.Shrinking))) continue;
    if (--open === 0) return not(pivot);
    const reason = reasonOf(assignment, pivot);
    for (let i = 0, size = reason.size; i < size; i++) {
      const literal = reason.get(i);
      const cause = assignmentOf(literal);
      if (cause.level !== level) {
        if (!isImplied(literal, 1)) return 0;
      } else if (!(cause.visits & (Visit.Seen | Visit.Shrinking))) {
        visitAside(cause, literal, Visit.Shrinking);
        open++;
      }
    }
  }
}
