// A formula as counting prepares it. Its variables are numbered without gaps, and 1 is the constant.

import { LimitError } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import { ClauseLog } from "../constraints/clause-log.js";
import { type AtMost, type Constraint, hasSafeWeights } from "../constraints/constraint.js";
import { encodeConstraint } from "../constraints/to-clauses.js";
import { TRUE } from "../encode/circuit.js";
import { inSlices } from "../optimize/slices.js";
import type { Steps } from "./steps.js";

/** As in assembly/counter/count/variables.ts. */
export enum Role {
  /** Models that differ only in these count once. */
  Hidden,
  /** Its value follows from those of the shown variables. */
  Determined,
  Shown,
}

/** A count has up to a bit for each, and printing one this long takes seconds. */
export const MAX_COUNTED_VARIABLES = 10_000_000;

/** "At most `bound`", with no condition. Its weights add up to a safe integer. */
export type Sum = Pick<AtMost, "terms" | "bound">;

export interface Formula {
  clauses: Literal[][];
  sums: Sum[];
  /** By variable. Its length is one more than the last variable. */
  roles: Role[];
}

/** Clauses and constraints that are being written, with the role of each variable. */
export class FormulaLog extends ClauseLog {
  readonly roles: Role[] = [Role.Hidden, Role.Hidden];

  constructor() {
    super(TRUE);
  }

  override newVariable(role = Role.Hidden): Literal {
    checkVariableCount(this.variableCount);
    this.roles.push(role);
    return super.newVariable();
  }

  /** The counter takes sums that fit its numbers. All else becomes clauses. */
  override addConstraint(constraint: Constraint): void {
    const sum = constraint.kind === "atMost" ? unconditional(constraint) : undefined;
    if (sum && hasSafeWeights(sum)) super.addConstraint(sum);
    else encodeConstraint(this, constraint);
  }

  *toFormula(): Steps<Formula> {
    const literals = this.literals.view();
    const clauses: Literal[][] = [];
    let clause: Literal[] = [];
    yield* inSlices(literals.length, (i) => {
      if (literals[i]) clause.push(literals[i]);
      else {
        // A copy has no room to grow, which would treble its memory.
        clauses.push(clause.slice());
        clause = [];
      }
      return 3;
    });
    return { clauses, sums: this.constraints as AtMost[], roles: this.roles };
  }
}

export function checkVariableCount(count: number): void {
  if (count <= MAX_COUNTED_VARIABLES) return;
  throw new LimitError(`counting takes at most ${MAX_COUNTED_VARIABLES} variables`, "memory");
}

/** A condition is one more term, whose absence leaves room for all the others. */
function unconditional(sum: AtMost): AtMost {
  const { terms, bound, condition } = sum;
  const most = terms.reduce((total, { weight }) => (weight > 0n ? total + weight : total), 0n);
  if (!condition || most <= bound) return { ...sum, condition: 0 };
  const extra = { weight: most - bound, literal: condition };
  return { ...sum, terms: [...terms, extra], bound: most, condition: 0 };
}

/** The module's number for a literal. The constant's are 0 and 1, and `code ^ 1` negates. */
export function codeOf(literal: Literal): number {
  return literal > 0 ? 2 * literal - 2 : -2 * literal - 1;
}

export function literalOf(code: number): Literal {
  return code & 1 ? -(code >> 1) - 1 : (code >> 1) + 1;
}

/** `images` gives each variable's. */
export function imageOf(literal: Literal, images: Int32Array): Literal {
  return literal > 0 ? images[literal] : -images[-literal];
}
