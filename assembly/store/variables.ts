// What is known of each internal variable, apart from its assignment.

import { Static } from "../memory/record";
import { Table } from "../memory/vector";
import { Literal, Variable, variableOf } from "./literal";

@unmanaged
export class VariableState {
  /** Its index in `externals`. */
  external: Variable;
  /** How many constraints have it. They are not clauses, so they would not take part in elimination. */
  holds: i32;
  /** It is in no clause, and waits for compaction. If its external is needed again, that gets another. */
  eliminated: bool;
  /** It was assumed, restored or invented, so eliminating it would only be undone. */
  kept: bool;
  /** It is an integer's bit, to be decided only when no other variable is left. */
  isDeferred: bool;
  /** The bits of pending.ts. */
  finished: u8;
}

@unmanaged
class Census {
  count: i32;
  eliminated: i32;
  /** Those whose names the user has given up since the last compaction. */
  forgotten: i32;
  /** The same, since the last compaction that took in the external variables. */
  nameless: i32;
}

export const variables = Static.record<Census>();
export const variableStates = Static.record<Table<VariableState>>();

/** One past the last literal. */
export function literalEnd(): Literal {
  return 2 * (variables.count + 1);
}

export function stateOf(literal: Literal): VariableState {
  return variableStates.at(variableOf(literal));
}

export function isEliminated(variable: Variable): bool {
  return variableStates.at(variable).eliminated;
}

/** Whether the literal's variable may be neither eliminated nor replaced. */
export function isFrozen(literal: Literal): bool {
  const state = stateOf(literal);
  return state.kept || state.holds > 0;
}

export function hold(literal: Literal): void {
  stateOf(literal).holds++;
}

export function letGo(literal: Literal): void {
  if (!ASC_NO_ASSERT) assert(stateOf(literal).holds > 0);
  stateOf(literal).holds--;
}
