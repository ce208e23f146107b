import type { Literal } from "../cnf/literal.js";
import { ClauseLog } from "../constraints/clause-log.js";
import type { EngineOptions } from "../solver/options.js";
import type { Questions } from "../solver/oracle.js";
import { type Instance, LARGE_SIZE, sizeOf } from "./instance.js";
import { LoggedSolver } from "./logged-solver.js";

/** A solver with the instance's clauses, and a log for what its own search adds. */
export function* solverFor(
  instance: Instance,
  engine: EngineOptions,
  units: Literal[],
): Questions<LoggedSolver> {
  // Cutting planes would take one more copy of the clauses.
  const tuning = {
    simplifyAcrossCalls: 1,
    ...(sizeOf(instance) > LARGE_SIZE && { cuttingEffort: 0 }),
    ...engine.tuning,
  };
  const solver = new LoggedSolver(new ClauseLog(instance.variableCount), { ...engine, tuning });
  let isLoaded = false;
  try {
    for (const unit of units) solver.log.add(unit);
    yield* solver.loadShared(instance.clauses, instance.constraints);
    isLoaded = true;
    return solver;
  } finally {
    if (!isLoaded) solver.dispose();
  }
}
