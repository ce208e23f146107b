// Finding the subsolver's fixed and equivalent literals.
// Variables that have agreed in every model so far form a class, led by its lowest; those that have
// never changed are led by 0. Each is then asked to differ from its leader. A model splits many
// classes at once, and a refutation is an equivalence or a unit.

import { counters } from "../../counters";
import { Static } from "../../memory/record";
import { keyed } from "../../memory/sort";
import { Table, Vector } from "../../memory/vector";
import { Literal, not, positive, signedLike, Variable } from "../../store/literal";
import { subsolver, Verdict } from "./subsolver";

@unmanaged
class Member {
  /** Its literal that was true in the first model. */
  literal: Literal;
  leader: Variable;
  /** While classes are split: the new leader of those that this one led and now differs from, or 0. */
  heir: Variable;
}

const classes = Static.record<Table<Member>>();
/** Pairs of the subsolver's literals, one as the key and one as the item. */
export const equivalences = Static.record<Vector<u64>>();

/** Fills `equivalences`, and leaves the units fixed in the subsolver. It stops at `tickLimit`. */
export function findEquivalences(tickLimit: i64): void {
  equivalences.clear();
  const count = subsolver.count;
  if (subsolver.solve(0, 0) !== Verdict.Satisfiable || !classes.resize(count + 1)) return;
  for (let variable = 1; variable <= count; variable++) {
    const member = classes.at(variable);
    member.literal = signedLike(positive(variable), <i32>!subsolver.isTrue(positive(variable)));
    member.leader = 0;
  }
  for (let variable = 1; variable <= count && counters.ticks < tickLimit; variable++) {
    const member = classes.at(variable);
    while (member.leader !== variable && differs(member)) splitClasses(variable);
  }
}

export function releaseClasses(): void {
  classes.release();
  equivalences.release();
}

/** True if the subsolver now has a model in which the member differs from its leader. */
function differs(member: Member): bool {
  const literal = member.literal;
  if (subsolver.isFixed(literal)) return false;
  const leader = member.leader ? classes.at(member.leader).literal : 0;
  let verdict = subsolver.solve(not(literal), leader);
  if (verdict === Verdict.Unsatisfiable && leader) {
    verdict = subsolver.solve(literal, not(leader));
    if (verdict === Verdict.Unsatisfiable) equivalences.push(keyed(leader, literal));
  }
  return verdict === Verdict.Satisfiable;
}

/** Those before `first` are decided. Some of them still lead. */
function splitClasses(first: Variable): void {
  const memberAt = classes.view;
  const count = subsolver.count;
  for (let variable = 0; variable <= count; variable++) memberAt.at(variable).heir = 0;
  for (let variable = first; variable <= count; variable++) {
    const member = memberAt.at(variable);
    const leader = memberAt.at(member.leader);
    if (subsolver.isTrue(member.literal) === (!member.leader || subsolver.isTrue(leader.literal)))
      continue;
    if (!leader.heir) leader.heir = variable;
    member.leader = leader.heir;
  }
  counters.ticks += count >> 2;
}
