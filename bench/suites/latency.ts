// How promptly a running solver gives way: to its timeout, to an abort, and to the event loop.

import { type Cnf, Solver } from "../../src/index.js";
import { readCnf } from "../problems.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

/** Each file is stopped again and again, so that stops fall in every kind of work. */
const STOPS = 20;
const STOP_MILLISECONDS = 50;

export async function latency({ problems }: Settings): Promise<void> {
  const timeouts: number[] = [];
  const aborts: number[] = [];
  const turns: number[] = [];
  for (const problem of problems) {
    const cnf = readCnf(problem);
    await stopRepeatedly(cnf, timeouts, async (solver) =>
      solver.solve({ timeout: STOP_MILLISECONDS }),
    );
    await stopRepeatedly(cnf, aborts, async (solver) => {
      let last = performance.now();
      let watcher = setImmediate(function watch() {
        turns.push(performance.now() - last);
        last = performance.now();
        watcher = setImmediate(watch);
      });
      const result = await solver.solveAsync({ signal: AbortSignal.timeout(STOP_MILLISECONDS) });
      clearImmediate(watcher);
      return result;
    });
  }
  const table = new Table("Responsiveness, in milliseconds", [
    "",
    "Samples",
    "Median",
    "99th percentile",
    "Most",
  ]);
  const rows = { "Timeout overrun": timeouts, "Abort overrun": aborts, "Event loop held": turns };
  for (const [name, samples] of Object.entries(rows)) {
    samples.sort((a, b) => a - b);
    const at = (share: number): string =>
      fixed(samples[Math.round(share * (samples.length - 1))], 1);
    table.row(name, String(samples.length), at(0.5), at(0.99), at(1));
  }
}

async function stopRepeatedly(
  cnf: Cnf,
  overruns: number[],
  run: (solver: Solver) => Promise<{ status: string }>,
): Promise<void> {
  const solver = new Solver();
  solver.addClauses(cnf);
  for (let stop = 0; stop < STOPS; stop++) {
    const start = performance.now();
    if ((await run(solver)).status !== "unknown") break;
    overruns.push(performance.now() - start - STOP_MILLISECONDS);
  }
  solver.dispose();
}
