// Memory over many short-lived solvers.

import { Solver } from "../../src/index.js";
import { fixed, Table } from "../table.js";

const QUARTER = 25_000;

export function lifecycle(): void {
  const counts = [1, 2, 3, 4].map((quarters) => String(quarters * QUARTER));
  const table = new Table("Resident MiB after this many solvers", ["", ...counts, "Seconds"]);
  for (const disposes of [true, false]) {
    const start = performance.now();
    const resident = counts.map(() => {
      for (let i = 0; i < QUARTER; i++) {
        const solver = new Solver();
        solver.addClauses([[1, 2], [-1]]);
        const { status, stats } = solver.solve();
        if (status !== "sat" || stats.engine !== "wasm")
          throw new Error(`got ${status} from ${stats.engine}`);
        if (disposes) solver.dispose();
      }
      return fixed(process.memoryUsage.rss() / 2 ** 20, 0);
    });
    table.row(
      disposes ? "Disposed" : "Forgotten",
      ...resident,
      fixed((performance.now() - start) / 1000, 1),
    );
  }
}
