// Sharing clauses with other solvers of the same formula.
// Whatever a solver derives over the user's variables follows from the user's clauses, for
// simplification only adds consequences and definitions. So a clause may leave if it has no hidden
// variable, and may enter if all its variables are in the formula here.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { External, ExternalFlag, externalOf, externals, namedLiteral } from "../store/externals";
import { Literal } from "../store/literal";
import { rootSize, trail } from "../store/trail";
import { phaseOf } from "./phases";

/** Longer clauses seldom propagate in another search, whatever their glue. */
const MAX_SHARED_SIZE = 32;
/** Clauses that nobody collects are not kept past this many literals. */
const MAX_WAITING = 1 << 20;

@unmanaged
class Outbox extends Vector<i32> {
  /** The root literals before this index of the trail have been sent. */
  sentUnits: i32;
  /** Compaction has taken units off the trail, which may not have been sent. */
  mayLackUnits: bool;
}

/** Both hold clauses in the user's numbering, each followed by 0. */
export const outbox = Static.record<Outbox>();
export const inbox = Static.record<Vector<i32>>();

/** Keeps the clause just learned for export, if it is good enough. Units go by `exportUnits`. */
export function exportClause(learned: Vector<Literal>, glue: i32): void {
  if (glue > options.shareGlue || learned.size < 2 || learned.size > MAX_SHARED_SIZE) return;
  if (outbox.size > MAX_WAITING || !outbox.reserve(outbox.size + learned.size + 1)) return;
  for (let i = 0; i < learned.size; i++) {
    if (externalOf(learned.get(i)).isHidden) return;
  }
  for (let i = 0; i < learned.size; i++) outbox.append(namedLiteral(learned.get(i)));
  outbox.append(0);
}

export function exportUnits(): void {
  if (!options.shareGlue || outbox.size > MAX_WAITING) return;
  for (let variable = 1; outbox.mayLackUnits && variable < externals.size; variable++) {
    if (externals.at(variable).fixedValue)
      exportUnit(externals.at(variable), externals.at(variable).fixedValue);
  }
  outbox.mayLackUnits = false;
  while (outbox.sentUnits < rootSize()) {
    const unit = trail.get(outbox.sentUnits++);
    exportUnit(externalOf(unit), phaseOf(unit));
  }
}

/** Compaction has rebuilt the trail. */
export function noteUnitsMoved(): void {
  outbox.sentUnits = 0;
  outbox.mayLackUnits = true;
}

function exportUnit(external: External, value: i32): void {
  if (
    external.isHidden ||
    external.has(ExternalFlag.Shared) ||
    !outbox.reserve(<i64>outbox.size + 2)
  )
    return;
  external.raise(ExternalFlag.Shared);
  outbox.append(external.name * value);
  outbox.append(0);
}

/** A name is about to get another meaning, which the clauses on their way know nothing of. */
export function dropShared(): void {
  outbox.clear();
  inbox.clear();
}
