// The worker's half of a SolverPool: solving a batch of problems, each with a solver of its own.
// The host cannot tell which problems are hard, so the worker stops early and leaves the rest to be
// dealt again. Thus no problem, and no result, waits behind a hard one.

import { Cnf } from "../../cnf/cnf.js";
import { Driver } from "../../solver/driver.js";
import { checkedSettings } from "../../solver/options.js";
import type { Result } from "../../solver/result.js";
import { type Batch, type Configuration, type PackedResults, packResults } from "../protocol.js";
import { send } from "./port.js";

/** Long enough that the round trip to the host costs a few percent at most. */
const BATCH_MILLISECONDS = 20;

export async function solveBatch(
  { literals, problems }: Batch,
  { options }: Configuration,
  signal: AbortSignal,
): Promise<PackedResults> {
  const deadline = performance.now() + BATCH_MILLISECONDS;
  const settings = checkedSettings(options);
  const results: Result[] = [];
  let isSlow = false;
  // Only a search that outlasts a turn of the event loop reports progress.
  const onProgress = (): void => {
    if (isSlow) return;
    isSlow = true;
    const finished = packResults(results.splice(0));
    send({ kind: "slow", results: finished }, finished.literals);
  };

  let end = 0;
  for (const { length, declaredVariables, assumptions, timeout, conflicts } of problems) {
    end += length;
    const driver = new Driver(settings);
    driver.addOnlyFormula(new Cnf(literals.subarray(end - length, end), declaredVariables));
    results.push(await driver.solveAsync({ assumptions, timeout, conflicts, signal, onProgress }));
    driver.dispose();
    if (isSlow || performance.now() >= deadline) break;
  }
  return packResults(results);
}
