// Each recipe runs as its page says, and its answers hold up when they are checked without the solver.

import { expect, test } from "vitest";
import { Configurator, madeUpRules } from "../../examples/configurator.ts";
import { madeUpJobs, schedule } from "../../examples/job-shop.ts";
import { SudokuMaker } from "../../examples/puzzle-generator.ts";
import { madeUpRegistry, resolve } from "../../examples/resolver.ts";
import { coverFor, madeUpWard, rotaProblem, SHIFTS, works } from "../../examples/rota.ts";
import { range } from "../../generators/random.js";
import { SudokuSolver } from "../../src/puzzles/index.js";
import { fromRoot, run } from "../support/command.js";

test.each([
  [
    "resolver",
    /^A fresh install: \d{3,} packages.*\nAdding lib60: .*\n.*impossible.*\n( {2}.* needs .*\n){3,}$/,
  ],
  [
    "rota",
    /^(nurse\d+ +[eln.]{28}\n){30}It costs \d+.*\n( {2}.*\n)*With nurse1 ill.*\nnurse1 +.{8}\.\.\./,
  ],
  [
    "configurator",
    /(A click on .*products.*\n){20}.* is ruled out by option.*\n( {2}.*\n)+To have it, undo option/,
  ],
  ["job-shop", /^(machine \d \|[A-O ]{100}\|\n){10}The last job ends at \d+/],
  ["puzzle-generator", /has 2\d clues:\n([1-9. ]{17}\n){9}$/],
])("%s runs", (name, output) => {
  const result = run(process.execPath, ["--import", "tsx", `examples/${name}.ts`], {
    cwd: fromRoot(""),
  });
  expect(result).toMatchObject({ status: 0, stderr: "", stdout: expect.stringMatching(output) });
});

test("the resolver meets every need, keeps a lockfile, and takes the newest that fits", () => {
  const registry = madeUpRegistry(300, 20, 2);
  const any = (name) => ({ name, from: 1, to: 20 });
  const wanted = range(10).map((i) => any(`lib${i}`));
  const checked = (needs, lockfile) => {
    const { versions } = resolve(registry, needs, lockfile);
    const all = [
      ...needs,
      ...[...versions].flatMap(([name, version]) => registry.get(name)[version - 1]),
    ];
    for (const { name, from, to } of all)
      expect(from <= versions.get(name) && versions.get(name) <= to).toBe(true);
    return versions;
  };
  const fresh = checked(wanted);
  expect(
    resolve(registry, [...wanted, { name: "lib0", from: fresh.get("lib0") + 1, to: 20 }]),
  ).toHaveProperty("reasons");
  const old = checked([{ name: "lib0", from: 3, to: 3 }, ...wanted]);
  expect(checked(wanted, old)).toEqual(old);
  expect(checked([{ name: "lib0", from: 4, to: 20 }, ...wanted], old).get("lib0")).toBeGreaterThan(
    3,
  );
  expect(resolve(registry, [any("unpublished")])).toEqual({
    reasons: ["the project needs unpublished 1 to 20"],
  });
});

test("the rota has its cover, and lists just the requests that it refuses", async () => {
  const ward = madeUpWard(2);
  const problem = rotaProblem(ward);
  const best = await problem.optimize({ conflicts: 50_000 });
  const repaired = await coverFor(problem, best.model, { person: "nurse2", days: [3, 4] }, 1000);
  problem.dispose();
  const isOn = (rota, person, day) => SHIFTS.some((shift) => rota.value(works(person, day, shift)));
  for (const rota of [best.model, repaired]) {
    for (const day of range(28)) {
      const cover = SHIFTS.map(
        (shift) => ward.staff.filter((each) => rota.value(works(each, day, shift))).length,
      );
      expect(cover).toEqual([7, 6, 5]);
    }
  }
  expect([3, 4].map((day) => isOn(repaired, "nurse2", day))).toEqual([false, false]);
  const refused = ward.daysOff.filter(({ person, day }) => isOn(best.model, person, day));
  expect(best.broken.filter((each) => each.endsWith("off"))).toEqual(
    refused.map(({ person, day }) => `${person} has day ${day} off`),
  );
});

test("the configurator's count, forced options and advice agree", () => {
  const configurator = new Configurator(madeUpRules(300, 2));
  const start = configurator.view([]);
  const open = range(300)
    .map((i) => `option${i}`)
    .filter((each) => !start.forced.has(each));
  const choices = [];
  for (const option of open.slice(-60)) {
    const obstacle = configurator.obstacleTo(option, choices);
    expect(obstacle !== undefined).toBe(configurator.view(choices).forced.get(option) === false);
    if (!obstacle) choices.push(option);
    else {
      expect(configurator.view([option, ...obstacle.choices]).count).toBe(0n);
      expect(
        configurator.view([option, ...choices.filter((each) => !obstacle.undo.includes(each))])
          .count,
      ).toBeGreaterThan(0n);
    }
  }
  expect(choices.length).toBeLessThan(55);
});

test("the job shop keeps each job in order and each machine to one step", () => {
  const jobs = madeUpJobs(8, 6, 2);
  const { starts, end, bound } = schedule(jobs);
  const steps = jobs.flatMap((job, j) =>
    job.map((step, k) => ({ ...step, j, k, start: starts[j][k] })),
  );
  for (const a of steps) {
    const later = steps.filter((b) =>
      a.j === b.j ? b.k > a.k : b.machine === a.machine && b.start >= a.start,
    );
    for (const b of later) expect(b.start).toBeGreaterThanOrEqual(a.start + a.length);
  }
  expect([bound, Math.max(...steps.map((step) => step.start + step.length))]).toEqual([end, end]);
});

test("a puzzle has one solution, and needs every clue", () => {
  const { clues } = new SudokuMaker().make(7);
  const solver = new SudokuSolver();
  const isUnique = (cells) => solver.solve({ cells }, { checkUnique: true }).isUnique;
  expect(isUnique(clues)).toBe(true);
  for (const cell of range(81).filter((each) => clues[each]))
    expect(isUnique(clues.with(cell, 0))).toBe(false);
});
