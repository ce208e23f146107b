// The built package under flags of Node's that change how code loads.

import { expect, test } from "vitest";
import { fromRoot, run } from "../support/command.js";

const PROGRAM = `(async () => {
  for (const name of ["proof", "count", "classic", "puzzles", "cluster", "logic-solver"])
    await import("backjump/" + name);
  const { solve, or } = await import("backjump");
  const { WorkerProblem, WorkerSolver } = await import("backjump/parallel");
  const [solver, problem] = [new WorkerSolver(), new WorkerProblem()];
  problem.require(or("a", "b"));
  const best = await problem.maximize(["a", "b"], { threads: 2 });
  console.log(solve([[1]]).stats.engine, (await solver.solve()).status, best.cost);
})()`;

test.each(["--frozen-intrinsics", "--input-type=module", "--input-type=commonjs"])(
  "it solves, on workers too, with NODE_OPTIONS=%s",
  (flag) => {
    const options = {
      cwd: fromRoot(""),
      env: { ...process.env, NODE_OPTIONS: flag, FORCE_COLOR: "0" },
    };
    expect(run(process.execPath, ["-e", PROGRAM], options).stdout).toBe("wasm sat 2n\n");
  },
);
