// What is known of each variable, apart from its assignment.

import { Static } from "../memory/record";
import { Table, Vector } from "../memory/vector";
import { Literal, Variable, variableOf } from "./literal";

@unmanaged
export class VariableFlags {
  /** It is in no clause; a model gets its value from the reconstruction stack. */
  eliminated: bool;
  /** Never to be eliminated: it was assumed, restored or invented, and that would only be undone. */
  kept: bool;
  /** Elimination has tried it, and none of its clauses has gone or shrunk since. */
  settled: bool;
  /** Subsumption has seen all its clauses. */
  compared: bool;
  /** One bit for each of its literals that variable addition has tried. */
  factored: u8;
  /** The solver made it up; the user never sees it. */
  invented: bool;
}

@unmanaged
class Census {
  count: i32;
  eliminated: i32;
}

export const variables = Static.record<Census>();
export const variableFlags = Static.record<Table<VariableFlags>>();
/** A scratch byte for each literal. Whoever sets marks clears them before anyone else runs. */
export const marks = Static.record<Vector<u8>>();

/** One past the last literal. */
export function literalEnd(): Literal {
  return 2 * (variables.count + 1);
}

export function flagsOf(literal: Literal): VariableFlags {
  return variableFlags.at(variableOf(literal));
}

export function isEliminated(variable: Variable): bool {
  return variableFlags.at(variable).eliminated;
}
