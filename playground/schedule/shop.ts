// A job shop as a problem, and the same as a program for the reader.

import { range, seededRandom } from "../../generators/random.js";
import { type IntegerVariable, integer, linear, noOverlap } from "../../src/index.js";
import type { WorkerProblem } from "../../src/parallel/index.js";

export type Job = [machine: number, length: number][];

export interface Task {
  job: number;
  machine: number;
  length: number;
  start: IntegerVariable;
}

/** Each job visits every machine once. */
export function randomJobs(jobCount: number, machineCount: number, seed: number): Job[] {
  const random = seededRandom(seed);
  return range(jobCount).map(() => {
    const machines = range(machineCount);
    return range(machineCount).map(() => [
      machines.splice(random(machines.length), 1)[0],
      10 + random(90),
    ]);
  });
}

export function stateShop(
  problem: WorkerProblem,
  jobs: Job[],
): { tasks: Task[]; end: IntegerVariable } {
  const horizon = jobs.flat().reduce((total, [, length]) => total + length, 0);
  const end = integer("end", 0, horizon);
  const tasks = jobs.flatMap((steps, job) =>
    steps.map(([machine, length], step) => {
      return { job, machine, length, start: integer(`${job}.${step}`, 0, horizon) };
    }),
  );
  for (const [i, { job, start, length }] of tasks.entries()) {
    const next = tasks[i + 1]?.job === job ? tasks[i + 1].start : end;
    problem.require(linear([start, length], "<=", next));
  }
  for (const [machine] of jobs[0])
    problem.require(noOverlap(tasks.filter((task) => task.machine === machine)));
  return { tasks, end };
}

export function codeFor(jobs: Job[]): string {
  return `import { integer, linear, noOverlap } from "backjump";
import { WorkerProblem } from "backjump/parallel";

// Each job is a list of steps: [machine, length].
const jobs = [
${jobs.map((job) => `  ${JSON.stringify(job)},`).join("\n")}
];

const problem = new WorkerProblem();
const horizon = jobs.flat().reduce((total, [, length]) => total + length, 0);
const end = integer("end", 0, horizon);
const tasks = jobs.flatMap((steps, job) =>
  steps.map(([machine, length], step) => {
    return { job, machine, length, start: integer(\`\${job}.\${step}\`, 0, horizon) };
  }),
);
for (const [i, { job, start, length }] of tasks.entries()) {
  const next = tasks[i + 1]?.job === job ? tasks[i + 1].start : end;
  problem.require(linear([start, length], "<=", next));
}
for (const [machine] of jobs[0])
  problem.require(noOverlap(tasks.filter((task) => task.machine === machine)));

const best = await problem.minimize(end, {
  timeout: 60_000,
  onImprovement: ({ cost, lowerBound }) => console.log(\`\${cost}, and at least \${lowerBound}\`),
});
console.log(\`\${best.status}: \${best.cost}\`);
problem.dispose();
`;
}
