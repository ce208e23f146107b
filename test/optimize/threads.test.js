// Optimising with helpers: in this process, where the trade can be watched, and on the command's threads.

import { expect, test } from "vitest";
import { randomClauses } from "../../generators/families.js";
import { solveMaxSat, solveMaxSatAsync } from "../../src/index.js";
import { help } from "../../src/optimize/helper.js";
import { backjump } from "../support/command.js";

const soft = randomClauses(26, 200, 3, 1);
const PROBLEM = {
  hard: randomClauses(26, 10, 3, 2),
  soft,
  weights: soft.map((_, i) => 1 + (i % 7)),
};
const { cost: OPTIMUM } = solveMaxSat(PROBLEM);

test("a helper's bound proves what the calling thread's local search cannot", async () => {
  const running = [];
  const start = (briefing, onNews) => {
    let listener;
    const connect = (onHubNews) => {
      listener ??= onHubNews;
      return { send: onNews, close() {} };
    };
    running.push(help({ ...structuredClone(briefing), number: 2 }, connect));
    return { send: (news) => listener?.(news), close() {} };
  };
  const result = await solveMaxSatAsync(PROBLEM, {
    searches: ["walk"],
    helpers: { count: 1, start },
  });
  await Promise.all(running);
  expect(result).toMatchObject({ status: "optimal", cost: OPTIMUM });
});

test("--threads gives the same optimum", () => {
  const lines = [
    ...PROBLEM.hard.map((clause) => `h ${clause.join(" ")} 0`),
    ...soft.map((clause, i) => `${PROBLEM.weights[i]} ${clause.join(" ")} 0`),
  ];
  const { status, stdout, stderr } = backjump(["--threads", "3", "-q", "-n"], lines.join("\n"));
  expect([status, stderr]).toEqual([30, ""]);
  expect(stdout).toContain(`o ${OPTIMUM}\ns OPTIMUM FOUND`);
});
